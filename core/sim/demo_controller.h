#pragma once

#include "sim/line.h"

namespace md::sim {

// A controller that polls some of the demo bus's devices and one that is absent, so that there is something
// to listen to. It only reads.
void runDemoController(Line &line, bool isRunning);

} // namespace md::sim

#pragma once

#include "device/profile/catalog.h"
#include "project/project.h"

namespace md {

// An I/O list that says "4..20 mA" has said what range the module needs. Where the project wants no range of
// a module yet, this makes it want the narrowest that covers the signals which share it. A module that is
// already at work is left alone. Gives a sentence for each choice.
QStringList planInputRanges(ProjectPort &port, const Catalog &catalog);

} // namespace md

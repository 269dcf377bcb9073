#pragma once

#include "ui/session/screen_host.h"

class QTabWidget;

namespace md::ui {

// As a tab among `tasks`.
void installFirmware(ScreenHost &window, QTabWidget &tasks);

} // namespace md::ui

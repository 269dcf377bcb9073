#pragma once

#include "ui/session/screen_host.h"

class QTabWidget;

namespace md::ui {

void installScan(ScreenHost &window);
// As a tab among `tasks`.
void installDoctor(ScreenHost &window, QTabWidget &tasks);

} // namespace md::ui

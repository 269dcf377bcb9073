#pragma once

#include "ui/session/screen_host.h"

class QTabWidget;

namespace md::ui {

// The screens that work on the project: Project, Commission, Signals and Hand over, with the File menu. Gives
// the tabs of Commission, for more tasks.
QTabWidget &installCommissioning(ScreenHost &window);

} // namespace md::ui

#pragma once

#include "ui/screens/device/device_link.h"

namespace md::ui {

// For a widget that shows several values in a way of its own. While the port is listened to, the note has the
// age of the oldest, or says why there is none; its tip says so of each. Otherwise it is hidden.
QWidget *overheardNote(DeviceLink &link, const SettingList &settings);

} // namespace md::ui

#pragma once

#include "jobs/signals/tags.h"

namespace md {

class BusSession;
class OpenProject;

// The modules that a port's signals may be on: the listed devices, and the planned ones that are not listed.
std::vector<ProjectDevice> knownModules(const BusSession &session, const QString &port);
// The port's signals on those.
Tags tagsOn(const BusSession &session, const QString &port);
// A device that the project has without a profile takes the model that the user has chosen for it.
void planChosenModel(OpenProject &project, const QString &port, const DeviceInfo &chosen);

} // namespace md

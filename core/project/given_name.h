#pragma once

#include "project/project.h"

// What the user calls the model of a device that has no profile, such as the make of a drive. It is only ever
// shown: DeviceInfo::name, which the device tells of itself, is what identifies it.
namespace md {

QString givenName(const ProjectDevice &device);
void setGivenName(ProjectDevice &device, const QString &name);
// For titles: its info, with the given name in place of the device's own.
DeviceInfo asNamed(const ProjectDevice &device);

} // namespace md

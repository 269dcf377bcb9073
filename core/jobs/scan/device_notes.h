#pragma once

#include "device/driver.h"

// What both faces say about the devices that a scan has found.
namespace md {

// That a gateway has answered for these addresses, with its reason.
QString absenceNote(const QString &reason, const QList<int> &addresses);
// For the user who is about to write to the device; empty unless the write may reach others too.
QString sharedAddressWarning(const DeviceInfo &device);
// For a table. Behind a gateway the line settings are not known.
QString lineName(const Endpoint &endpoint);
// "on" or "off" for a table; empty where the protocol leaves no choice.
QString checksumState(const Endpoint &endpoint);
// A few words on what is unusual about a device found, for a table; empty if nothing is.
QStringList remarksOn(const DeviceInfo &device);

} // namespace md

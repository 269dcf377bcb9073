#include "jobs/scan/device_notes.h"

#include "device/identity/enumerator.h"
#include "jobs/scan/scan_options.h"

namespace md {

QString absenceNote(const QString &reason, const QList<int> &addresses)
{
    return Tr::tr("No device at %1: a gateway answered there with %2.").arg(addressRanges(addresses), reason);
}

QString sharedAddressWarning(const DeviceInfo &device)
{
    const Endpoint &endpoint = device.endpoint;
    // Over a network such an address usually stands for the server itself.
    if (!isReservedAddress(endpoint.protocol, endpoint.address)
        || (endpoint.isBehindGateway && !device.mayBeAlias))
        return {};
    return Tr::
        tr("Many devices answer at address %1 as well as at their own, so a write there may reach several devices.")
            .arg(endpoint.address);
}

QString lineName(const Endpoint &endpoint)
{
    return endpoint.isBehindGateway ? QString() : endpoint.line.text();
}

QString checksumState(const Endpoint &endpoint)
{
    if (!endpoint.protocol->hasOptionalChecksum)
        return {};
    return endpoint.checksum ? Tr::tr("on") : Tr::tr("off");
}

QStringList remarksOn(const DeviceInfo &device)
{
    QStringList remarks;
    if (!device.serialNumber.isEmpty())
        remarks.append(Tr::tr("serial number %1").arg(serialOnLabel(device)));
    if (device.mayBeAlias)
        remarks.append(Tr::tr("possibly another name for a listed device"));
    if (device.answersEveryAddress)
        remarks.append(Tr::tr("answers at every address"));
    if (!device.deviation.isEmpty())
        remarks.append(Tr::tr("wrong reply: %1").arg(device.deviation));
    return remarks;
}

} // namespace md

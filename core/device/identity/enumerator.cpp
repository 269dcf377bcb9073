#include "device/identity/enumerator.h"

#include "device/family.h"

namespace md {

const Enumerator *enumeratorFor(Protocol protocol)
{
    for (const Family &family : allFamilies()) {
        if (family.enumerator && family.enumerator->protocol() == protocol)
            return family.enumerator;
    }
    return nullptr;
}

const Enumerator *enumeratorOf(const Profile &profile)
{
    const Family *family = findFamily(profile.driver.isEmpty() ? profile.firmwareMethod : profile.driver);
    return family ? family->enumerator : nullptr;
}

QString serialOnLabel(const DeviceInfo &module)
{
    const Enumerator *enumerator =
        module.serialNumber.isEmpty() ? nullptr : enumeratorFor(module.endpoint.protocol);
    return enumerator ? enumerator->serialOnLabel(module) : module.serialNumber;
}

bool hasSerialNumber(const DeviceInfo &module, const QString &serialNumber)
{
    return serialNumber == module.serialNumber || serialNumber == serialOnLabel(module);
}

Result<bool> isAtAddress(Bus &bus, const DeviceInfo &module)
{
    const Enumerator *enumerator = enumeratorFor(module.endpoint.protocol);
    if (!enumerator || module.serialNumber.isEmpty())
        return false;
    const auto address = enumerator->readAddress(bus, module);
    if (!address && address.error().stopsJob())
        return fail(address.error());
    return address == module.endpoint.address;
}

} // namespace md

#include "project/given_name.h"

#include "device/identity/stored_device.h"

namespace md {
namespace {

const char *const givenNameMember = "given_name";

} // namespace

QString givenName(const ProjectDevice &device)
{
    return isGenericModel(device.info.model) ? device.extra.value(givenNameMember).toString() : QString();
}

void setGivenName(ProjectDevice &device, const QString &name)
{
    if (name.isEmpty())
        device.extra.remove(givenNameMember);
    else
        device.extra[givenNameMember] = name;
}

DeviceInfo asNamed(const ProjectDevice &device)
{
    DeviceInfo named = device.info;
    if (const QString name = givenName(device); !name.isEmpty())
        named.name = name;
    return named;
}

} // namespace md

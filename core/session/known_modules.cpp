#include "session/known_modules.h"

#include "device/identity/stored_device.h"
#include "session/bus_session.h"

namespace md {

std::vector<ProjectDevice> knownModules(const BusSession &session, const QString &port)
{
    ProjectPort known{port, session.listedOn(port)};
    for (const ProjectDevice &planned : session.project().port(port).devices) {
        if (!known.deviceAt(planned.info.endpoint))
            known.devices.push_back(planned);
    }
    return known.devices;
}

void planChosenModel(OpenProject &project, const QString &port, const DeviceInfo &chosen)
{
    const ProjectDevice *entry = project.port(port).deviceAt(chosen.endpoint);
    if (entry && isGenericModel(entry->info.model) && !isGenericModel(chosen.model))
        project.editPort(port, [&](ProjectPort &planned) { planned.take(chosen); });
}

Tags tagsOn(const BusSession &session, const QString &port)
{
    const ProjectPort &planned = session.project().port(port);
    if (!hasSignals(planned))
        return {};
    return {{.name = port, .devices = knownModules(session, port), .extra = planned.extra},
            *session.catalog()};
}

} // namespace md

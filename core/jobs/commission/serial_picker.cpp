#include "jobs/commission/serial_picker.h"

#include "device/identity/enumerator.h"

#include <set>

namespace md {

std::optional<DeviceInfo> SerialPicker::takeListed(const PlanRow &row)
{
    // A module that is to keep its address must be alone on it by now, which only a new list can show.
    const auto isOnRowsAddress = [&](const DeviceInfo &module) {
        return module.endpoint.address == row.address();
    };
    if (std::any_of(m_listed.begin(), m_listed.end(), isOnRowsAddress))
        return {};
    return take(row);
}

Result<std::optional<DeviceInfo>> SerialPicker::listAndTake(const PlanRow &row,
                                                            const std::vector<Endpoint> &arrivals)
{
    const auto isArrival = [&](const Endpoint &endpoint) {
        return std::any_of(arrivals.begin(), arrivals.end(),
                           [&](const Endpoint &arrival) { return arrival.isSameDevice(endpoint); });
    };
    EnumerationOptions options{.cancel = m_context.guide.control.cancel};
    // A module at another address may be at work, unless the plan names it.
    options.wants = [&](const DeviceInfo &module) { return isArrival(module.endpoint) || isNamed(module); };
    m_listed.clear();
    std::set<std::tuple<Protocol, int, Parity>> done; // the stop bits make no difference to a receiver
    for (const Endpoint &arrival : arrivals) {
        const Enumerator *enumerator = enumeratorFor(arrival.protocol);
        if (!enumerator || !done.emplace(arrival.protocol, arrival.line.baud, arrival.line.parity).second)
            continue;
        MD_LET(found, enumerator->list(m_context.bus, m_context.catalog, arrival.line, options));
        m_listed.insert(m_listed.end(), found.modules.begin(), found.modules.end());
    }
    return take(row);
}

bool SerialPicker::isNamed(const DeviceInfo &module) const
{
    return std::any_of(m_assignment.plan.begin(), m_assignment.plan.end(),
                       [&](const PlanRow &row) { return hasSerialNumber(module, row.serialNumber); });
}

bool SerialPicker::suits(const PlanRow &row, const DeviceInfo &module) const
{
    if (module.conflict && module.endpoint.address == row.address())
        return false;
    if (row.profile && matchModel(m_context.catalog, module, *row.profile) != ModelMatch::Same)
        return false;
    return row.serialNumber.isEmpty() ? !isNamed(module) : hasSerialNumber(module, row.serialNumber);
}

std::optional<DeviceInfo> SerialPicker::take(const PlanRow &row)
{
    const auto chosen = std::find_if(m_listed.begin(), m_listed.end(),
                                     [&](const DeviceInfo &module) { return suits(row, module); });
    if (chosen == m_listed.end())
        return {};
    DeviceInfo module = *chosen;
    m_listed.erase(chosen);
    // Any number of stop bits would have found it, and those that it came with are to be left alone.
    const auto profile = m_context.catalog.find(module.model);
    if (profile && (*profile)->factory.line.parity == module.endpoint.line.parity)
        module.endpoint.line.stopBits = (*profile)->factory.line.stopBits;
    return module;
}

} // namespace md

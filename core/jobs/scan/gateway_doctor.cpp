#include "jobs/scan/gateway_doctor.h"

#include "device/identity/discovery.h"
#include "jobs/scan/examiner.h"
#include "jobs/scan/gateway_scan.h"

namespace md {

namespace {

constexpr Duration slowForAnEmptyUnit = 1s;
constexpr Duration waitForAnEmptyUnit = 8s;

// A gateway with a cache answers a repeated read at once, while a new one has to go down the line.
Result<std::optional<Finding>> findCache(Bus &bus, const DeviceHealth &health)
{
    const auto repeated = health.delayAt(0.5);
    const Endpoint &endpoint = health.device.endpoint;
    std::vector<Duration> fresh;
    for (const Probe &probe : allProbesFor(endpoint)) {
        // The scan has sent the others.
        if (!repeated || probe.role < Probe::Role::Unusual)
            continue;
        MD_LET(answer, askThroughGateway(bus, probe, bus.timeoutOf(endpoint)));
        if (answer.reply && endpoint.protocol->discovery->doubtAbout(*answer.reply) == GatewayDoubt::None
            && endpoint.protocol->discovery->absenceIn(*answer.reply).isEmpty())
            fresh.push_back(answer.took);
    }
    if (fresh.size() < 2)
        return std::nullopt;
    const Duration quickestFresh = *std::min_element(fresh.begin(), fresh.end());
    if (quickestFresh < *repeated * 4 + 2ms)
        return std::nullopt;
    return Finding{
        "gateway-cache",
        Tr::tr(
            "The gateway answers from a cache: a repeated read takes %1 ms, a new one %2 ms. Values and read-backs may be stale, and a dead device may look alive. Switch its storage or auto-query mode off.")
            .arg(QString::number(toMilliseconds(*repeated), 'f', 1),
                 QString::number(toMilliseconds(quickestFresh), 'f', 1))};
}

Result<std::optional<Finding>> findSlowRetries(Bus &bus, const DeviceHealth &health)
{
    Endpoint empty = health.device.endpoint;
    empty.address = spareAddresses(empty.protocol).front();
    MD_LET(answer, askThroughGateway(bus, probesFor(empty).front(), slowForAnEmptyUnit));
    if (answer.reply)
        return std::nullopt;
    // Whether or not the gateway reports the empty unit, the next request waits until it has given up on it.
    const auto keyed = empty.protocol->discovery->probeForKey(health.device.endpoint, health.device.probeKey);
    MD_LET(next, askThroughGateway(bus, keyed.value_or(probesFor(health.device.endpoint).front()),
                                   waitForAnEmptyUnit));
    const Duration held = next.took - health.delayAt(1).value_or(Duration());
    if (!next.reply || held < slowForAnEmptyUnit / 4)
        return std::nullopt;
    return Finding{
        "gateway-slow",
        Tr::tr(
            "The gateway spends %1 s on a request that nobody answers, and every other device waits meanwhile. It may also repeat a write. Lower its timeout and its number of retries.")
            .arg(QString::number(toMilliseconds(slowForAnEmptyUnit + held) / 1000, 'f', 1))};
}

} // namespace

Result<std::vector<Finding>> examineGateway(Bus &bus, const std::vector<DeviceHealth> &devices)
{
    std::vector<Finding> findings;
    const auto alive = std::find_if(devices.begin(), devices.end(),
                                    [](const DeviceHealth &health) { return !health.delays.empty(); });
    if (alive == devices.end())
        return findings;
    for (const auto find : {findCache, findSlowRetries}) {
        MD_LET(finding, find(bus, *alive));
        if (finding)
            findings.push_back(*finding);
    }
    return findings;
}

std::optional<Finding> gatewayFindingFor(const Error &error)
{
    if (error.kind == ErrorKind::PortLost && error.code == Error::ClosedUnanswered)
        return Finding{"gateway-full", error.text()};
    return {};
}

} // namespace md

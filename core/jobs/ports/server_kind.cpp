#include "jobs/ports/server_kind.h"

#include "device/identity/presence.h"
#include "link/server_connection.h"

namespace md {

namespace {

constexpr Duration negotiationWait = 300ms;
constexpr Duration inquiryWait = 1s;
// A gateway with its usual retries takes two seconds to give up on an empty address.
constexpr Duration gatewayWait = 3s;
constexpr Duration deviceWait = 400ms;
// Some servers ignore the first second of a connection.
constexpr Duration warmUp = 1200ms;

class ServerKindFinder
{
public:
    ServerKindFinder(QUrl server, std::optional<int> deviceAddress, JobControl control)
        : m_server(std::move(server)), m_deviceAddress(deviceAddress), m_control(std::move(control))
    {
    }

    Result<ServerFinding> run()
    {
        m_control.report({Tr::tr("Listening to the server"), 0});
        MD_LET(negotiates, negotiatesByItself());
        if (negotiates) {
            return askForRfc2217().value_or(ServerFinding{
                portName("tcp://"),
                Tr::tr("It is a serial server in telnet mode. Its baud rate is set in the server.")});
        }
        std::optional<ServerFinding> finding = askAsGatewayClient();
        if (!finding)
            finding = askDevicesDirectly();
        if (!finding && !isCancelled())
            finding = askForRfc2217();
        if (finding)
            return *finding;
        if (isCancelled())
            return cancelled();
        const QString advice =
            m_deviceAddress
                ? Tr::tr(
                    "Check the device's wiring and the server's line settings, or look the kind up in the server's settings.")
                : Tr::tr(
                    "Test again with the address of a device that is there, or look the kind up in the server's settings.");
        return ServerFinding{{},
                             Tr::tr("%1 accepts connections, but nothing answered, so its kind is not known.")
                                     .arg(m_server.authority())
                                 + ' ' + advice};
    }

private:
    enum class Outcome { Answered, Silent, HungUp };

    bool isCancelled() const { return m_control.cancel.isCancelled(); }
    QString portName(const QString &prefix) const { return prefix + m_server.authority(); }

    // Its errors are those that no kind of port would get past.
    Result<bool> negotiatesByItself() const
    {
        MD_LET(connection, ServerConnection::open(QUrl(portName("tcp://"))));
        const Time end = systemClock().now() + negotiationWait;
        while (!connection->isTelnet() && systemClock().now() < end)
            MD_TRY(connection->receive(end));
        return connection->isTelnet();
    }

    std::optional<ServerFinding> askForRfc2217() const
    {
        m_control.report({Tr::tr("Asking for RFC 2217"), 0.9});
        const QString name = portName("rfc2217://");
        auto connection = ServerConnection::open(QUrl(name));
        // It may still be closing its serial port after our last visit.
        if (!connection) {
            systemClock().sleepFor(inquiryWait);
            connection = ServerConnection::open(QUrl(name));
        }
        if (!connection || !(*connection)->sendCommand(rfc2217::inquiry()))
            return {};
        const Time end = systemClock().now() + inquiryWait;
        while (systemClock().now() < end && (*connection)->receive(end)) {
            if (const auto line = (*connection)->takeConfirmation())
                return ServerFinding{
                    name,
                    Tr::tr(
                        "It is a serial server that speaks RFC 2217, now at %1. Multidrop can set its baud rate.")
                        .arg(line->text())};
        }
        return {};
    }

    // Each probe gets a connection of its own. A careless gateway could otherwise join the ends of several
    // into one request of its kind, which might be a write.
    Outcome ask(const QString &port, const Probe &probe, Duration wait, Duration connectedFor = {}) const
    {
        auto created = createPort(port);
        if (!created || isCancelled())
            return Outcome::Silent;
        Bus bus(std::move(*created));
        if (!bus.wire().open())
            return Outcome::Silent;
        bus.clock().sleepFor(connectedFor);
        const Result<QByteArray> heard = askProbe(bus, probe, wait, probe.findReply);
        if (heard && (bus.wire().isGateway() ? !heard->isEmpty() : probe.findReply(*heard).has_value()))
            return Outcome::Answered;
        return heard && bus.wire().port().whyUnanswered().isEmpty() ? Outcome::Silent : Outcome::HungUp;
    }

    // Some devices hang up in place of a refusal, and then another register may do.
    bool answersAsGateway(const QString &port, const Endpoint &device) const
    {
        for (const Probe &probe : probesFor(device, true)) {
            if (const Outcome outcome = ask(port, probe, gatewayWait); outcome != Outcome::HungUp)
                return outcome == Outcome::Answered;
        }
        return false;
    }

    std::optional<ServerFinding> askAsGatewayClient() const
    {
        m_control.report({Tr::tr("Asking as a gateway's client"), 0.1});
        for (const ServerKind &kind : serverKinds()) {
            if (!kind.isGateway)
                continue;
            for (const Protocol protocol : gatewayProtocols()) {
                for (const int address : {m_deviceAddress.value_or(1), 255}) {
                    if (answersAsGateway(portName(kind.prefix), {protocol, address}))
                        return ServerFinding{
                            portName(kind.prefix),
                            Tr::tr("It answers in %1: it is a gateway, or a device with an Ethernet port.")
                                .arg(protocol->gatewayTitle)};
                }
            }
        }
        return {};
    }

    std::vector<Probe> directProbes() const
    {
        std::vector<Probe> probes;
        for (const int address : m_deviceAddress ? QList{*m_deviceAddress} : QList{1, 2, 3, 4}) {
            for (const Protocol protocol : usualProtocols()) {
                // With one address there is time for the probes that few devices need.
                const bool isExhaustive = m_deviceAddress.has_value();
                for (const bool checksum : {false, true}) {
                    if (checksum && !protocol->hasOptionalChecksum)
                        continue;
                    const std::vector<Probe> own = probesFor({protocol, address, {}, checksum}, isExhaustive);
                    probes.insert(probes.end(), own.begin(), isExhaustive ? own.end() : own.begin() + 1);
                }
            }
        }
        return probes;
    }

    std::optional<ServerFinding> askDevicesDirectly() const
    {
        std::vector<std::pair<Probe, Duration>> probes;
        for (const Probe &probe : directProbes())
            probes.emplace_back(probe, Duration());
        for (const Protocol protocol : usualProtocols())
            probes.emplace_back(probesFor({protocol, m_deviceAddress.value_or(1)}).front(), warmUp);
        // On a line, Modbus address 0 is everybody's.
        std::erase_if(probes, [](const auto &entry) {
            return !checkReachable(entry.first.to.protocol, entry.first.to.address, false);
        });
        double done = 0;
        for (const auto &[probe, connectedFor] : probes) {
            m_control.report({Tr::tr("Asking devices through a raw server"),
                              0.4 + 0.5 * done++ / static_cast<double>(probes.size())});
            if (ask(portName("tcp://"), probe, deviceWait, connectedFor) == Outcome::Answered) {
                return ServerFinding{
                    portName("tcp://"),
                    Tr::tr(
                        "It is a raw serial server: a %1 device answered at address %2. Its baud rate is set in the server.")
                        .arg(protocolTitle(probe.to.protocol), addressText(probe.to.address))};
            }
        }
        return {};
    }

    QUrl m_server;
    std::optional<int> m_deviceAddress;
    JobControl m_control;
};

} // namespace

Result<QUrl> parseServerAddress(const QString &text, int defaultPort)
{
    QUrl url("//" + text.trimmed().section("://", -1), QUrl::StrictMode);
    const bool hasMore =
        url.path().size() > 1 || url.hasQuery() || url.hasFragment() || !url.userInfo().isEmpty();
    if (!url.isValid() || url.host().isEmpty() || url.port() == 0 || hasMore) {
        return invalid(Tr::tr("\"%1\" is not a host's name or address.").arg(text),
                       Tr::tr("Write it as 192.168.1.50 or 192.168.1.50:4001."));
    }
    url.setPort(url.port(defaultPort));
    return url;
}

std::vector<ServerKind> serverKinds()
{
    std::vector<ServerKind> kinds;
    for (const PortKind &kind : portKinds()) {
        if (!kind.prefix.endsWith("://"))
            continue;
        // A port that is never opened tells what its kind can do.
        const auto sample = kind.create(kind.prefix + "localhost:1");
        if (!sample)
            continue;
        if ((*sample)->isGateway())
            kinds.push_back({.prefix = kind.prefix,
                             .title = Tr::tr("Gateway, or device with Ethernet"),
                             .isGateway = true});
        else if ((*sample)->canChangeLine())
            kinds.push_back({kind.prefix, Tr::tr("Serial server with RFC 2217")});
        else
            kinds.push_back({kind.prefix, Tr::tr("Raw (transparent) serial server")});
    }
    return kinds;
}

Result<ServerFinding> testServer(const QUrl &server, std::optional<int> deviceAddress,
                                 const JobControl &control)
{
    return ServerKindFinder(server, deviceAddress, control).run();
}

} // namespace md

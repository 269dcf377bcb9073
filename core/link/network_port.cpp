#include "link/network_port.h"

#include "link/control_lines.h"
#include "link/server_connection.h"

#include <map>

namespace md {

namespace {

constexpr Duration longestSilence = 10s;
constexpr Duration confirmationTimeout = 3s;
// A server needs a moment to free its serial port after the last client, which may have been us.
constexpr Duration waitForTakenPort = 1s;
constexpr Duration takenPortRetryInterval = 100ms;
// Before a silent connection is given up, the reply to the last request gets this long to arrive.
constexpr Duration lastChance = 100ms;
// Some servers hang up a moment after each reply.
constexpr Duration hangUpDelay = 50ms;

class NetworkPort final : public PortWithControlLines
{
public:
    NetworkPort(QUrl url, Duration renewAfter) : m_url(std::move(url)), m_renewAfter(renewAfter) {}

    QString name() const override { return m_url.toString(); }
    bool isOpen() const override { return m_connection != nullptr; }
    void close() override { m_connection.reset(); }
    bool keepsTiming() const override { return false; }
    int reconnections() const override { return m_reconnections; }
    bool canChangeLine() const override { return m_url.scheme() == "rfc2217"; }

    Status open() override
    {
        m_line.reset();
        m_levels.clear();
        return connect();
    }

    Status configure(const LineSettings &line) override
    {
        if (!canChangeLine())
            return {};
        MD_TRY(checkOpen());
        m_line = line;
        Status set = sendLineSettings();
        if (!set && set.error().kind == ErrorKind::PortLost)
            set = recover(set.error());
        if (!set)
            m_line.reset();
        return set;
    }

    Status write(const QByteArray &bytes) override
    {
        MD_TRY(checkOpen());
        MD_TRY(awaitHangUp());
        // A connection that has ended takes a write without complaint, so the end is looked for first.
        MD_TRY(receive(isSilentTooLong() ? clock().now() + lastChance : Time()));
        if (isSilentTooLong())
            MD_TRY(connect());
        const Status sent = m_connection->send(bytes);
        return sent ? sent : recover(sent.error());
    }

    Result<QByteArray> read(Time deadline) override
    {
        MD_TRY(checkOpen());
        do {
            if (m_received.isEmpty())
                MD_TRY(receive(deadline));
        } while (m_received.isEmpty() && clock().now() < deadline);
        return std::exchange(m_received, {});
    }

    Status setControlLine(Line line, Level level) override
    {
        MD_TRY(checkOpen());
        m_levels[line] = level;
        const Status sent = m_connection->sendCommand(controlCommand(line, level));
        return sent ? sent : recover(sent.error());
    }

    Status enableKernelRs485(const PortOptions &) override { return noKernelRs485(name()); }

private:
    static QByteArray controlCommand(Line line, Level level)
    {
        using rfc2217::Control;
        if (line == Line::Rts)
            return rfc2217::encodeControl(level == Level::High ? Control::RtsOn : Control::RtsOff);
        return rfc2217::encodeControl(level == Level::High ? Control::DtrOn : Control::DtrOff);
    }

    static bool isTaken(const Status &status)
    {
        return !status && status.error().code == Error::ConnectionRefused;
    }

    Status checkOpen() const
    {
        if (m_connection)
            return {};
        return fail(ErrorKind::PortLost, Tr::tr("The connection to %1 was lost.").arg(name()),
                    Tr::tr("Check the network and the serial server."));
    }

    bool isSilentTooLong()
    {
        const std::optional<Time> since = m_connection->unansweredSince();
        return since && clock().now() - *since >= m_renewAfter;
    }

    Status awaitHangUp()
    {
        const int before = m_reconnections;
        while (m_hangsUpAfterReplies && m_reconnections == before && m_receivedAt) {
            m_hangsUpAfterReplies = clock().now() < *m_receivedAt + hangUpDelay;
            MD_TRY(receive(*m_receivedAt + hangUpDelay));
        }
        return {};
    }

    Status connect()
    {
        const Time giveUp = clock().now() + waitForTakenPort;
        Status connected = connectOnce();
        while (isTaken(connected) && clock().now() < giveUp) {
            close();
            clock().sleepFor(takenPortRetryInterval);
            connected = connectOnce();
        }
        if (!connected)
            close();
        return connected;
    }

    Status connectOnce()
    {
        close();
        m_received.clear();
        m_receivedAt.reset();
        MD_LET(connection, ServerConnection::open(m_url));
        m_connection = std::move(connection);
        if (m_line)
            MD_TRY(sendLineSettings());
        for (const auto &[line, level] : m_levels)
            MD_TRY(m_connection->sendCommand(controlCommand(line, level)));
        return {};
    }

    Status recover(const Error &cause)
    {
        if (m_connection && (m_connection->wasWorking() || isTaken(fail(cause)))) {
            const QByteArray unread = m_received;
            m_hangsUpAfterReplies =
                m_hangsUpAfterReplies || (m_receivedAt && clock().now() < *m_receivedAt + hangUpDelay);
            MD_TRY(connect());
            m_received = unread;
            ++m_reconnections;
            return {};
        }
        close();
        return fail(cause);
    }

    Status receive(Time deadline)
    {
        const Status received = m_connection->hasBytes() ? Status() : m_connection->receive(deadline);
        if (!received)
            return recover(received.error());
        if (m_connection->hasBytes())
            m_receivedAt = clock().now();
        m_received += m_connection->take();
        return {};
    }

    Status sendLineSettings()
    {
        MD_TRY(m_connection->sendCommand(rfc2217::encodeSettings(*m_line)));
        const Time deadline = clock().now() + confirmationTimeout;
        while (clock().now() < deadline) {
            MD_TRY(m_connection->receive(deadline));
            if (const auto confirmed = m_connection->takeConfirmation()) {
                if (confirmed == m_line)
                    return {};
                return fail(ErrorKind::Failed, Tr::tr("%1 does not support %2: it set %3 instead.")
                                                   .arg(name(), m_line->text(), confirmed->text()));
            }
        }
        close();
        return fail(ErrorKind::PortLost, Tr::tr("%1 does not answer RFC 2217 commands.").arg(name()),
                    Tr::tr("Switch RFC 2217 on in the serial server, or use tcp:// instead."));
    }

    QUrl m_url;
    Duration m_renewAfter;
    std::unique_ptr<ServerConnection> m_connection;
    QByteArray m_received;
    std::optional<Time> m_receivedAt; // on this connection
    bool m_hangsUpAfterReplies = false;
    int m_reconnections = 0;
    // What a new connection must be told again.
    std::optional<LineSettings> m_line;
    std::map<Line, Level> m_levels;
};

} // namespace

std::unique_ptr<Port> createServerPort(const QUrl &url, Duration renewAfter)
{
    auto port = std::make_unique<NetworkPort>(url, renewAfter);
    if (port->canChangeLine())
        return withPortOptions(std::move(port));
    return port;
}

Result<std::unique_ptr<Port>> createNetworkPort(const QString &name)
{
    const QUrl url(name);
    if (url.host().isEmpty() || url.port() <= 0) {
        return invalid(Tr::tr("\"%1\" is not a serial server's address.").arg(name),
                       Tr::tr("Write tcp://HOST:PORT or rfc2217://HOST:PORT."));
    }
    return createServerPort(url, longestSilence);
}

} // namespace md

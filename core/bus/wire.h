#pragma once

#include "bus/open_requests.h"
#include "bus/traffic_log.h"
#include "link/port.h"

namespace md {

// A port with the manners of a half-duplex line: it reopens after a loss, knows when its own bytes have
// left the wire, and waits for silence before it speaks.
class Wire
{
public:
    Wire(std::unique_ptr<Port> port, std::shared_ptr<TrafficLog> log);

    Port &port() { return *m_port; }
    Clock &clock() { return m_port->clock(); }
    bool isGateway() const { return m_port->isGateway(); }

    // Does nothing if the port is open. After a failure it tries the port at most twice a second.
    Status open();
    // Lets another program have the port; the next use opens it again.
    void close();
    // Counts the times the port was opened: what was learnt about an adapter holds for one of them.
    int generation() const { return m_generation; }
    // What was asked on the line before then is not known. None for a simulated line, which has no past.
    std::optional<Time> listeningSince() const { return m_listeningSince; }

    // While there is a reason, every use of the port fails with it: a listener keeps the others off the line.
    void setBarred(std::optional<Error> reason) { m_barred = std::move(reason); }

    Status setLine(const LineSettings &line);
    // Waits for `pause` of silence (at least the silent interval), then sends. Gives the time at which the
    // last byte will have left the wire. The request is open from then on.
    Result<Time> send(const Endpoint &to, const QByteArray &frame, Duration pause = {},
                      const FrameFinder &findReply = {});
    OpenRequests &openRequests() { return m_openRequests; }
    // Sends at once with the present line settings, for loaders that have no frames.
    Result<Time> sendRaw(const QByteArray &bytes);
    Result<QByteArray> read(Time deadline);
    // Everything that arrives until the deadline.
    Result<QByteArray> collect(Time deadline);
    // Takes what was heard while send() was waiting for silence.
    QByteArray takeOverheard() { return std::exchange(m_overheard, {}); }
    // Takes the latest bytes that anyone has read since the last request, without its echo.
    QByteArray takeRecent() { return std::exchange(m_recent, {}).replace(m_lastSent, QByteArrayView()); }
    // Makes the next request start with its protocol's buffer flush.
    void markBuffersDirty() { m_buffersCleanFor.reset(); }

    qint64 requestsSent() const { return m_requestsSent; }
    Time sentUntil() const { return m_sendingUntil; }
    Time lastActivity() const { return m_lastActivity; }
    void log(TrafficEntry entry);

private:
    Status waitForSilence(Duration pause);
    Result<Time> sendOnLine(const Endpoint &to, const QByteArray &frame, Duration pause);
    Result<Time> sendToGateway(const Endpoint &to, const QByteArray &frame);
    Result<Time> sendWithNinthBit(const LineSettings &line, const QByteArray &frame);

    std::unique_ptr<Port> m_port;
    std::shared_ptr<TrafficLog> m_log;
    std::optional<LineSettings> m_line;
    std::optional<std::pair<Time, Error>> m_openFailure;
    std::optional<Error> m_barred;
    Time m_lastActivity{};
    Time m_sendingUntil{};
    QByteArray m_overheard;
    QByteArray m_recent;
    QByteArray m_lastSent;
    std::optional<Protocol> m_buffersCleanFor; // nothing but its frames has been on the line since its flush
    int m_generation = 0;
    qint64 m_requestsSent = 0;
    std::optional<Time> m_listeningSince;
    OpenRequests m_openRequests;
};

} // namespace md

#include "bus/wire.h"
#include "link/port_kinds.h"

namespace md {

namespace {

constexpr Duration reopenInterval = 500ms;
constexpr Duration longestWaitForSilence = 2s;
// A USB adapter starts sending up to a frame of its own bus after the write.
constexpr Duration adapterSlack = 1ms;
constexpr qsizetype mostOverheard = 4096;

} // namespace

Wire::Wire(std::unique_ptr<Port> port, std::shared_ptr<TrafficLog> log)
    : m_port(std::move(port)), m_log(std::move(log))
{
}

Status Wire::open()
{
    if (m_barred)
        return fail(*m_barred);
    if (m_port->isOpen())
        return {};
    if (m_openFailure && clock().now() < m_openFailure->first + reopenInterval)
        return fail(m_openFailure->second);
    if (const Status opened = m_port->open(); !opened) {
        m_openFailure = {clock().now(), opened.error()};
        return opened;
    }
    m_openFailure.reset();
    m_line.reset();
    m_lastActivity = clock().now();
    ++m_generation;
    if (!isSimulatedPort(m_port->name()))
        m_listeningSince = clock().now();
    return {};
}

void Wire::close()
{
    clock().sleepUntil(m_sendingUntil);
    m_port->close();
    m_openFailure.reset();
}

Status Wire::setLine(const LineSettings &line)
{
    MD_TRY(open());
    if (m_line == line)
        return {};
    clock().sleepUntil(m_sendingUntil + adapterSlack);
    m_line.reset();
    m_buffersCleanFor.reset();
    MD_TRY(m_port->configure(line));
    m_line = line;
    return {};
}

Result<Time> Wire::send(const Endpoint &to, const QByteArray &frame, Duration pause,
                        const FrameFinder &findReply)
{
    MD_LET(end, isGateway() ? sendToGateway(to, frame) : sendOnLine(to, frame, pause));
    m_openRequests.add({to, frame, findReply, end});
    m_recent.clear();
    m_lastSent = frame;
    ++m_requestsSent;
    return end;
}

Result<Time> Wire::sendOnLine(const Endpoint &to, const QByteArray &frame, Duration pause)
{
    MD_TRY(checkDataBits(to.protocol, to.line));
    const bool ninthBit = to.protocol->marksAddressByte && to.protocol->marksAddressByte(to.framing);
    MD_TRY(setLine(ninthBit ? LineSettings{to.line.baud, Parity::Mark, to.line.stopBits} : to.line));
    MD_TRY(waitForSilence(std::max(pause, to.line.silentInterval())));
    if (const QByteArray &flush = to.protocol->bufferFlush;
        !flush.isEmpty() && m_buffersCleanFor != to.protocol) {
        MD_TRY(sendRaw(flush));
        MD_TRY(waitForSilence(to.line.silentInterval()));
        if (m_overheard == flush) // its echo
            m_overheard.clear();
    }
    log({.kind = TrafficEntry::Kind::Request, .device = to, .bytes = frame});
    MD_LET(end, ninthBit ? sendWithNinthBit(to.line, frame) : sendRaw(frame));
    m_buffersCleanFor = to.protocol;
    return end;
}

// The gateway keeps the line's timing itself.
Result<Time> Wire::sendToGateway(const Endpoint &to, const QByteArray &frame)
{
    if (to.protocol->gatewayTitle.isEmpty()) {
        return invalid(
            Tr::tr("%1 cannot be sent through the gateway %2.").arg(to.protocol->title, m_port->name()),
            Tr::tr("Use a serial adapter, or a serial server through tcp:// or rfc2217://."));
    }
    MD_TRY(open());
    log({.kind = TrafficEntry::Kind::Request, .device = to, .bytes = frame});
    MD_TRY(m_port->write(frame));
    m_sendingUntil = clock().now();
    m_lastActivity = m_sendingUntil;
    return m_sendingUntil;
}

Result<Time> Wire::sendWithNinthBit(const LineSettings &line, const QByteArray &frame)
{
    MD_TRY(sendRaw(frame.left(1)));
    MD_TRY(setLine({line.baud, Parity::Space, line.stopBits}));
    return sendRaw(frame.mid(1));
}

Result<Time> Wire::sendRaw(const QByteArray &bytes)
{
    MD_TRY(setLine(m_line.value_or(LineSettings{})));
    m_buffersCleanFor.reset();
    MD_TRY(m_port->write(bytes));
    const Duration stillToGo = m_port->writesToTheEnd() ? Duration() : m_line->wireTime(bytes.size());
    m_sendingUntil = std::max(clock().now(), m_sendingUntil) + stillToGo;
    m_lastActivity = m_sendingUntil;
    return m_sendingUntil;
}

Result<QByteArray> Wire::read(Time deadline)
{
    MD_TRY(open());
    MD_LET(bytes, m_port->read(deadline));
    if (!bytes.isEmpty()) {
        m_lastActivity = std::max(m_lastActivity, clock().now());
        m_recent = (m_recent + bytes).right(mostOverheard);
    }
    return bytes;
}

Result<QByteArray> Wire::collect(Time deadline)
{
    QByteArray all;
    do {
        MD_LET(bytes, read(deadline));
        all += bytes;
    } while (clock().now() < deadline);
    return all;
}

Status Wire::waitForSilence(Duration pause)
{
    const Time giveUp = clock().now() + pause + longestWaitForSilence + m_line->wireTime(256);
    while (clock().now() < giveUp) {
        MD_LET(bytes, read(m_lastActivity + pause));
        if (bytes.isEmpty())
            return {};
        m_overheard = (m_overheard + bytes).right(mostOverheard);
    }
    return fail(
        ErrorKind::LineBusy, Tr::tr("The line on %1 never goes quiet.").arg(m_port->name()),
        Tr::tr("Another master may be talking: disconnect it. Otherwise check A, B and the bias resistors."));
}

void Wire::log(TrafficEntry entry)
{
    if (!m_log)
        return;
    entry.time = clock().wallTime(clock().now());
    entry.port = m_port->name();
    entry.device.isBehindGateway = isGateway();
    m_log->append(std::move(entry));
}

} // namespace md

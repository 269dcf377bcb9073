#include "jobs/traffic/splitter.h"

#include "bus/echo.h"
#include "jobs/traffic/explainer.h"
#include "link/port.h"

namespace md::traffic {
namespace {

constexpr Duration idleAfterBatch = 2 * usbBatchWait;
constexpr Duration quickestRetry = 100ms;
constexpr qsizetype lookAhead = 4 * longestOverheardFrame; // a frame spelled out in hex digits fits too

bool mayBeAnsweredByCopy(const Endpoint &device, const QByteArray &frame)
{
    const Dissector &dissector = *device.protocol->dissector;
    return dissector.replySize(dissector.bodyOf(device, frame)) == frame.size();
}

} // namespace

void Splitter::feed(const QByteArray &bytes, Time now)
{
    Duration idle = idleAfterBatch + m_options.line.silentInterval();
    for (const Protocol protocol : m_options.protocols) {
        if (protocol->pauseAllowedAfter)
            idle = std::max(idle, protocol->pauseAllowedAfter(m_bytes.mid(m_junk)));
    }
    // A batch is dated backwards from its last byte, but never to before the batch that came before it.
    const Time first = std::max(now - m_options.line.wireTime(bytes.size()), m_lastArrival);
    if (first - m_lastArrival >= idle) {
        split(true);
        if (m_pending && first - m_pending->end > m_options.timeout)
            giveUp();
    }
    if (bytes.isEmpty())
        return;
    for (qsizetype i = 0; i < bytes.size(); ++i)
        m_arrivals.append(std::max(now - m_options.line.wireTime(bytes.size() - 1 - i), m_lastArrival));
    m_bytes += bytes;
    m_lastArrival = now;
    split(false);
}

void Splitter::split(bool isIdle)
{
    m_isIdle = isIdle;
    while (m_junk < m_bytes.size() || (isIdle && m_junk > 0)) {
        if (m_junk == m_bytes.size()) {
            takeJunk(m_junk);
            continue;
        }
        const FrameMatch found = frameAt(m_junk);
        if (found.kind == FrameMatch::Kind::Incomplete && !isIdle)
            return;
        if (found.isFrame()) {
            // The junk may settle the pending request, and with it what this frame is.
            if (m_junk > 0)
                takeJunk(m_junk);
            else
                takeFrame(found);
        } else if (++m_junk >= 2 * longestOverheardFrame) {
            takeJunk(m_junk);
        }
    }
}

Overheard Splitter::overheard(Protocol protocol, qsizetype start, qsizetype size) const
{
    Overheard heard{m_bytes.mid(start, size), m_options.line, m_options.framing, m_isIdle};
    heard.checksums = m_checksums;
    if (m_pending && m_pending->device.protocol == protocol) {
        heard.pending = {m_pending->device, m_pending->frame};
        const Duration usual = m_slowest.value(m_pending->device.address) * 2 + 20ms;
        heard.isTooLateForReply = startOf(start) - m_pending->end > std::max(quickestRetry - 10ms, usual);
    }
    return heard;
}

FrameMatch Splitter::frameAt(qsizetype start) const
{
    FrameMatch best;
    for (const Protocol protocol : m_options.protocols) {
        const FrameMatch match = protocol->dissector->match(overheard(protocol, start, lookAhead));
        if (match.isFrame())
            return match;
        if (match.kind == FrameMatch::Kind::Incomplete)
            best = match;
    }
    return best;
}

void Splitter::takeJunk(qsizetype size)
{
    for (const Protocol protocol : m_options.protocols) {
        if (const FrameMatch match = protocol->dissector->matchInJunk(overheard(protocol, 0, size));
            match.isFrame())
            return takeFrame(match);
    }

    TrafficEntry entry{.kind = TrafficEntry::Kind::Stray,
                       .device = {binaryProtocol(), 0, m_options.line},
                       .bytes = m_bytes.left(size)};
    // Two bytes are too few to have been a reply, which may still come.
    if (m_pending && size > 2 && isMoreThanNoise(entry.bytes)) {
        entry.kind = TrafficEntry::Kind::Garbled;
        entry.device = m_pending->device;
        entry.request = std::exchange(m_pending, std::nullopt)->frame;
    }
    // Masters send a lone CR to clear the modules' input.
    if (entry.bytes != "\r" && entry.bytes != "\n")
        m_sink(entry, startOf(0));
    drop(size);
}

// The late reply to a write looks like the master repeating it. It is taken for the reply if the device is
// known to be late, or if the master would have had to drop another request early.
bool Splitter::isLateCopy(const FrameMatch &found) const
{
    const Debt debt = m_debts.value(found.device.address);
    if (!debt.write || m_bytes.left(found.size) != debt.write->frame
        || 2 * (startOf(0) - debt.write->end) > 3 * debt.waited)
        return false;
    return debt.isOutOfStep || (m_pending && 2 * (startOf(0) - m_pending->end) < debt.waited);
}

void Splitter::takeFrame(const FrameMatch &found)
{
    TrafficEntry entry{
        .kind = TrafficEntry::Kind::Reply, .device = found.device, .bytes = m_bytes.left(found.size)};
    if (found.kind == FrameMatch::Kind::Reply) {
        entry.request = m_pending->frame;
        entry.delay = std::max(startOf(0) - m_pending->end, Duration());
        m_pending.reset();
        const int address = found.device.address;
        m_debts.remove(address);
        if (found.device.protocol->hasOptionalChecksum)
            m_checksums[address] = found.device.checksum;
        if (entry.bytes != entry.request)
            m_slowest[address] = std::max(m_slowest.value(address), *entry.delay);
    } else if (found.kind == FrameMatch::Kind::UnpairedReply) {
        if (const auto debt = m_debts.find(found.device.address); debt != m_debts.end())
            debt->isOutOfStep = true;
        // The master may take it for the reply that it awaits, and go on before that one has come.
        if (m_pending && m_pending->device.address != found.device.address) {
            const int awaited = m_pending->device.address;
            m_debts[awaited] = {.waited = m_slowest.value(awaited), .isOutOfStep = true};
        }
    } else if (isLateCopy(found)) {
        m_debts[found.device.address].write.reset();
    } else {
        if (m_pending) {
            Debt &debt = m_debts[m_pending->device.address];
            debt.waited = std::max(debt.waited, startOf(0) - m_pending->end);
            if (mayBeAnsweredByCopy(m_pending->device, m_pending->frame))
                debt.write = m_pending;
        }
        giveUp();
        entry.kind = TrafficEntry::Kind::Request;
        if (!isBroadcast(entry))
            m_pending = {found.device, entry.bytes, m_arrivals[found.size - 1],
                         found.device.protocol->dissector->repliesLookLikeRequests() && !m_hasHeardFrame};
    }
    m_hasHeardFrame = true;
    m_sink(entry, startOf(0));
    drop(found.size);
}

void Splitter::giveUp()
{
    if (const auto pending = std::exchange(m_pending, std::nullopt); pending && !pending->mayBeReply)
        m_sink({.kind = TrafficEntry::Kind::Silence, .device = pending->device, .request = pending->frame},
               pending->end);
}

Time Splitter::startOf(qsizetype index) const
{
    return m_arrivals[index] - m_options.line.wireTime(1);
}

void Splitter::drop(qsizetype size)
{
    m_bytes.remove(0, size);
    m_arrivals.remove(0, size);
    m_junk = 0;
}

} // namespace md::traffic

#include "jobs/scan/sweep_receiver.h"

#include "jobs/scan/pace.h"

namespace md {

namespace {

constexpr Duration latestEcho = 150ms;
constexpr Duration promptLag = 1ms;
constexpr Duration quickSuccession = 3ms;
constexpr Duration longestLateness = 32ms; // anything more was a stall that will not come again
constexpr qsizetype mostBytesHeard = 4096;

} // namespace

void SweepReceiver::noteSent(const Probe &probe)
{
    m_lastProbed = probe.to;
    const Time now = m_wire.clock().now();
    std::erase_if(m_dueEchoes, [now](const Echo &echo) { return now > echo.sentUntil + latestEcho; });
    m_dueEchoes.push_back({probe.to.protocol->bufferFlush + probe.frame, probe.frame, m_wire.sentUntil()});
    ++m_probesSent;
    add(m_wire.takeOverheard());
}

Status SweepReceiver::listen(Time deadline)
{
    do {
        MD_TRY(read(deadline));
    } while (!hasNews() && m_wire.clock().now() < deadline);
    return {};
}

Status SweepReceiver::listenToTheEnd(Time notBefore)
{
    const LineSettings &line = m_lastProbed.line;
    const auto pauseInFrame = m_lastProbed.protocol->pauseAllowedAfter;
    const Duration silence = std::max({restAfterReply, lag(), line.silentInterval()});
    const Time giveUp = std::max(notBefore, m_wire.clock().now()) + line.wireTime(256) + 100ms
                        + (pauseInFrame ? longestPausedReply : Duration());
    while (m_wire.clock().now() < giveUp) {
        const Duration pause = pauseInFrame ? pauseInFrame(m_heard) : Duration();
        MD_LET(bytes, read(std::max(m_wire.lastActivity() + silence + pause, notBefore)));
        if (bytes.isEmpty())
            break;
    }
    return {};
}

QByteArray SweepReceiver::take()
{
    m_newsAt.reset();
    return std::exchange(m_heard, {});
}

Duration SweepReceiver::lag() const
{
    const bool isPrompt = m_hasSeenPieces && m_lateness < briefUsbBatchWait / 2;
    const Duration known =
        m_wire.port().keepsTiming() ? m_wire.port().latency().value_or(Duration()) : networkAllowance;
    return std::max(known, isPrompt ? promptLag : briefUsbBatchWait) + m_lateness;
}

Result<QByteArray> SweepReceiver::read(Time deadline)
{
    const Time before = m_wire.clock().now();
    MD_LET(bytes, m_wire.read(deadline));
    const Time now = m_wire.clock().now();
    m_lateness = std::clamp(now - std::max(deadline, before), m_lateness, longestLateness);
    if (!bytes.isEmpty()) {
        m_hasSeenPieces = m_hasSeenPieces || (m_lastBytesAt && now - *m_lastBytesAt < quickSuccession);
        m_lastBytesAt = now;
    }
    add(bytes);
    return bytes;
}

void SweepReceiver::add(const QByteArray &bytes)
{
    if (bytes.isEmpty() && m_heard.isEmpty())
        return;
    m_heard = (m_heard + bytes).left(mostBytesHeard);
    // Echoes come once each, and in order.
    for (auto echo = m_dueEchoes.begin(); echo != m_dueEchoes.end();) {
        const QByteArray &whole = m_heard.contains(echo->withFlush) ? echo->withFlush : echo->frame;
        const qsizetype at = m_heard.indexOf(whole);
        if (at < 0) {
            ++echo;
            continue;
        }
        m_heard.remove(at, whole.size());
        m_echoes = true;
        echo = m_dueEchoes.erase(m_dueEchoes.begin(), std::next(echo));
    }
    const bool isNoise = m_ignoresNoise && !isMoreThanNoise(m_heard);
    if (m_heard.isEmpty() || isNoise)
        m_newsAt.reset();
    else if (!m_newsAt && !mayBeStartOfEcho())
        m_newsAt = m_wire.clock().now();
}

bool SweepReceiver::mayBeStartOfEcho() const
{
    // The first byte of a reply can equal that of its probe, so the doubt lasts only while an echo is due.
    if (m_wire.clock().now() > m_wire.sentUntil() + (m_echoes ? lag() : Duration()))
        return false;
    if (!m_echoes && m_probesSent > 1)
        return false;
    return std::any_of(m_dueEchoes.begin(), m_dueEchoes.end(), [this](const Echo &echo) {
        return echo.frame.startsWith(m_heard) || echo.withFlush.startsWith(m_heard);
    });
}

} // namespace md

// The part of Bus that sends a request once and sees what comes back.

#include "base/text.h"
#include "bus/bus.h"

namespace md {

namespace {

Error garbledReply(const Request &request, const QByteArray &heard)
{
    constexpr qsizetype mostBytesShown = 40;
    const QString message = Tr::tr("A garbled reply from %1.").arg(request.to.text());
    if (const QString deviation = request.deviationIn ? request.deviationIn(heard) : QString();
        !deviation.isEmpty()) {
        const QByteArray shown = heard.left(mostBytesShown);
        const bool isText = std::all_of(shown.begin(), shown.end(), [](char c) {
            return c == '\r' || c == '\n' || (c >= ' ' && c <= '~');
        });
        const QString bytes =
            (isText ? printable(shown.trimmed()) : hexBytes(shown)) + (shown == heard ? "" : " ...");
        return {
            ErrorKind::Garbled, message + ' ' + Tr::tr("It is %1, and %2.").arg(bytes, deviation),
            Tr::tr(
                "If that happens every time, the device does not follow the standard. Otherwise check the termination.")};
    }
    if (request.to.protocol->hasOptionalChecksum && !request.to.checksum) {
        return {
            ErrorKind::Garbled, message,
            Tr::tr(
                "Turn the device's checksum on: without it a damaged digit cannot be noticed. Check the termination, and that no other device has this address.")};
    }
    return {ErrorKind::Garbled, message,
            Tr::tr("Check the termination, and that no other device has this address.")};
}

} // namespace

Result<Bus::Answer> Bus::attempt(const Request &request, const Attempt &which)
{
    MD_TRY(waitUntilReady(request, which));
    Peer &peer = peerOf(request);
    const bool followsNeighbour = !m_wire.isGateway() && m_lastSpeaker && m_lastSpeaker != keyOf(request.to);
    const Time quietSince = m_wire.lastActivity();
    const auto sentUntil =
        m_wire.send(request.to, request.frame, pauseBefore(request, which), request.findReply);
    const Time sent = clock().now();
    noteUnexpected(request.to, m_wire.takeOverheard());
    MD_TRY(sentUntil);
    ++peer.stats.requests;

    const Duration timeout = timeoutOf(request);
    MD_LET(reception,
           receive(request, *sentUntil,
                   mayLearnTimeout(request) ? peer.delay.takeWait(request.frame, timeout, !which.isLast, sent)
                                            : timeout));
    overhear(request.to, reception.beforeEcho);
    const QByteArray others =
        reception.frame ? reception.bytes.left(reception.frame->start) : reception.bytes;
    const qsizetype explained = overhear(request.to, others);
    const bool isGarbled = !reception.frame && isMoreThanNoise(others.mid(explained));
    if (which.isFirst && followsNeighbour)
        peer.pause.noteFirstAttempt(sent - quietSince, !reception.frame && !isGarbled);
    if (!reception.frame) {
        if (!isGarbled)
            learnFromSilence(request, sent, *sentUntil);
        else if (request.deviationIn && !request.deviationIn(others.mid(explained)).isEmpty())
            peer.outOfStepAt = clock().now();
        if (!m_wire.openRequests().holds(request.frame)) // a reply from before its echo was put down to it
            m_wire.openRequests().add({request.to, request.frame, request.findReply, *sentUntil});
        return failure(request, reception.bytes, isGarbled, *sentUntil);
    }

    const QByteArray frame = reception.bytes.mid(reception.frame->start, reception.frame->size);
    // What has not decoded may have been that master's request, in a collision with our reply.
    const bool followsCollision = hasOtherMaster() && others.size() - explained >= frame.size();
    if (followsCollision || isForOtherMaster(frame)) {
        overhear(request.to, reception.bytes.mid(reception.frame->start));
        return crossed(request, reception.bytes);
    }
    if (const auto fault =
            request.reportedFault ? request.reportedFault(reception.frame->body) : std::nullopt) {
        m_wire.log(
            {TrafficEntry::Kind::Reply, {}, {}, request.to, frame, request.frame, peer.stats.lastDelay});
        ++(fault->kind == ErrorKind::Silence ? peer.stats.silences : peer.stats.garbled);
        learnFromSilence(request, sent, *sentUntil);
        // The gateway may have been repeating it until now.
        m_wire.openRequests().add({request.to, request.frame, request.findReply, clock().now()});
        return fail(*fault);
    }
    learnFromReply(request, sent, followsNeighbour);
    return accept(request, reception, *sentUntil);
}

Result<Bus::Reception> Bus::receive(const Request &request, Time sentUntil, Duration wait)
{
    const LineSettings &line = request.to.line;
    const bool looksLikeReply = request.findReply(request.frame).has_value();
    const Time firstByteBy = sentUntil + wait + line.wireTime(1);
    Time deadline = firstByteBy;
    Reception reception;
    QByteArray raw;
    std::optional<Time> started;
    Time previous{};
    Duration gap{};
    while (!reception.frame && clock().now() < deadline) {
        MD_LET(chunk, m_wire.read(deadline));
        raw += chunk;
        const auto from = echo().skip(request.frame, raw, looksLikeReply);
        reception.beforeEcho = raw.left(std::max<qsizetype>(from.value_or(0) - request.frame.size(), 0));
        reception.bytes = from ? raw.mid(*from) : QByteArray();
        if (reception.bytes.isEmpty()) {
            started.reset();
            if (!m_wire.port().whyUnanswered().isEmpty())
                break;
            continue;
        }
        const Time now = clock().now();
        if (!started)
            started = now - line.wireTime(reception.bytes.size());
        else if (!chunk.isEmpty())
            gap = std::max(gap, now - previous - line.wireTime(1));
        previous = now;
        deadline = firstByteBy + line.wireTime(request.replySize) + usbBatchWait;
        reception.frame = request.findReply(reception.bytes);
        if (m_wire.isGateway())
            break;
        const auto pauseAllowedAfter = request.to.protocol->pauseAllowedAfter;
        if (pauseAllowedAfter && reception.bytes.size() < 2 * request.replySize)
            deadline = std::max(deadline, m_wire.lastActivity() + pauseAllowedAfter(reception.bytes));
    }
    if (!looksLikeReply && (reception.frame || reception.bytes.isEmpty()))
        m_echo.learn(request.frame, raw);
    if (reception.frame) {
        // Stray bytes may have come long before the reply.
        if (reception.frame->start > 0)
            started = std::max(*started, previous - line.wireTime(reception.frame->size) - usbBatchWait);
        DeviceStats &stats = peerOf(request).stats;
        stats.lastDelay = std::max(*started - sentUntil, Duration());
        stats.lastGap = gap;
    }
    return reception;
}

// Logs and counts a good reply, and whatever came around it.
Result<Bus::Answer> Bus::accept(const Request &request, const Reception &reception, Time sentUntil)
{
    DeviceStats &stats = peerOf(request).stats;
    Answer answer{request.frame,         reception.bytes.mid(reception.frame->start, reception.frame->size),
                  reception.frame->body, sentUntil,
                  stats.lastDelay,       clock().now()};
    m_lastSpeaker = keyOf(request.to);
    m_wire.log({TrafficEntry::Kind::Reply, {}, {}, request.to, answer.frame, request.frame, answer.delay});
    peerOf(request).checkForAbsence(answer.ended);
    peerOf(request).heardAt = answer.ended;
    ++stats.replies;
    stats.slowestDelay = std::max(stats.slowestDelay, answer.delay);
    putDown(request, answer);
    Speaker &speaker = speakerOf(request);
    speaker.findReply = request.findReply;
    std::rotate(speaker.answers.begin(), speaker.answers.end() - 1, speaker.answers.end());
    speaker.answers.front() = answer;
    m_unexplained.clear();

    // Where replies to others are copied to us, this one is ours only if no other follows it.
    const bool mayBeCopied = m_copiedReplies.isPresent(clock().now());
    const Duration linger =
        std::max(request.options.linger, mayBeCopied ? peerOf(request).delay.usual().value_or(answer.delay)
                                                           + usbBatchWait
                                                           + request.to.line.wireTime(answer.frame.size())
                                                     : Duration());
    QByteArray after = reception.bytes.mid(reception.frame->end());
    if (linger > Duration() && !m_wire.isGateway()) {
        MD_LET(more, m_wire.collect(clock().now() + linger));
        after += more;
    }
    const QByteArray stray = reception.bytes.left(reception.frame->start) + after;
    if (!stray.isEmpty())
        m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = request.to, .bytes = stray});
    overhear(request.to, after);

    const auto second = request.findReply(after);
    if (second && mayBeCopied && second->body != answer.body)
        return crossed(request, {});
    if (second)
        ++stats.doubled;
    else if (!stray.isEmpty())
        ++stats.withStray;
    return answer;
}

Failure Bus::failure(const Request &request, const QByteArray &heard, bool isGarbled, Time sentUntil)
{
    // Most late replies are only a little late, and are cheapest to wait for.
    const Duration replyTime = request.to.line.wireTime(request.replySize + 1);
    const Duration allowance = heard.isEmpty() ? replyTime : 2 * replyTime + usbBatchWait;
    if (!m_wire.isGateway())
        keepQuietUntil(request, sentUntil + 2 * timeoutOf(request) + allowance);
    m_wire.markBuffersDirty();

    DeviceStats &stats = peerOf(request).stats;
    m_wire.log({.kind = isGarbled ? TrafficEntry::Kind::Garbled : TrafficEntry::Kind::Silence,
                .device = request.to,
                .bytes = heard,
                .request = request.frame});
    if (isGarbled) {
        ++stats.garbled;
        return fail(garbledReply(request, heard));
    }
    ++stats.silences;
    QString remedy = m_wire.port().whyUnanswered();
    if (remedy.isEmpty() && peerOf(request).delay.isLate(clock().now()))
        remedy = Tr::tr("Its replies come after the timeout: give it a longer one.");
    else if (remedy.isEmpty() && m_wire.isGateway())
        remedy = Tr::tr(
            "Check the address, the device and the gateway's line settings. If the port is a transparent serial server, use tcp:// instead.");
    else if (remedy.isEmpty())
        remedy = Tr::tr("Check the power, the wiring and the line settings, or scan for the device.");
    return fail(ErrorKind::Silence, Tr::tr("No reply from %1.").arg(request.to.text()), remedy);
}

Failure Bus::crossed(const Request &request, const QByteArray &heard)
{
    if (!heard.isEmpty())
        m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = request.to, .bytes = heard});
    return fail(ErrorKind::Garbled,
                Tr::tr("A reply from %1 may have been meant for another master.").arg(request.to.text()),
                Tr::tr("Disconnect that master, or only listen."), Error::CrossedReply);
}

} // namespace md

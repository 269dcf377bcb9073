#include "bus/bus.h"

#include "base/text.h"
#include "bus/resynchronising.h"

namespace md {

namespace {

constexpr int mostGatewayAttempts = 2; // the gateway makes several of its own for each
constexpr Duration shortestBusyWait = 50ms;
constexpr Duration longestBusyWait = 400ms;
// A shorter wait is not worth giving up the line for.
constexpr Duration shortestInterruption = 30ms;

// Another master's request to the same device: the reply that follows it is not ours.
bool holdsForeignRequest(const QByteArray &beforeReply, const Request &request)
{
    const Protocol protocol = request.to.protocol;
    return beforeReply.size() >= protocol->shortestRequest
           && beforeReply.contains(request.frame.left(protocol->addressingBytes));
}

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

Bus::Bus(std::unique_ptr<Port> port, std::shared_ptr<TrafficLog> log)
    : m_wire(std::move(port), std::move(log))
{
}

void Bus::resume(PartialRead &state, const std::function<void()> &reads)
{
    state.earlier.merge(state.latest);
    state.latest.clear();
    state.resumeAt.reset();
    m_partialRead = &state;
    reads();
    m_partialRead = nullptr;
}

Result<QByteArray> Bus::transact(const Request &request)
{
    if (!m_partialRead)
        return transactUnambiguously(request);
    PartialRead &state = *m_partialRead;
    if (const auto done = state.earlier.find(request.frame); done != state.earlier.end())
        return done->second;
    if (state.resumeAt)
        return cancelled();
    const Time ready = readyAt(request, request.options.attempts > 1 ? Attempt::NotLast : Attempt::Last);
    if (ready > clock().now() + shortestInterruption) {
        state.resumeAt = ready;
        return cancelled();
    }
    auto reply = transactUnambiguously(request);
    if (!state.resumeAt)
        state.latest.insert_or_assign(request.frame, reply);
    return reply;
}

Result<QByteArray> Bus::transactUnambiguously(const Request &request)
{
    MD_LET(reply, transactWhileBusy(request));
    // The same bytes as the answer to a different question just before: an equal value, or a second copy
    // of that answer. Asking again tells them apart.
    Peer &speaker = speakerOf(request);
    if (request.repeatable && !m_wire.isGateway() && reply == speaker.lastReply
        && request.frame != speaker.lastRequest
        && m_wire.sentUntil() < speaker.lastReplyAt + timeoutOf(request)) {
        MD_LET(again, transactWhileBusy(request));
        if (again != reply)
            distrustUntil(request, clock().now() + 2 * timeoutOf(request));
        reply = again;
    }
    speaker.lastRequest = request.frame;
    speaker.lastReply = reply;
    speaker.lastReplyAt = clock().now();
    return reply;
}

Result<QByteArray> Bus::transactWhileBusy(const Request &request)
{
    Peer &peer = peerOf(request);
    if (clock().now() > peer.busyUntil + longestBusyTime)
        peer.busySince.reset();
    while (true) {
        auto reply = transactWithRetries(request);
        const Time now = clock().now();
        const Duration busyFor = now - peer.busySince.value_or(now);
        const bool isBusy = reply && request.saysBusy && request.saysBusy(*reply);
        if (!isBusy || request.options.attempts == 1 || busyFor >= longestBusyTime) {
            peer.busySince.reset();
            return reply;
        }
        peer.busySince = now - busyFor;
        peer.busyUntil = now + std::clamp(busyFor / 2, shortestBusyWait, longestBusyWait);
        if (m_partialRead) {
            m_partialRead->resumeAt = peer.busyUntil;
            return cancelled();
        }
    }
}

Result<QByteArray> Bus::transactWithRetries(const Request &request)
{
    Peer &peer = peerOf(request);
    int attempts = request.repeatable ? request.options.attempts : 1;
    if (m_wire.isGateway())
        attempts = std::min(attempts, mostGatewayAttempts);
    const Duration usualDelay = peer.stats.lastDelay;
    const bool followsNeighbour = !m_wire.isGateway() && m_lastSpeaker && m_lastSpeaker != keyOf(request.to);
    const Attempt first = attempts > 1 ? Attempt::NotLast : Attempt::Last;
    const bool followsOtherRequest =
        peer.stats.replies > 0 && m_wire.sentUntil() > peer.rest.lastTransaction();
    const int reconnections = m_wire.port().reconnections();
    Result<QByteArray> reply = attempt(request, first);
    // A server may hang up just as the request goes out. That is no failure of the device, and costs no
    // attempt.
    if (!reply && reply.error().isLineFault() && request.repeatable
        && m_wire.port().reconnections() != reconnections)
        reply = attempt(request, first);
    const Time firstSentUntil = m_wire.sentUntil();
    const Duration gap = peer.silenceBeforeRequest;
    const bool wasSilent = !reply && reply.error().kind == ErrorKind::Silence;

    int made = 1;
    for (; !reply && reply.error().isLineFault() && attempts > 1; ++made) {
        // A device that may only be short of rest gets one attempt more, which comes after the longest rest.
        const bool getsExtraAttempt = made == attempts && peer.rest.mayNeedLongerRest(request.frame);
        if (made >= attempts && !getsExtraAttempt)
            break;
        // Only the third attempt waits, so that polling, which makes two, is never held up.
        if (made == 2 && wasSilent && followsOtherRequest && !m_wire.isGateway())
            distrustUntil(request, m_wire.sentUntil() + resynchronisingSilence);
        reply = attempt(request, made + 1 < attempts ? Attempt::NotLast : Attempt::Last);
    }
    if (reply && wasSilent) {
        // This may be a very slow answer to the first attempt, with the answer to the last still to come.
        const Duration possibleDelay = std::min(clock().now() - firstSentUntil, 3 * timeoutOf(request));
        distrustUntil(request, clock().now() + possibleDelay + usbBatchWait);
        const bool hasUnusualDelay = peer.stats.lastDelay > 2 * usualDelay + usbBatchWait;
        if (hasUnusualDelay || peer.neededRepeat)
            peer.repeatedRequest = request.frame;
    }
    peer.neededRepeat = reply && wasSilent;
    if (reply && followsNeighbour && (made == 1 || wasSilent))
        learnPause(request, gap, made);
    return reply;
}

Result<QByteArray> Bus::attempt(const Request &request, Attempt which)
{
    MD_TRY(waitUntilReady(request, which));
    Peer &peer = peerOf(request);
    const Time quietSince = m_wire.lastActivity();
    const auto sentUntil = m_wire.send(request.to, request.frame, pauseBefore(request, which));
    const Time sent = clock().now();
    noteUnexpected(request.to, m_wire.takeOverheard());
    MD_TRY(sentUntil);
    ++peer.stats.requests;
    peer.silenceBeforeRequest = sent - quietSince;

    MD_LET(reception, receive(request, *sentUntil, replyWait(request, which)));
    if (!reception.frame || holdsForeignRequest(reception.bytes.left(reception.frame->start), request)) {
        lookForLateReplies(reception.bytes);
        if (!isMoreThanNoise(reception.bytes))
            learnFromSilence(request, sent, *sentUntil);
        return failure(request, reception, *sentUntil);
    }
    const auto fault = request.reportedFault ? request.reportedFault(reception.frame->body) : std::nullopt;
    if (fault) {
        const QByteArray frame = reception.bytes.mid(reception.frame->start, reception.frame->size);
        m_wire.log(
            {TrafficEntry::Kind::Reply, {}, {}, request.to, frame, request.frame, peer.stats.lastDelay});
        ++(fault->kind == ErrorKind::Silence ? peer.stats.silences : peer.stats.garbled);
        learnFromSilence(request, sent, *sentUntil);
        return fail(*fault);
    }
    learnFromReply(request, sent);
    return accept(request, reception);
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
        reception.bytes = from ? raw.mid(*from) : QByteArray();
        if (reception.bytes.isEmpty()) {
            started.reset();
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
Result<QByteArray> Bus::accept(const Request &request, const Reception &reception)
{
    DeviceStats &stats = peerOf(request).stats;
    m_lastSpeaker = keyOf(request.to);
    const QByteArray frame = reception.bytes.mid(reception.frame->start, reception.frame->size);
    speakerOf(request).lastFrame = frame;
    m_wire.log({TrafficEntry::Kind::Reply, {}, {}, request.to, frame, request.frame, stats.lastDelay});

    QByteArray after = reception.bytes.mid(reception.frame->end());
    if (request.options.linger > Duration() && !m_wire.isGateway()) {
        MD_LET(more, m_wire.collect(clock().now() + request.options.linger));
        after += more;
    }
    const QByteArray stray = reception.bytes.left(reception.frame->start) + after;
    if (!stray.isEmpty()) {
        m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = request.to, .bytes = stray});
        lookForLateReplies(stray);
    }
    ++stats.replies;
    stats.slowestDelay = std::max(stats.slowestDelay, stats.lastDelay);
    if (request.findReply(after))
        ++stats.doubled;
    else if (!stray.isEmpty())
        ++stats.withStray;
    return reception.frame->body;
}

Failure Bus::failure(const Request &request, const Reception &reception, Time sentUntil)
{
    const Duration replyTime = request.to.line.wireTime(request.replySize + 1);
    const Duration allowance = reception.bytes.isEmpty() ? replyTime : 2 * replyTime + usbBatchWait;
    distrustUntil(request, std::max(sentUntil + 2 * timeoutOf(request) + allowance, clock().now()));
    m_wire.markBuffersDirty();
    DeviceStats &stats = peerOf(request).stats;
    const bool isGarbled = isMoreThanNoise(reception.bytes);
    m_wire.log({.kind = isGarbled ? TrafficEntry::Kind::Garbled : TrafficEntry::Kind::Silence,
                .device = request.to,
                .bytes = reception.bytes,
                .request = request.frame});
    if (!isGarbled) {
        ++stats.silences;
        return fail(
            ErrorKind::Silence, Tr::tr("No reply from %1.").arg(request.to.text()),
            m_wire.isGateway()
                ? Tr::tr(
                    "Check the address, the device and the gateway's line settings. If the port is a transparent serial server, use tcp:// instead.")
                : Tr::tr("Check the power, the wiring and the line settings, or scan for the device."));
    }
    ++stats.garbled;
    return fail(garbledReply(request, reception.bytes));
}

Bus::Peer &Bus::speakerOf(const Request &request)
{
    constexpr int anybody = -1;
    return m_peers[request.anonymousReply ? Key(request.to.protocol, anybody, request.to.line.baud)
                                          : keyOf(request.to)];
}

void Bus::distrustUntil(const Request &request, Time time)
{
    if (m_wire.isGateway()) // its port knows which request a reply belongs to
        return;
    for (Peer *peer : {&peerOf(request), &speakerOf(request)})
        peer->doubtfulUntil = std::max(peer->doubtfulUntil, time);
}

// A late reply of the same shape cannot be told from the right one, so its time has to pass first. So do the
// device's rest and the time for which it is busy.
Status Bus::waitUntilReady(const Request &request, Attempt which)
{
    Peer &peer = peerOf(request);
    const Time doubtfulUntil = std::max(peer.doubtfulUntil, speakerOf(request).doubtfulUntil);
    if (clock().now() < doubtfulUntil) {
        MD_LET(heard, m_wire.collect(doubtfulUntil));
        if (isMoreThanNoise(heard))
            ++peer.stats.late;
        noteUnexpected(request.to, heard);
    }
    if (const Time ready = readyAt(request, which); clock().now() < ready) {
        MD_LET(heard, m_wire.collect(ready));
        noteUnexpected(request.to, heard);
    }
    return {};
}

Status Bus::settle()
{
    Time until{};
    for (const auto &[key, peer] : m_peers)
        until = std::max(until, peer.doubtfulUntil);
    if (clock().now() < until) {
        MD_LET(heard, m_wire.collect(until));
        lookForLateReplies(heard);
    }
    return {};
}

Status Bus::broadcast(const Endpoint &to, const QByteArray &frame)
{
    MD_LET(sentUntil, m_wire.send(to, frame));
    noteUnexpected(to, m_wire.takeOverheard());
    MD_TRY(m_wire.collect(sentUntil + to.line.silentInterval())); // its echo
    return {};
}

void Bus::noteUnexpected(const Endpoint &asked, const QByteArray &bytes)
{
    if (bytes.isEmpty())
        return;
    m_unexpectedBytes += bytes.size();
    m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = asked, .bytes = bytes});
    lookForLateReplies(bytes);
}

EchoFilter &Bus::echo()
{
    // The adapter that comes back after a loss may be another one.
    if (m_echoGeneration != m_wire.generation()) {
        m_echoGeneration = m_wire.generation();
        m_echo = {};
    }
    if (m_wire.isGateway())
        m_echo = EchoFilter(EchoFilter::State::Absent);
    return m_echo;
}

DeviceStats Bus::stats(const Endpoint &device) const
{
    const auto found = m_peers.find(keyOf(device));
    return found == m_peers.end() ? DeviceStats() : found->second.stats;
}

void Bus::yield()
{
    if (othersAreWaiting())
        m_yielder->letOthersRun();
}

} // namespace md

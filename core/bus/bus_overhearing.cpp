// The part of Bus that makes sense of bytes that are not the awaited reply: late replies, and the traffic of
// another master.

#include "bus/bus.h"

namespace md {

namespace {

constexpr qsizetype longestOverheardFrame = 520;

std::optional<std::pair<Protocol, OverheardRequest>> firstRequestIn(const QByteArray &bytes)
{
    std::optional<std::pair<Protocol, OverheardRequest>> first;
    for (const Protocol protocol : allProtocols()) {
        const auto found = protocol->findRequest ? protocol->findRequest(bytes) : std::nullopt;
        if (found && (!first || found->frame.start < first->second.frame.start))
            first = {protocol, *found};
    }
    return first;
}

} // namespace

// What is heard may move the end.
Status Bus::listenUntil(const Endpoint &asked, const std::function<Time()> &end)
{
    QByteArray heard;
    for (Time until = end(); clock().now() < until; until = end()) {
        MD_LET(bytes, m_wire.read(until));
        overhear(asked, bytes);
        countUnexpected(bytes);
        heard = (heard + bytes).left(longestOverheardFrame);
    }
    if (!heard.isEmpty())
        m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = asked, .bytes = heard});
    return {};
}

void Bus::noteUnexpected(const Endpoint &asked, const QByteArray &bytes)
{
    if (bytes.isEmpty())
        return;
    countUnexpected(bytes);
    m_wire.log({.kind = TrafficEntry::Kind::Stray, .device = asked, .bytes = bytes});
    overhear(asked, bytes);
}

void Bus::countUnexpected(const QByteArray &bytes)
{
    m_unexpectedBytes += bytes.size();
    if (!bytes.isEmpty())
        m_unasked.note(clock().now());
}

// A scan and the like read the wire themselves, and may have swallowed another master's request.
void Bus::overhearMissed(const Endpoint &asked)
{
    const QByteArray missed = m_wire.takeRecent();
    if (missed.isEmpty() || clock().now() > m_wire.lastActivity() + longestReplyDelay || !m_wire.open())
        return;
    if (const auto request = firstRequestIn(missed))
        overhear(asked, missed.mid(request->second.frame.start));
}

// A request that is open may be heard again as its own late echo, unless the adapter is known to give none.
bool Bus::isOwnEcho(const QByteArray &frame)
{
    const bool mustBeForeign = hasOtherMaster() && m_echo.state() == EchoFilter::State::Absent;
    return m_wire.openRequests().holds(frame) && !mustBeForeign;
}

// Takes note of each frame in turn. Gives how many of the bytes, from their start, lead up to the last one.
qsizetype Bus::overhear(const Endpoint &asked, const QByteArray &bytes)
{
    m_wire.takeRecent(); // so that overhearMissed() finds only what others have read
    if (bytes.isEmpty() || m_wire.isGateway())
        return 0;
    // A frame that was whole before these bytes came is older than the request that it now seems to fit.
    qsizetype old = m_unexplained.size();
    m_unexplained += bytes;
    while (isMoreThanNoise(m_unexplained)) {
        const auto request = firstRequestIn(m_unexplained);
        const auto reply =
            firstKnownReply(request ? m_unexplained.left(request->second.frame.start) : m_unexplained);
        if (!reply && !request)
            break;
        const Frame &found = reply ? *reply : request->second.frame;
        const QByteArray frame = m_unexplained.mid(found.start, found.size);
        m_unexplained.remove(0, found.end());
        old -= found.end();
        if (old >= 0)
            continue;
        if (reply) {
            noteOverheardReply(asked, frame);
        } else if (!isOwnEcho(frame)) {
            if (!hasOtherMaster())
                warn(Tr::tr(
                    "Another master is talking on %1. Replies that may be its own are left out, so work is slower and may fail: disconnect it, or only listen."));
            m_otherMaster.noteRequest({{request->first, request->second.address, asked.line},
                                       frame,
                                       request->second.findReply,
                                       clock().now()});
        }
    }
    m_wire.openRequests().dropExpired(clock().now());
    const qsizetype explained = std::max<qsizetype>(bytes.size() - m_unexplained.size(), 0);
    m_unexplained = m_unexplained.right(longestOverheardFrame);
    return explained;
}

std::optional<Frame> Bus::firstKnownReply(const QByteArray &bytes)
{
    std::optional<Frame> first;
    const auto consider = [&](const FrameFinder &find) {
        const auto found = find ? find(bytes) : std::nullopt;
        if (found && (!first || found->start < first->start))
            first = found;
    };
    if (const auto *foreign = m_otherMaster.openRequest())
        consider(foreign->findReply);
    for (const OpenRequests::Entry &entry : m_wire.openRequests().all())
        consider(entry.findReply);
    for (const auto &[key, speaker] : m_speakers)
        consider(m_wire.port().keepsTiming() ? FrameFinder() : speaker.findReply);
    return first;
}

void Bus::noteOverheardReply(const Endpoint &asked, const QByteArray &frame)
{
    const Time now = clock().now();
    OpenRequests::Entries ours = m_wire.openRequests().fitting(asked, frame);
    const bool mayBeForProbe = std::erase_if(ours, std::mem_fn(&OpenRequests::Entry::isProbe)) > 0;
    std::erase_if(ours,
                  [now](const OpenRequests::Entry &entry) { return entry.sent >= now; }); // it was here first
    if (isForOtherMaster(frame)) {
        const bool isAwaited =
            !ours.empty()
            && now < ours.back().sent + timeoutOf(ours.back().to) + asked.line.wireTime(frame.size());
        if (!m_otherMaster.noteReply(isAwaited))
            return;
    }
    if (!ours.empty())
        noteLateReply(ours, frame);
    else if (!mayBeForProbe && !hasOtherMaster())
        noteUnaskedReply(frame);
}

void Bus::noteUnaskedReply(const QByteArray &frame)
{
    const auto isNewFrom = [&](const auto &entry) {
        const Speaker &speaker = entry.second;
        return speaker.findReply && speaker.findReply(frame) && frame != speaker.answers.front().frame;
    };
    if (m_wire.port().keepsTiming() || std::ranges::none_of(m_speakers, isNewFrom))
        return;
    if (!m_copiedReplies.isPresent(clock().now()))
        warn(Tr::tr(
            "Replies that were not asked for arrive on %1: the server may be copying another client's. A value can then be another register's, so disconnect that client."));
    m_copiedReplies.note(clock().now());
}

// `ours` are the open requests that it fits.
void Bus::noteLateReply(const OpenRequests::Entries &ours, const QByteArray &frame)
{
    const Time now = clock().now();
    OpenRequests &open = m_wire.openRequests();
    const OpenRequests::Entry &oldest = ours.front();
    const auto isToSameDevice = [&](const OpenRequests::Entry &entry) {
        return entry.to.isSameDevice(oldest.to);
    };
    // Each device answers in order. But a reply without an address may be any device's, and any reply may be
    // to a probe, to another master, or to a request from before our time.
    if (std::ranges::all_of(ours, isToSameDevice) && !open.holdsProbeOf(oldest.to)
        && !m_otherMaster.mayHaveDrawn(frame, now) && !hasUnknownPast(oldest.to, now))
        open.closeThrough(oldest.to, oldest.sent);
    if (now - oldest.sent <= timeoutOf(oldest.to) || m_copiedReplies.isPresent(now))
        return;
    Peer &peer = m_peers[keyOf(oldest.to)];
    ++peer.stats.late;
    QByteArrayList requests;
    for (const OpenRequests::Entry &entry : ours)
        requests.append(entry.frame);
    peer.delay.noteLateReply(requests, now - oldest.sent, now);
}

bool Bus::isForOtherMaster(const QByteArray &frame)
{
    const auto *foreign = m_otherMaster.openRequest();
    if (!foreign || !foreign->findReply(frame))
        return false;
    const bool isMeasured = m_peers[keyOf(foreign->to)].delay.isMeasuredSince({});
    const Duration longest =
        isMeasured ? timeoutOf(foreign->to) + foreign->to.line.wireTime(frame.size()) + usbBatchWait
                   : longestReplyDelay;
    return clock().now() < foreign->heardAt + longest;
}

void Bus::warn(const QString &sentence)
{
    if (m_onWarning)
        m_onWarning(sentence.arg(m_wire.port().name()));
}

} // namespace md

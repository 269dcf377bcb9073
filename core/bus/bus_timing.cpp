#include "bus/bus.h"

namespace md {

namespace {

// A write cannot be asked twice to make sure, so a second copy of the last reply gets time to show.
constexpr Duration pauseBeforeWrite = 20ms;
// Another master that leaves no gap is not waited for any longer.
constexpr Duration longestWaitForOtherMaster = 1s;

std::optional<Duration> unlessZero(Duration duration)
{
    return duration > Duration() ? std::optional(duration) : std::nullopt;
}

} // namespace

Duration Bus::timeoutOf(const Endpoint &device) const
{
    if (device.timeout)
        return *device.timeout;
    const KnownQuirks known = m_quirks->of(device);
    if (m_wire.isGateway())
        return known.manual.timeout.value_or(
            std::max(known.inForce().timeout.value_or(Duration()), gatewayTimeout));
    return known.inForce().timeout.value_or(defaultTimeout);
}

Duration Bus::timeoutOf(const Request &request) const
{
    return timeoutOf(request.to) + request.options.extraWait;
}

Status Bus::waitUntilReady(const Request &request, const Attempt &which)
{
    overhearMissed(request.to);
    // What has come since the last transaction is seen to before any request is given up.
    if (!m_wire.openRequests().all().empty() || hasOtherMaster()) {
        MD_LET(waiting, m_wire.read(clock().now()));
        noteUnexpected(request.to, waiting);
    }
    const Time quietUntil =
        std::max({which.notBefore, speakerOf(request).quietUntil, m_speakers[keyOf(request.to)].quietUntil});
    MD_TRY(listenUntil(request.to, [&] { return std::max(quietUntil, readyAt(request, which)); }));
    m_wire.openRequests().dropExpired(clock().now());
    if (!hasOtherMaster())
        return {};

    // The other master gets its reply first.
    return listenUntil(request.to, [&, giveUp = clock().now() + longestWaitForOtherMaster] {
        const auto *foreign = m_otherMaster.openRequest();
        const Time answeredBy = foreign ? foreign->heardAt + timeoutOf(foreign->to) : Time();
        return std::min(std::max(answeredBy, m_wire.lastActivity() + request.to.line.silentInterval()),
                        giveUp);
    });
}

void Bus::keepQuietUntil(const Request &request, Time time)
{
    for (Speaker *speaker : {&m_speakers[keyOf(request.to)], &speakerOf(request)})
        speaker->quietUntil = std::max(speaker->quietUntil, time);
}

Time Bus::readyAt(const Request &request, const Attempt &which)
{
    const Peer &peer = peerOf(request);
    const std::optional<Time> last = peer.rest.lastTransaction();
    if (!last)
        return {};
    // The delay of a late device can be measured only once it has no more replies to give.
    const bool isToBeMeasured =
        peer.delay.isToBeMeasuredBy(request.frame, clock().now()) && mayLearnTimeout(request);
    const Time free =
        std::max(peer.busy.until, isToBeMeasured ? m_wire.openRequests().clearAt(request.to) : Time());
    const KnownQuirks known = m_quirks->of(request.to);
    if (known.manual.rest)
        return std::max(free, *last + *known.manual.rest);

    auto purpose = RestLearner::Purpose::Once;
    if (request.repeatable)
        purpose = which.isLast ? RestLearner::Purpose::Question : RestLearner::Purpose::Trial;
    return std::max({free, *last + known.declared.rest.value_or(Duration()),
                     peer.rest.earliest(request.frame, purpose, known.learnt.rest.value_or(Duration()))});
}

Duration Bus::pauseBefore(const Request &request, const Attempt &which)
{
    Duration pause{};
    if (m_lastSpeaker != keyOf(request.to)) {
        const KnownQuirks known = m_quirks->of(request.to);
        Duration learnt = known.learnt.pause.value_or(Duration());
        if (!which.isLast)
            learnt = peerOf(request).pause.forTrial(learnt);
        pause = known.manual.pause.value_or(std::max(learnt, known.declared.pause.value_or(Duration())));
    }
    if (!request.repeatable && !request.options.isHurried
        && request.findReply(speakerOf(request).answers.front().frame))
        pause = std::max(pause, pauseBeforeWrite);
    return pause;
}

bool Bus::mayLearnTimeout(const Request &request) const
{
    return request.repeatable && !m_wire.isGateway() && !request.to.timeout
           && !m_quirks->of(request.to).manual.timeout;
}

void Bus::learnDelay(const Request &request, const Answer &answer)
{
    ReplyDelay &known = peerOf(request).delay;
    const Duration delay = answer.delay - request.options.extraWait;
    known.noteMeasurement(delay, clock().now());
    if (mayLearnTimeout(request))
        m_quirks->learnDelay(request.to, delay);
    if (known.needsNoLongTimeout())
        m_quirks->edit(request.to, [](KnownQuirks &quirks) { quirks.learnt.timeout.reset(); });
}

void Bus::learnFromReply(const Request &request, Time sent, bool followsNeighbour)
{
    Peer &peer = peerOf(request);
    m_quirks->edit(request.to, [&](KnownQuirks &known) {
        const Duration rest =
            peer.rest.noteAnswer(request.frame, sent, clock().now(), known.learnt.rest.value_or(Duration()));
        if (!known.manual.rest)
            known.learnt.rest = unlessZero(rest);
        if (followsNeighbour && !known.manual.pause)
            known.learnt.pause = unlessZero(peer.pause.noteAnswer(known.learnt.pause.value_or(Duration())));
    });
}

void Bus::learnFromSilence(const Request &request, Time sent, Time sentUntil)
{
    peerOf(request).rest.noteSilence(request.frame, sent, sentUntil,
                                     m_quirks->of(request.to).learnt.rest.value_or(Duration()));
}

} // namespace md

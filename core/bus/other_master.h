#pragma once

#include "bus/endpoint.h"
#include "bus/framing.h"

namespace md {

// Somebody or something that disturbs a line. It counts as present for a minute after it was last heard.
class Disturbance
{
public:
    bool isPresent(Time now) const { return now < m_presentUntil; }
    void note(Time now) { m_presentUntil = now + std::chrono::minutes(1); }

private:
    Time m_presentUntil{};
};

// What is known of another master on the line. A master waits for each reply, so only its latest request
// counts.
class OtherMaster
{
public:
    struct Question
    {
        Endpoint to;
        QByteArray frame;
        FrameFinder findReply;
        Time heardAt{};
    };

    void noteRequest(Question question);
    // Takes note of a reply that fits its open request. If we await such a reply too, it takes two to be sure
    // that both have come. Gives whether this one was that second.
    bool noteReply(bool isAwaitedByUs);

    bool isPresent(Time now) const { return m_presence.isPresent(now); }
    // Null once it has been answered.
    const Question *openRequest() const { return m_isOpen ? &m_latest : nullptr; }
    // A master repeats itself, and a repetition may be drowned by a request of ours. So these two look at its
    // latest request even if that has been answered.
    bool asks(const QByteArray &request, Time now) const;
    bool mayHaveDrawn(const QByteArray &reply, Time now) const;

private:
    Disturbance m_presence;
    Question m_latest;
    bool m_isOpen = false;
    int m_replies = 0;
};

} // namespace md

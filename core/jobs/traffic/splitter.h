#pragma once

#include "device/dissector.h"

namespace md::traffic {

// Cuts what is overheard on a line into requests and replies, and pairs them. It goes by length and checksum,
// as USB adapters blur the gaps; time is used only to measure delays and to give up on a reply.
class Splitter
{
public:
    struct Options
    {
        LineSettings line;
        QList<Protocol> protocols = usualProtocols() + variantProtocols();
        QString framing;
        Duration timeout = 1s; // after which a request counts as unanswered, unless the next comes sooner
    };

    // The entry has no calendar time or port yet; `at` is when its first byte started.
    using Sink = std::function<void(TrafficEntry entry, Time at)>;

    Splitter(Options options, Sink sink) : m_options(std::move(options)), m_sink(std::move(sink)) {}

    // The last of the bytes arrived `now`. Call it with none as well, so that it sees the silence.
    void feed(const QByteArray &bytes, Time now);

private:
    struct Pending
    {
        Endpoint device;
        QByteArray frame;
        Time end{};
        // Where replies look like requests, listening may have begun in between.
        bool mayBeReply = false;
    };

    // What the master has lately waited for in vain at one address.
    struct Debt
    {
        std::optional<Pending> write; // one whose reply would be a copy of it
        Duration waited{};            // the longest
        bool isOutOfStep = false;     // its reply is likely to come after the next request
    };

    bool isLateCopy(const FrameMatch &found) const;
    void split(bool isIdle);
    FrameMatch frameAt(qsizetype start) const;
    Overheard overheard(Protocol protocol, qsizetype start, qsizetype size) const;
    void takeJunk(qsizetype size);
    void takeFrame(const FrameMatch &found);
    void giveUp();
    Time startOf(qsizetype index) const;
    void drop(qsizetype size);

    Options m_options;
    Sink m_sink;
    QByteArray m_bytes;
    QList<Time> m_arrivals; // when each byte was complete
    qsizetype m_junk = 0;   // leading bytes at which no frame starts
    Time m_lastArrival = -1h;
    bool m_isIdle = false; // no more bytes belong with these
    bool m_hasHeardFrame = false;
    std::optional<Pending> m_pending;
    QHash<int, Debt> m_debts;       // by address, until its next reply in turn
    QHash<int, bool> m_checksums;   // by address, as its last reply showed
    QHash<int, Duration> m_slowest; // by address, of the replies that could not be a repeated request
};

} // namespace md::traffic

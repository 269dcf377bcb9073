#pragma once

#include "bus/endpoint.h"

#include <deque>
#include <mutex>

namespace md {

struct TrafficEntry
{
    enum class Kind {
        Request,
        Reply,
        Silence, // no bytes: the wait for a reply ran out
        Garbled, // bytes that hold no valid reply
        Stray,   // bytes that nobody asked for
    };

    Kind kind = Kind::Request;
    QDateTime time;
    QString port;
    Endpoint device;
    QByteArray bytes;
    QByteArray request;            // the frame that a reply answers
    std::optional<Duration> delay; // from the end of the request to the start of the reply
    bool isOverheard = false;      // an exchange of another master
};

// The most recent frames of all ports. Workers append; any thread may read.
class TrafficLog
{
public:
    static constexpr std::size_t capacity = 20000;

    void append(TrafficEntry entry);
    // The entries added since the last call with this cursor, which starts at zero.
    std::vector<TrafficEntry> readNew(quint64 &cursor) const;

private:
    mutable std::mutex m_mutex;
    std::deque<TrafficEntry> m_entries;
    quint64 m_total = 0;
};

} // namespace md

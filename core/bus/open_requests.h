#pragma once

#include "bus/endpoint.h"
#include "bus/framing.h"

#include <deque>

namespace md {

// No reply is expected later than this after its request: five seconds, and a margin.
constexpr Duration longestReplyDelay = 5300ms;

// Our requests that may still draw a reply, oldest first.
//
// A serial frame does not say which request it answers, and a request that had no reply in time may have been
// lost or may be answered yet. So it stays here until a reply is put down to it, a later request to its
// device is known to have been answered, or longestReplyDelay has passed. The list may hold too many, never
// too few.
class OpenRequests
{
public:
    struct Entry
    {
        Endpoint to;
        QByteArray frame;
        FrameFinder findReply; // empty for a probe, which may draw any reply from its device
        Time sent{};

        bool isProbe() const { return !findReply; }
    };
    using Entries = std::vector<Entry>;

    void add(Entry entry);
    void dropExpired(Time now);
    void close(const QByteArray &frame);
    void dropProbes(const Endpoint &device);
    // The device has answered the request that was sent then, so it will answer none before it.
    void closeThrough(const Endpoint &device, Time sent);

    const std::deque<Entry> &all() const { return m_entries; }
    bool holds(const QByteArray &frame) const;
    bool holdsProbeOf(const Endpoint &device) const;
    // Those that this whole frame may answer, if it comes from the device.
    Entries fitting(const Endpoint &device, const QByteArray &reply) const;
    // When the last request to the device expires.
    Time clearAt(const Endpoint &device) const;

    // Late replies come as far apart as their requests were sent.
    static bool explainSpacing(const Entries &entries, Duration spacing);
    // The shortest spacing from `shortest` on that they clearly do not explain.
    static Duration unusedSpacing(const Entries &entries, Duration shortest);

private:
    std::deque<Entry> m_entries;
};

// How much two delays of about this length may differ on a steady line.
Duration jitterOf(Duration delay);

} // namespace md

#pragma once

#include "bus/traffic_log.h"
#include "device/dissector.h"

namespace md::traffic {

// A frame of the log with what was known of its device at the time. Its words are worked out on demand,
// since most frames scroll past unread.
struct Heard
{
    TrafficEntry entry;
    ProfileRef profile; // never null
    QString name;       // its tag, model and address

    // Silence, garbled or stray bytes, or a refusal.
    bool isError() const;
};

// Says what frames mean. It belongs to one thread.
class Explainer
{
public:
    explicit Explainer(const Catalog &catalog) : m_catalog(catalog) {}

    // What is known to be at an endpoint. The tag may be empty.
    void setDevice(const QString &port, const Endpoint &endpoint, const QString &model,
                   const QString &tag = {});
    void forgetDevices() { m_devices.clear(); }
    // Null unless the model is known.
    ProfileRef profileAt(const QString &port, const Endpoint &endpoint) const;

    // A device that tells its name in passing is known from then on.
    Heard hear(TrafficEntry entry);
    // The same without learning.
    Heard describe(TrafficEntry entry) const;
    // The name, then what is said of its signals if anything, then words such as "set high threshold 2.4 V".
    QString explain(const Heard &heard, const QString &ofSignals = {}) const;

    // Whether the request is known to change nothing.
    bool onlyReads(const Heard &request) const;

private:
    using Key = std::tuple<QString, Protocol, int, int>;

    struct Known
    {
        ProfileRef profile;
        QString tag;
    };

    static Key keyOf(const QString &port, const Endpoint &endpoint);
    void learn(const TrafficEntry &entry);

    const Catalog &m_catalog;
    std::map<Key, Known> m_devices;
};

// What bytes are taken for when nothing says more: the first usual protocol that is shown in hex.
Protocol binaryProtocol();
// A request that nobody answers.
bool isBroadcast(const TrafficEntry &entry);
// A text protocol without its line ending, everything else in hex.
QString frameText(const TrafficEntry &entry, bool alwaysHex = false);
// "request", "reply", "silence", "garbled" or "stray".
QString kindKey(TrafficEntry::Kind kind);
// "→", "←" or "×" and the like: the direction without colour.
QString kindSymbol(TrafficEntry::Kind kind);
// "2.1 ms"; empty if there is none.
QString delayText(std::optional<Duration> delay);

} // namespace md::traffic

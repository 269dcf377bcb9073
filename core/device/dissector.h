#pragma once

#include "bus/bus.h"
#include "device/driver.h"
#include "device/profile/catalog.h"

namespace md::traffic {

// The settings around the typed text.
struct Typing
{
    std::optional<Protocol> protocol; // none: the text itself decides
    std::optional<int> address;       // of the chosen device, for the "AA" of a manual
    LineSettings line;
    bool checksum = false;
    QString framing;
    std::optional<Duration> timeout;
};

struct Outgoing
{
    Endpoint to;
    QByteArray body;
    bool isBroadcast = false;
    QStringList notes; // what was made of the text

    // As it goes on the wire.
    QByteArray frame() const;
};

struct Completion
{
    QString text;
    QString meaning;
};

// What a listener has heard and not yet cut into frames, and what it knows of the conversation.
struct Overheard
{
    struct Request
    {
        Endpoint device;
        QByteArray frame;
    };

    QByteArray bytes; // from where a frame might start
    LineSettings line;
    QString framing;
    bool isIdle = false;            // no more bytes belong with these
    std::optional<Request> pending; // the request that awaits a reply, if it is of the protocol asked
    // A reply that is a copy of its request is told from the master trying again only by coming sooner.
    bool isTooLateForReply = false;
    QHash<int, bool> checksums; // by address, as its last reply showed

    bool repeatsRequest(qsizetype size) const
    {
        return isTooLateForReply && bytes.left(size) == pending->frame;
    }
};

// What the first of the overheard bytes are.
struct FrameMatch
{
    enum class Kind { Nothing, Incomplete, Request, Reply, UnpairedReply };

    Kind kind = Kind::Nothing;
    qsizetype size = 0;
    Endpoint device;

    bool isFrame() const { return kind != Kind::Nothing && kind != Kind::Incomplete; }
};

// What a listener remembers of one device. A reply may need it to be understood: a scale, an input range.
struct Recollection
{
    struct Exchange
    {
        QByteArray request; // the body
        TrafficEntry outcome;
        qint64 time = 0; // milliseconds since 1970
        bool isWrite = false;
        bool isAccepted = false; // the outcome is a reply, no refusal, and surely to this request
        QByteArray replyBefore;  // the frame of the last reply on this subject before the outcome
    };

    std::map<QByteArray, Exchange> exchanges; // the latest on each subject
    Values hints;                             // settings that are known from elsewhere
};

// The longest frame that a listener waits for.
constexpr qsizetype longestOverheardFrame = 256;

} // namespace md::traffic

namespace md {

// One protocol's frames for people: cut out of overheard bytes, put into words, and made from typed text.
// A "body" is a frame without its checksum or terminator, and may be of any length.
class Dissector
{
public:
    virtual ~Dissector() = default;

    virtual QByteArray frameOf(const Endpoint &device, const QByteArray &body) const = 0;
    virtual QByteArray bodyOf(const Endpoint &device, const QByteArray &frame) const = 0;
    // Whether frames are shown as text rather than in hex.
    virtual bool isText() const { return false; }
    virtual bool isBroadcast(const Endpoint &, const QByteArray & /*frame*/) const { return false; }

    // Listening.
    virtual traffic::FrameMatch match(const traffic::Overheard &heard) const = 0;
    // The last resort for bytes in which no protocol has found a frame.
    virtual traffic::FrameMatch matchInJunk(const traffic::Overheard &) const { return {}; }
    virtual bool repliesLookLikeRequests() const { return false; }

    // Explaining. The request is empty if it was not heard.
    virtual QString explainRequest(const ProfileRef &profile, const QByteArray &request) const = 0;
    virtual QString explainBroadcast(const ProfileRef &profile, const QByteArray &request) const;
    virtual QString explainReply(const ProfileRef &profile, int address, const QByteArray &request,
                                 const QByteArray &reply) const = 0;
    virtual bool isRefusal(const QByteArray &reply) const = 0;
    // Whether the request is known to change nothing.
    virtual bool onlyReads(const ProfileRef &profile, const QByteArray &request) const = 0;
    // The model of a device that tells it in passing; null if this exchange does not.
    virtual ProfileRef recognise(const Catalog &, const QByteArray & /*request*/,
                                 const QByteArray & /*reply*/) const
    {
        return nullptr;
    }

    // Overheard values, through the profile's bindings. Requests and replies are bodies.
    // The request without the data that it writes, by which its repetitions are known.
    virtual QByteArray subjectOf(const ProfileRef &, const QByteArray &request) const { return request; }
    // Whether the request is known to change something.
    virtual bool isWrite(const ProfileRef &, const QByteArray & /*request*/) const { return false; }
    // Whether the reply has the form of an answer to the request.
    virtual bool mayAnswer(const ProfileRef &, int /*address*/, const QByteArray & /*request*/,
                           const QByteArray & /*reply*/) const
    {
        return true;
    }
    // The size of the reply's frame; 0 if it is not known.
    virtual qsizetype replySize(const QByteArray & /*request*/) const { return 0; }
    // Those of the settings that the reply to this request holds whole.
    virtual SettingList askedFor(const ProfileRef &, const SettingList &,
                                 const QByteArray & /*request*/) const
    {
        return {};
    }
    // The raw keys of what the request reads.
    virtual QStringList rawKeysOf(const QByteArray & /*request*/) const { return {}; }
    // For settings that the reply's request has asked for.
    virtual Readings readingsIn(const ProfileRef &, const SettingList &, const TrafficEntry & /*reply*/,
                                const traffic::Recollection &) const
    {
        return {};
    }
    // What the request writes: to the profile's settings, or else to raw keys.
    virtual Values writtenBy(const ProfileRef &, const QByteArray & /*request*/,
                             const traffic::Recollection &) const
    {
        return {};
    }

    // Auditing. The values of which the request reads only a part.
    virtual SettingList splitBy(const Profile &, const QByteArray & /*request*/) const { return {}; }
    // For a refused request, a sentence about a near one that fits the profile; empty if there is none.
    virtual QString correctionOf(const Profile &, const QByteArray & /*request*/) const { return {}; }

    // The terminal. Whether requests are typed as in the manuals, with "AA" for the address, and not in hex.
    virtual bool takesTextCommands() const { return false; }
    // Whether typed text can only be meant for this protocol.
    virtual bool claims(const QString & /*text*/) const { return false; }
    // Fills in the body, the address and the notes from ASCII text.
    virtual Status parseTyped(const QString &text, const traffic::Typing &typing,
                              traffic::Outgoing &out) const = 0;
    // Where the device may be after this request, if that is another address. The profile may be null.
    virtual Result<std::vector<Endpoint>> destinationsOf(Bus &, const Catalog &, const traffic::Outgoing &,
                                                         const ProfileRef &) const
    {
        return std::vector<Endpoint>();
    }
    // Sends it once and gives the reply's body, which may come from `newAddress`.
    virtual Result<QByteArray> exchange(Bus &bus, const traffic::Outgoing &outgoing,
                                        int newAddress) const = 0;
    // The same for a broadcast, which most devices do not answer.
    virtual Result<std::optional<QByteArray>> broadcast(Bus &bus, const traffic::Outgoing &outgoing) const;
    // The device's requests with its address filled in, reads first. A write stops short of its data.
    virtual std::vector<traffic::Completion> completions(const Profile &profile, int address) const = 0;
};

// For the implementations: bytes in hex as manuals print them.
Result<QByteArray> parseTypedBytes(const QString &text);
Status checkTypedLength(const QByteArray &body, qsizetype most);

} // namespace md

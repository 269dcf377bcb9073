#include "jobs/traffic/explainer.h"

#include "base/text.h"

namespace md::traffic {
namespace {

using EntryKind = TrafficEntry::Kind;

QByteArray bodyOf(const Endpoint &device, const QByteArray &frame)
{
    return device.protocol->dissector->bodyOf(device, frame);
}

} // namespace

Protocol binaryProtocol()
{
    for (const Protocol protocol : usualProtocols()) {
        if (!protocol->dissector->isText())
            return protocol;
    }
    return Protocol();
}

bool isBroadcast(const TrafficEntry &entry)
{
    return entry.device.protocol->dissector->isBroadcast(entry.device, entry.bytes);
}

QString frameText(const TrafficEntry &entry, bool alwaysHex)
{
    QByteArray line = entry.bytes;
    if (line.endsWith("\r\n"))
        line.chop(2);
    else if (line.endsWith('\r'))
        line.chop(1);
    const bool isFrame = entry.kind == EntryKind::Request || entry.kind == EntryKind::Reply;
    const QString text = printable(line);
    // Damaged bytes are shown as text only while they still read as such.
    const bool isText = entry.device.protocol->dissector->isText() && !line.isEmpty()
                        && (isFrame || text.size() < 2 * line.size());
    return isText && !alwaysHex ? text : hexBytes(entry.bytes);
}

QString kindKey(EntryKind kind)
{
    constexpr const char *keys[] = {"request", "reply", "silence", "garbled", "stray"};
    return keys[static_cast<int>(kind)];
}

QString kindSymbol(EntryKind kind)
{
    return QStringLiteral("→←×!?").mid(static_cast<int>(kind), 1);
}

QString delayText(std::optional<Duration> delay)
{
    return delay ? Tr::tr("%1 ms").arg(shownNumber(QString::number(toMilliseconds(*delay), 'f', 1)))
                 : QString();
}

bool Heard::isError() const
{
    if (entry.kind != EntryKind::Reply)
        return entry.kind != EntryKind::Request;
    return entry.device.protocol->dissector->isRefusal(bodyOf(entry.device, entry.bytes));
}

Explainer::Key Explainer::keyOf(const QString &port, const Endpoint &endpoint)
{
    return {port, endpoint.protocol, endpoint.address, endpoint.line.baud};
}

void Explainer::setDevice(const QString &port, const Endpoint &endpoint, const QString &model,
                          const QString &tag)
{
    if (const auto profile = m_catalog.find(model))
        m_devices[keyOf(port, endpoint)] = {*profile, tag};
}

ProfileRef Explainer::profileAt(const QString &port, const Endpoint &endpoint) const
{
    const auto known = m_devices.find(keyOf(port, endpoint));
    if (known == m_devices.end() || known->second.profile->isGeneric())
        return nullptr;
    return known->second.profile;
}

void Explainer::learn(const TrafficEntry &entry)
{
    const Endpoint &device = entry.device;
    if (entry.kind != EntryKind::Reply || profileAt(entry.port, device))
        return;
    const QByteArray request = bodyOf(device, entry.request);
    const QByteArray reply = bodyOf(device, entry.bytes);
    if (const ProfileRef profile = device.protocol->dissector->recognise(m_catalog, request, reply))
        m_devices[keyOf(entry.port, device)].profile = profile;
}

Heard Explainer::hear(TrafficEntry entry)
{
    learn(entry);
    return describe(std::move(entry));
}

Heard Explainer::describe(TrafficEntry entry) const
{
    const ProfileRef profile = profileAt(entry.port, entry.device);
    const auto known = m_devices.find(keyOf(entry.port, entry.device));
    QString name = QString("%1 #%2").arg(profile ? profile->model : protocolTitle(entry.device.protocol),
                                         QString::number(entry.device.address));
    if (known != m_devices.end() && !known->second.tag.isEmpty())
        name = QString("%1 (%2)").arg(known->second.tag, name);
    const ProfileRef shown = profile ? profile : m_catalog.generic(entry.device.protocol);
    return {std::move(entry), shown, name};
}

QString Explainer::explain(const Heard &heard, const QString &ofSignals) const
{
    const TrafficEntry &entry = heard.entry;
    const QByteArray body = bodyOf(entry.device, entry.bytes);
    const Dissector &dissector = *entry.device.protocol->dissector;
    QString words;
    switch (entry.kind) {
    case EntryKind::Request:
        if (isBroadcast(entry))
            return dissector.explainBroadcast(heard.profile, body);
        words = dissector.explainRequest(heard.profile, body);
        break;
    case EntryKind::Reply:
        words = dissector.explainReply(heard.profile, entry.device.address,
                                       bodyOf(entry.device, entry.request), body);
        break;
    case EntryKind::Silence:
        words = Tr::tr("no reply");
        break;
    case EntryKind::Garbled:
        words = Tr::tr("a garbled reply");
        break;
    case EntryKind::Stray:
        return Tr::tr("Stray bytes: noise, a late reply or another master");
    }
    return heard.name + ": " + (ofSignals.isEmpty() ? words : ofSignals + "; " + words);
}

bool Explainer::onlyReads(const Heard &request) const
{
    const Endpoint &device = request.entry.device;
    return device.protocol->dissector->onlyReads(request.profile, bodyOf(device, request.entry.bytes));
}

} // namespace md::traffic

#include "jobs/traffic/sniffer.h"

#include "base/wording.h"
#include "jobs/traffic/explainer.h"

namespace md::traffic {
namespace {

constexpr Duration listeningStep = 20ms;
// At a wrong rate a frame turns into junk, so junk is the sign to move on. Silence says little: the master
// may be between two cycles, so each round waits longer.
constexpr qint64 junkThatRulesOut = 300;
constexpr Duration patienceWithJunk = 600ms;
constexpr Duration patienceWithSilence = 2s;
constexpr Duration patienceWithLikeliest = 30s;
constexpr qint64 junkThatUnlocks = 1000;

} // namespace

std::optional<Duration> SeenDevice::meanDelay() const
{
    return replies > 0 ? std::optional(totalDelay / replies) : std::nullopt;
}

double SeenDevice::errorRate() const
{
    const qint64 settled = replies + silences + garbled;
    return settled > 0 ? static_cast<double>(refusals + silences + garbled) / static_cast<double>(settled)
                       : 0;
}

QStringList SeenDevice::headers()
{
    return {Tr::tr("Device"),     Tr::tr("Model"),
            Tr::tr("Requests"),   Tr::tr("No reply"),
            Tr::tr("Garbled"),    Tr::tr("Refused"),
            Tr::tr("Error rate"), Tr::tr("Reply time, ms: min / mean / max")};
}

QStringList SeenDevice::cells(const QString &model) const
{
    QStringList delays;
    for (const auto &delay : {fastest, meanDelay(), slowest}) {
        if (delay)
            delays.append(shownNumber(QString::number(toMilliseconds(*delay), 'f', 1)));
    }
    return {endpoint.text(),
            model,
            QString::number(requests),
            QString::number(silences),
            QString::number(garbled),
            QString::number(refusals),
            shownNumber(QString::number(errorRate() * 100, 'f', 1)) + '%',
            delays.join(" / ")};
}

QString SniffReport::text() const
{
    if (isLocked && frames > 0) {
        return knowsLine ? Tr::tr("Listening at %1. Frames: %2.").arg(line.text(), QString::number(frames))
                         : Tr::tr("Listening. Frames: %1.").arg(frames);
    }
    const QString state = !knowsLine ? Tr::tr("Listening.")
                          : isLocked ? Tr::tr("Listening at %1.").arg(line.text())
                                     : Tr::tr("Looking for the baud rate: trying %1.").arg(line.text());
    return state + ' ' + diagnosis();
}

QString SniffReport::diagnosis() const
{
    return bytes == 0
               ? Tr::tr("Nothing has been heard: check that the master is running.")
               : Tr::tr(
                   "Bytes arrive but form no frame: check the baud rate, and that A and B are not swapped.");
}

Sniffer::Sniffer(Wire &wire, Options options, Sink sink)
    : m_wire(wire), m_options(std::move(options)), m_sink(std::move(sink))
{
    const bool namesBauds = !m_options.bauds.isEmpty();
    const bool namesFormats = !m_options.formats.isEmpty();
    if (!namesBauds)
        m_options.bauds = {9600, 19200, 115200, 38400, 57600, 4800, 2400, 1200, 230400};
    // A receiver that does not check parity hears 8O1 as it hears 8E1, and 8N2 as 8N1.
    if (!namesFormats)
        m_options.formats = {{.parity = Parity::None}, {.parity = Parity::Even}};
    for (const int baud : m_options.bauds) {
        for (const LineSettings &format : m_options.formats)
            m_candidates.append(format.withBaud(baud));
    }
    // The likely ones go first, and are tried even if they are not among the usual ones.
    for (auto line = m_options.likely.crbegin(); line != m_options.likely.crend(); ++line) {
        const LineSettings &format = namesFormats ? m_options.formats[0] : *line;
        const LineSettings likely = format.withBaud(namesBauds ? m_options.bauds[0] : line->baud);
        m_candidates.removeAll(likely);
        m_candidates.prepend(likely);
    }
    m_report.knowsLine = wire.port().canChangeLine();
    if (!m_report.knowsLine)
        m_candidates.resize(1);
    m_report.line = m_candidates[0];
    m_report.isLocked = m_candidates.size() == 1;
}

Status Sniffer::listenUntil(Time deadline)
{
    Clock &clock = m_wire.clock();
    while (clock.now() < deadline) {
        const auto bytes =
            tune().and_then([&] { return m_wire.read(std::min(deadline, clock.now() + listeningStep)); });
        if (!bytes) {
            m_splitter.reset(); // what was half heard cannot be finished
            return fail(bytes.error());
        }
        m_report.bytes += bytes->size();
        m_puzzlingBytes += bytes->size();
        if (!bytes->isEmpty() && !m_puzzledSince)
            m_puzzledSince = clock.now();
        m_splitter->feed(*bytes, clock.now());
        if (shouldMoveOn(clock.now()))
            moveOn();
    }
    return {};
}

Status Sniffer::tune()
{
    Status set = m_wire.setLine(m_report.line);
    while (!set && !set.error().stopsJob() && ++m_unsupported < m_candidates.size()) {
        moveOn();
        set = m_wire.setLine(m_report.line);
    }
    MD_TRY(set);
    m_unsupported = 0;
    if (!m_splitter) {
        // These came under the previous settings, and must not vouch for the new ones.
        MD_TRY(m_wire.read(m_wire.clock().now()));
        m_options.splitting.line = m_report.line;
        m_splitter.emplace(m_options.splitting,
                           [this](TrafficEntry entry, Time at) { take(std::move(entry), at); });
        m_tunedAt = m_wire.clock().now();
        m_puzzledSince.reset();
        m_puzzlingBytes = 0;
    }
    return {};
}

bool Sniffer::shouldMoveOn(Time now) const
{
    if (m_candidates.size() == 1)
        return false;
    if (m_report.isLocked)
        return m_puzzlingBytes > junkThatUnlocks;
    const int patience = 1 << std::min<qsizetype>(m_tried / m_candidates.size(), 4);
    const bool isLikeliest = m_tried == 0 && !m_options.likely.isEmpty();
    if (!m_puzzledSince)
        return now - m_tunedAt > (isLikeliest ? patienceWithLikeliest : patienceWithSilence * patience);
    return m_puzzlingBytes > junkThatRulesOut * patience
           || now - *m_puzzledSince > patienceWithJunk * patience + m_report.line.wireTime(16);
}

void Sniffer::moveOn()
{
    // What has worked is tried first: a burst of noise is likelier than a master that has changed its rate.
    if (m_report.isLocked)
        m_candidates.move(m_candidates.indexOf(m_report.line), 0);
    m_tried = std::exchange(m_report.isLocked, false) ? 0 : m_tried + 1;
    m_report.line = m_candidates[m_tried % m_candidates.size()];
    m_splitter.reset();
}

void Sniffer::take(TrafficEntry entry, Time at)
{
    if (entry.kind == TrafficEntry::Kind::Request || entry.kind == TrafficEntry::Kind::Reply) {
        m_report.isLocked = true;
        m_puzzlingBytes = 0;
    }
    if (!m_report.isLocked)
        return; // junk of our own making
    m_report.count(entry);
    entry.time = m_wire.clock().wallTime(at);
    entry.port = m_wire.port().name();
    entry.isOverheard = true;
    if (m_sink)
        m_sink(entry);
    m_wire.log(std::move(entry));
}

void SniffReport::count(const TrafficEntry &entry)
{
    if (entry.kind == TrafficEntry::Kind::Stray) {
        strayBytes += entry.bytes.size();
        return;
    }
    const bool isRequest = entry.kind == TrafficEntry::Kind::Request;
    frames += isRequest || entry.kind == TrafficEntry::Kind::Reply ? 1 : 0;
    if (isRequest ? isBroadcast(entry) : entry.request.isEmpty())
        return;
    const auto rank = [](const Endpoint &at) { return std::tuple(at.protocol, at.address, at.line.baud); };
    auto seen = std::lower_bound(
        devices.begin(), devices.end(), rank(entry.device),
        [&](const SeenDevice &other, const auto &own) { return rank(other.endpoint) < own; });
    if (seen == devices.end() || !seen->endpoint.isSameDevice(entry.device))
        seen = devices.insert(seen, {entry.device});
    SeenDevice &device = *seen;
    if (device.requests == 0 || entry.delay)
        device.endpoint = entry.device;
    device.requests += isRequest ? 1 : 0;
    device.silences += entry.kind == TrafficEntry::Kind::Silence ? 1 : 0;
    device.garbled += entry.kind == TrafficEntry::Kind::Garbled ? 1 : 0;
    if (entry.delay) {
        ++device.replies;
        device.refusals += Heard{entry}.isError() ? 1 : 0;
        device.totalDelay += *entry.delay;
        device.fastest = std::min(device.fastest.value_or(*entry.delay), *entry.delay);
        device.slowest = std::max(device.slowest.value_or(*entry.delay), *entry.delay);
    }
}

} // namespace md::traffic

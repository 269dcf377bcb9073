#include "jobs/listening/feeds.h"

namespace md::traffic {
namespace {

constexpr Duration listeningTurn = 100ms;
constexpr Duration reportInterval = 300ms;

} // namespace

PortFeed::PortFeed(std::shared_ptr<Listener> listener, Sniffer::Options options)
    : m_listener(std::move(listener)), m_options(std::move(options))
{
}

Status PortFeed::listenFor(Wire &wire, Duration duration)
{
    if (!m_sniffer) {
        m_listener->setKnowsLine(wire.port().canChangeLine());
        m_sniffer.emplace(wire, m_options, [this](const TrafficEntry &entry) { m_listener->hear(entry); });
    }
    Clock &clock = wire.clock();
    const auto now = [&] { return clock.wallTime(clock.now()).toMSecsSinceEpoch(); };
    // First, so that a sleep of the laptop is known before the frames that follow it.
    if (wire.port().isOpen())
        m_listener->advance(now());
    Status listened = m_sniffer->listenUntil(clock.now() + duration);
    if (!listened && listened.error().kind == ErrorKind::PortLost)
        m_listener->notePortLost(now(), listened.error());
    return listened;
}

BusWorker::Task listeningTask(const std::shared_ptr<PortFeed> &feed,
                              const std::function<void(const SniffReport &, const Status &)> &report)
{
    return [feed, report, reportAt = Time()](Bus &bus) mutable {
        const Status listened = feed->listenFor(bus.wire(), listeningTurn);
        const Time now = bus.clock().now();
        if (report && now >= reportAt) {
            reportAt = now + reportInterval;
            report(feed->report(), listened);
        }
        return now + (listened ? Duration(1ms) : reportInterval);
    };
}

Status playCapture(const capture::CapturedFrames &frames, Listener &listener, const CancelToken &cancel,
                   const std::function<bool(const TrafficEntry &)> &beforeFrame)
{
    listener.setKnowsLine(frames.knowsLine());
    std::optional<QString> port;
    Status played = frames.forEach(listener.port(), cancel, [&](const TrafficEntry &entry) {
        if (!port)
            port = entry.port;
        if (entry.port != port)
            return true;
        if (beforeFrame && !beforeFrame(entry))
            return false;
        listener.hear(entry);
        return true;
    });
    listener.finish();
    return played;
}

QList<LineSettings> linesOf(const std::vector<ProjectDevice> &devices)
{
    std::map<LineSettings, int> counts;
    for (const ProjectDevice &device : devices)
        ++counts[device.info.endpoint.line];
    QList<LineSettings> lines;
    for (const auto &[line, count] : counts)
        lines.append(line);
    std::ranges::stable_sort(lines, std::greater(), [&](const LineSettings &line) { return counts[line]; });
    return lines;
}

} // namespace md::traffic

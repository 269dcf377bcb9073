#include "jobs/capture/captured_frames.h"

#include "jobs/traffic/splitter.h"

#include <queue>

namespace md::capture {

namespace {

using traffic::Splitter;
using PortEvents = CapturedFrames::PortEvents;

constexpr std::size_t eventsForChoosing = 400;
constexpr qsizetype longestStep = 4096; // the frames of one step are held together

QString capturedPortName(const QString &name, int port)
{
    return port == 1 ? name : name + " #" + QString::number(port);
}

bool hasEcho(const PortEvents &events, std::size_t steps)
{
    int balance = 0;
    qsizetype at = 0;
    for (std::size_t i = 0; i + 1 < steps; at += events.steps[i++].size) {
        const qsizetype size = events.steps[i].size;
        if (events.steps[i].kind != Event::Kind::Sent || size < 2)
            continue;
        qsizetype heard = 0;
        for (std::size_t next = i + 1; next < steps && events.steps[next].kind == Event::Kind::Received;
             ++next)
            heard += events.steps[next].size;
        const QByteArrayView bytes(events.bytes);
        balance += heard >= size && bytes.sliced(at, size) == bytes.sliced(at + size, size) ? 1 : -1;
    }
    return balance > 0;
}

// Mark and space parity stand for a ninth bit, and change in the middle of a frame.
LineSettings withoutNinthBit(LineSettings line)
{
    if (line.parity == Parity::Mark || line.parity == Parity::Space)
        line.parity = Parity::None;
    return line;
}

// Cuts the first `steps` of a port's events into frames as they are asked for.
class FrameCursor
{
public:
    using TimedFrame = std::pair<Time, TrafficEntry>;

    FrameCursor(const PortEvents &events, std::size_t steps, Splitter::Options options)
        : m_events(events), m_steps(steps), m_options(std::move(options)), m_echoes(hasEcho(events, steps))
    {
        startSplitting();
    }
    Q_DISABLE_COPY_MOVE(FrameCursor)
    ~FrameCursor() = default;

    // Null at the end.
    TimedFrame *next()
    {
        while (m_frames.empty() && m_step < m_steps) {
            takeStep(m_events.steps[m_step]);
            if (++m_step == m_steps)
                finish();
        }
        return m_frames.empty() ? nullptr : &m_frames.front();
    }

    void drop() { m_frames.pop_front(); }

private:
    void startSplitting()
    {
        m_splitter.emplace(
            m_options, [this](TrafficEntry entry, Time at) { m_frames.emplace_back(at, std::move(entry)); });
    }

    void finish() { m_splitter->feed({}, m_now + 2 * m_options.timeout); }

    void takeStep(const PortEvents::Step &step)
    {
        QByteArray bytes = m_events.bytes.mid(m_byte, step.size);
        m_byte += step.size;
        Time end = step.time;
        if (step.kind == Event::Kind::LineSet) {
            if (const LineSettings line = withoutNinthBit(m_events.lines[m_line++]); line != m_options.line) {
                finish();
                m_options.line = line;
                startSplitting();
            }
        } else if (step.kind == Event::Kind::Sent) {
            end += m_options.line.wireTime(bytes.size());
            m_expectedEcho = m_echoes ? m_expectedEcho.right(1024) + bytes : QByteArray();
        } else if (step.kind == Event::Kind::Received) {
            const qsizetype common = std::min(bytes.size(), m_expectedEcho.size());
            const bool isEcho = bytes.first(common) == m_expectedEcho.first(common);
            m_expectedEcho = isEcho ? m_expectedEcho.mid(common) : QByteArray();
            bytes.remove(0, isEcho ? common : 0);
        }
        if (!bytes.isEmpty()) {
            m_now = std::max(m_now, end);
            m_splitter->feed(bytes, m_now);
        }
    }

    const PortEvents &m_events;
    std::size_t m_steps;
    Splitter::Options m_options;
    bool m_echoes;
    std::optional<Splitter> m_splitter;
    std::deque<TimedFrame> m_frames;
    QByteArray m_expectedEcho;
    Time m_now{};
    // The next of each.
    std::size_t m_step = 0;
    std::size_t m_line = 0;
    qsizetype m_byte = 0;
};

// What a way of splitting makes of the start of a capture.
struct Understanding
{
    int exchanges = 0; // requests with their replies
    qsizetype bytes = 0;

    bool operator>(const Understanding &other) const
    {
        return std::tie(exchanges, bytes) > std::tie(other.exchanges, other.bytes);
    }
};

Understanding understandingOf(const PortEvents &events, const Splitter::Options &options)
{
    Understanding understood;
    for (FrameCursor frames(events, std::min(events.steps.size(), eventsForChoosing), options); frames.next();
         frames.drop()) {
        const TrafficEntry &entry = frames.next()->second;
        if (entry.kind == TrafficEntry::Kind::Request || entry.kind == TrafficEntry::Kind::Reply)
            understood.bytes += entry.bytes.size();
        understood.exchanges += entry.delay ? 1 : 0;
    }
    return understood;
}

Splitter::Options bestSplitting(const PortEvents &events)
{
    Splitter::Options best;
    Understanding most = understandingOf(events, best);
    // A framing without a check finds frames in anything, so it cannot outweigh a proper exchange.
    if (most.exchanges > 0)
        return best;
    for (const Protocol protocol : allProtocols()) {
        if (!protocol->needsOwnLine)
            continue;
        for (const QString &framing : framingsOf(protocol)) {
            const Splitter::Options options{.protocols = {protocol}, .framing = framing};
            if (const Understanding understood = understandingOf(events, options); understood > most) {
                best = options;
                most = understood;
            }
        }
    }
    return best;
}

} // namespace

Result<CapturedFrames> CapturedFrames::load(const QString &path)
{
    CapturedFrames frames;
    MD_LET(read, capture::load(path, [&](const Event &event) { frames.add(event); }));
    frames.m_capture = std::move(read);
    return frames;
}

CapturedFrames::CapturedFrames(Capture capture) : m_capture(std::move(capture))
{
    for (const Event &event : std::exchange(m_capture.events, {}))
        add(event);
}

void CapturedFrames::add(const Event &event)
{
    PortEvents &port = m_ports[event.port];
    if (event.kind == Event::Kind::Opened && !event.traits.canChangeLine)
        m_knowsLine = false;
    if (event.kind == Event::Kind::LineSet)
        port.lines.push_back(event.line);
    port.bytes += event.bytes;
    qsizetype left = event.bytes.size();
    do {
        port.steps.push_back({event.time, event.kind, static_cast<int>(std::min(left, longestStep))});
        left -= longestStep;
    } while (left > 0);
}

Status CapturedFrames::forEach(const QString &name, const CancelToken &cancel,
                               const std::function<bool(const TrafficEntry &)> &take) const
{
    std::map<int, FrameCursor> cursors;
    using Turn = std::pair<Time, int>; // of a port's next frame
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
    const auto enqueue = [&](int port) {
        if (const auto *frame = cursors.at(port).next())
            turns.emplace(frame->first, port);
    };
    for (const auto &[port, events] : m_ports) {
        cursors.try_emplace(port, events, events.steps.size(), bestSplitting(events));
        enqueue(port);
    }
    const QDateTime started = m_capture.started.toLocalTime();
    while (!turns.empty()) {
        if (cancel.isCancelled())
            return cancelled();
        const auto [at, port] = turns.top();
        turns.pop();
        TrafficEntry &entry = cursors.at(port).next()->second;
        entry.time = started.addMSecs(at.count() / 1000);
        entry.port = capturedPortName(name, port);
        if (!take(entry))
            break;
        cursors.at(port).drop();
        enqueue(port);
    }
    return {};
}

std::vector<ProjectDevice> reportedDevices(const Capture &capture)
{
    std::vector<ProjectDevice> devices;
    for (const QJsonObject &device : capture.devices) {
        if (const auto endpoint = Endpoint::fromJson(device["device"].toObject()))
            devices.push_back({.info = {*endpoint, device["model"].toString()}});
    }
    return devices;
}

void introduceDevices(const Capture &capture, const QString &name, traffic::Explainer &explainer)
{
    for (const ProjectDevice &device : reportedDevices(capture))
        explainer.setDevice(name, device.info.endpoint, device.info.model);
}

} // namespace md::capture

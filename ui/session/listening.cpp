#include "ui/session/listening.h"

#include "jobs/monitor/line_recording.h"
#include "ui/session/session_tags.h"

#include <QFileInfo>

namespace md::ui {
namespace {

constexpr std::size_t mostHeardEvents = 10000;
constexpr std::size_t mostKeptFrames = 200000;

// Holds each frame of a capture back until its time.
class CapturePacer
{
public:
    explicit CapturePacer(CancelToken cancel) : m_cancel(std::move(cancel)) {}

    void waitFor(const TrafficEntry &entry)
    {
        if (!m_first.isValid())
            m_first = entry.time;
        const Time due = m_start + std::chrono::milliseconds(m_first.msecsTo(entry.time));
        while (systemClock().now() < due && !m_cancel.isCancelled())
            systemClock().sleepUntil(std::min<Time>(due, systemClock().now() + 50ms));
    }

private:
    CancelToken m_cancel;
    Time m_start = systemClock().now();
    QDateTime m_first;
};

} // namespace

std::vector<TrafficEntry> HeardLine::framesAround(qint64 time) const
{
    std::vector<TrafficEntry> frames;
    for (auto second = m_kept.lower_bound(time - traffic::keptAroundEvent - traffic::LineSecond::length);
         second != m_kept.end() && second->first <= time + traffic::keptAroundEvent; ++second)
        frames.insert(frames.end(), second->second->frames.begin(), second->second->frames.end());
    return frames;
}

void HeardLine::addEvent(monitor::Event event)
{
    // The master's writes must not push the outages out.
    if (events.size() == mostHeardEvents) {
        const auto write =
            std::ranges::find(events, monitor::Event::Kind::MasterWrite, &monitor::Event::kind);
        events.erase(write == events.end() ? events.begin() : write);
    }
    m_keeper.noteEvent(event);
    takeKept();
    monitor::noteEnd(events, event);
    events.push_back(std::move(event));
    ++eventCount;
}

void HeardLine::addSecond(const traffic::LineSecondRef &second)
{
    timeline.add(*second);
    m_keeper.add(second);
    takeKept();
}

void HeardLine::takeKept()
{
    for (const traffic::LineSecondRef &second : m_keeper.takeKept()) {
        if (m_kept.emplace(second->time, second).second)
            m_keptFrames += second->frames.size();
    }
    for (; m_keptFrames > mostKeptFrames; m_kept.erase(m_kept.begin()))
        m_keptFrames -= m_kept.begin()->second->frames.size();
}

Listening::Listening(Session &session) : m_session(session)
{
    m_timer.setInterval(250ms);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        for (const QString &port : ports()) {
            drain(port);
            listDevices(port);
        }
        emit updated();
    });
    connect(&session.service<SessionTags>(), &SessionTags::changed, this, &Listening::shareKnowledge);
    connect(&session, &Session::catalogChanged, this, &Listening::shareKnowledge);
    connect(&session, &Session::deviceAdded, this, &Listening::shareKnowledge);
    connect(&session, &Session::deviceChanged, this, &Listening::shareKnowledge);
    connect(&session.project(), &OpenProject::changed, this, &Listening::shareKnowledge);
    connect(&session.project(), &OpenProject::opened, this, &Listening::shareKnowledge);
    connect(&session, &Session::portsChanged, this, [this] {
        for (const QString &port : ports()) {
            if (!m_session.ports().contains(port))
                stop(port);
        }
    });
}

Listening::~Listening()
{
    for (auto &[port, source] : m_sources) {
        source.cancel.cancel();
        if (source.player)
            source.player->wait();
    }
}

traffic::Listener::Knowledge Listening::knowledgeOf(const QString &port) const
{
    traffic::Listener::Knowledge knowledge{.planned = m_session.project().port(port).devices,
                                           .tags = m_session.service<SessionTags>().on(port)};
    for (const auto &[id, record] : m_session.devices()) {
        if (record.port == port)
            knowledge.others.push_back({record.tag, record.info});
    }
    return knowledge;
}

void Listening::shareKnowledge()
{
    for (const auto &[port, line] : m_heard)
        line.listener->setKnowledge(m_session.catalog(), knowledgeOf(port));
}

Result<Listening::Source *> Listening::begin(const QString &port, const QString &title)
{
    MD_TRY(m_session.addPort(port));
    MD_LET(job, m_session.beginJob({.title = title,
                                    .port = port,
                                    .mode = PortMode::Listening,
                                    .isEndless = true,
                                    .onStop = [this, port] { stop(port); }},
                                   this));
    m_heard[port] = {};
    m_heard[port].listener =
        std::make_shared<traffic::Listener>(m_session.catalog(), port, knowledgeOf(port));
    Source &source = m_sources[port];
    source.job = job;
    source.subscription = subscribe(port, [inbox = source.inbox](const traffic::News &news) {
        if (news.events.empty() && !news.second)
            return;
        const std::lock_guard lock(inbox->mutex);
        inbox->events.insert(inbox->events.end(), news.events.begin(), news.events.end());
        if (news.second)
            inbox->seconds.push_back(news.second);
    });
    m_timer.start();
    return &source;
}

Status Listening::start(const QString &port, traffic::Sniffer::Options options)
{
    MD_LET(source, begin(port, Tr::tr("Listening")));
    options.likely = traffic::linesOf(m_session.project().port(port).devices);
    source->feed = std::make_shared<traffic::PortFeed>(m_heard[port].listener, options);
    emit sourceChanged(port);
    const auto report = [inbox = source->inbox](const traffic::SniffReport &heard, const Status &status) {
        const std::lock_guard lock(inbox->mutex);
        inbox->report = heard;
        inbox->status = status;
    };
    source->task =
        m_session.addTask(port, traffic::listeningTask(source->feed, report), BusWorker::Access::Listener);
    return {};
}

Status Listening::play(const QString &port, const QString &path, Pace pace)
{
    MD_LET(source, begin(port, Tr::tr("Showing the capture %1").arg(QFileInfo(path).fileName())));
    m_heard[port].capture = path;
    emit sourceChanged(port); // first, so that the subscribers miss nothing
    source->player.reset(QThread::create([path, pace, cancel = source->cancel, inbox = source->inbox,
                                          listener = m_heard[port].listener, log = m_session.traffic()] {
        const Status played =
            capture::CapturedFrames::load(path).and_then([&](const capture::CapturedFrames &frames) {
                {
                    const std::lock_guard lock(inbox->mutex);
                    inbox->captured = capture::reportedDevices(frames.capture());
                }
                CapturePacer pacer(cancel);
                return traffic::playCapture(frames, *listener, cancel, [&](const TrafficEntry &entry) {
                    if (pace == Pace::RealTime)
                        pacer.waitFor(entry);
                    TrafficEntry shown = entry;
                    shown.isOverheard = true;
                    log->append(std::move(shown));
                    const std::lock_guard lock(inbox->mutex);
                    inbox->report.count(entry);
                    return true;
                });
            });
        const std::lock_guard lock(inbox->mutex);
        inbox->status = played;
        inbox->isOver = true;
    }));
    source->player->start();
    return {};
}

void Listening::stop(const QString &port)
{
    const auto source = m_sources.find(port);
    if (source == m_sources.end())
        return;
    // A signal check that overhears the line has nothing more to hear.
    for (const JobHandle &job : m_session.jobs()) {
        if (job != source->second.job && job->options().port == port)
            m_session.stopJob(job->id());
    }
    source->second.task.reset();
    source->second.cancel.cancel();
    if (source->second.player)
        source->second.player->wait();
    m_heard[port].listener->finish();
    drain(port);
    // The port stays barred until those who would poll it have been told.
    const auto ended = m_sources.extract(port);
    m_ages.clear();
    if (m_sources.empty())
        m_timer.stop();
    emit sourceChanged(port);
}

void Listening::drain(const QString &port)
{
    Inbox &inbox = *m_sources.at(port).inbox;
    HeardLine &line = m_heard[port];
    std::unique_lock lock(inbox.mutex);
    const auto seconds = std::exchange(inbox.seconds, {});
    const auto events = std::exchange(inbox.events, {});
    const auto captured = std::exchange(inbox.captured, {});
    line.report = inbox.report;
    line.status = inbox.status;
    line.isOver = inbox.isOver;
    lock.unlock();
    // In the order of time, since only so much traffic is held for an event that is yet to be told.
    auto event = events.begin();
    for (const traffic::LineSecondRef &second : seconds) {
        for (; event != events.end() && event->time < second->time; ++event)
            line.addEvent(*event);
        line.addSecond(second);
    }
    for (; event != events.end(); ++event)
        line.addEvent(*event);
    for (const ProjectDevice &device : captured) {
        if (!m_session.deviceAt(port, device.info.endpoint))
            m_session.addDevice(port, device.info, DeviceRecord::State::NotSeen);
    }
}

// What answers the controller gets a page. A capture says nothing of what is there now.
void Listening::listDevices(const QString &port)
{
    const HeardLine &line = m_heard[port];
    const bool isLive = line.capture.isEmpty();
    for (const traffic::Listener::Device &device : line.listener->devices()) {
        if (!device.hasAnswered)
            continue;
        const DeviceRecord *record = m_session.deviceAt(port, device.endpoint);
        if (!record && line.report.knowsLine)
            m_session.addDevice(port, {device.endpoint, device.profile->model}, DeviceRecord::State::NotSeen);
        else if (record && isGenericModel(record->info.model) && !device.profile->isGeneric())
            assumeModel(port, device.endpoint, device.profile->model);
        else if (record && isLive && record->state == DeviceRecord::State::NotSeen)
            m_session.noteAnswer(record->id);
    }
}

void Listening::assumeModel(const QString &port, const Endpoint &endpoint, const QString &model)
{
    if (const DeviceRecord *record = m_session.deviceAt(port, endpoint))
        m_session.editDevice(record->id, [&](DeviceRecord &changed) { changed.info.model = model; });
    else
        m_session.addDevice(port, {endpoint, model}, DeviceRecord::State::NotSeen);
}

QStringList Listening::ports() const
{
    QStringList names;
    for (const auto &[port, source] : m_sources)
        names.append(port);
    return names;
}

std::shared_ptr<traffic::Listener> Listening::listenerOf(const QString &port) const
{
    return m_sources.contains(port) ? m_heard.at(port).listener : nullptr;
}

std::shared_ptr<traffic::PortFeed> Listening::feedOf(const QString &port) const
{
    return m_sources.contains(port) ? m_sources.at(port).feed : nullptr;
}

const HeardLine *Listening::heardOn(const QString &port) const
{
    return m_heard.contains(port) ? &m_heard.at(port) : nullptr;
}

TaskHandle Listening::subscribe(const QString &port, const traffic::Listener::Subscriber &subscriber)
{
    const auto listener = listenerOf(port);
    if (!listener)
        return {};
    return {listener.get(),
            [listener, id = listener->subscribe(subscriber)](void *) { listener->unsubscribe(id); }};
}

TaskHandle Listening::poll(const DeviceRecord &record, const PollTarget &target, Duration interval,
                           const Poller::Sink &sink)
{
    const auto listener = listenerOf(record.port);
    // Stored settings may be heard at any time too, and looking them up costs the line nothing.
    SettingList settings = target.settings;
    for (const SettingRef &setting :
         target.profile->select({}, target.device.endpoint.protocol).value_or(SettingList())) {
        if (std::ranges::find(settings, setting) == settings.end())
            settings.push_back(setting);
    }
    const auto look = [this, id = record.id, listener, target, settings, sink] {
        const traffic::Snapshot snapshot = listener->latest(target.device.endpoint, target.profile, settings);
        m_ages[id] = snapshot.ages;
        sink({0, QDateTime::currentDateTime(), snapshot.readings});
    };
    const auto timer = std::make_shared<QTimer>();
    connect(timer.get(), &QTimer::timeout, this, look);
    timer->start(std::chrono::duration_cast<std::chrono::milliseconds>(std::max<Duration>(interval, 200ms)));
    look();
    return timer;
}

QString Listening::ageText(const DeviceRecord &record, const QStringList &keys) const
{
    const auto ages = m_ages.find(record.id);
    qint64 oldest = -1;
    for (const QString &key : ages == m_ages.end() ? QStringList() : keys)
        oldest = std::max(oldest, ages->second.value(key, -1));
    // In whole seconds, so that it does not flicker.
    return oldest < 0 ? QString() : Tr::tr("%1 ago").arg(durationText(std::chrono::seconds(oldest / 1000)));
}

Result<bool> Listening::showTraffic(qint64 time, const QString &recording)
{
    MD_LET(frames,
           recording.isEmpty() ? std::vector<TrafficEntry>() : monitor::loadTrafficAround(recording, time));
    if (recording.isEmpty()) {
        for (const auto &[port, line] : m_heard)
            std::ranges::move(line.framesAround(time), std::back_inserter(frames));
        std::ranges::stable_sort(frames, std::less(), &TrafficEntry::time);
    }
    if (!frames.empty())
        emit framesChosen(frames, time);
    return !frames.empty();
}

void Listening::noteEvent(const monitor::Event &event)
{
    using Kind = monitor::Event::Kind;
    if (QList{Kind::Outage, Kind::OutageOver, Kind::MasterWrite, Kind::PortLost, Kind::PortBack}.contains(
            event.kind))
        return;
    for (const QString &port : ports())
        m_heard[port].addEvent(event);
}

} // namespace md::ui

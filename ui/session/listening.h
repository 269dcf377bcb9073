#pragma once

#include "jobs/listening/feeds.h"
#include "jobs/listening/traffic_keeper.h"
#include "jobs/monitor/poller.h"
#include "ui/session/session.h"

#include <QThread>

namespace md::ui {

// What has been heard on one port since listening began. It stays after listening has stopped.
struct HeardLine
{
    std::shared_ptr<traffic::Listener> listener;
    QString capture;     // the path of the capture that stands in for the port, if one does
    bool isOver = false; // that capture has been played to its end
    traffic::SniffReport report;
    Status status;
    traffic::Timeline timeline;
    std::deque<monitor::Event> events;
    quint64 eventCount = 0; // with those that were dropped

private:
    friend class Listening;

    // From ten seconds before this time to ten after, as far as they are still held.
    std::vector<TrafficEntry> framesAround(qint64 time) const;
    void addEvent(monitor::Event event);
    void addSecond(const traffic::LineSecondRef &second);
    void takeKept();

    traffic::TrafficKeeper m_keeper;
    std::map<qint64, traffic::LineSecondRef> m_kept; // by time
    std::size_t m_keptFrames = 0;
};

// The ports whose readings come from another master's traffic, live or from a capture. While a port is among
// them it is in the listening mode, and whatever would poll it asks here instead.
class Listening final : public QObject
{
    Q_OBJECT

public:
    enum class Pace { AtOnce, RealTime };

    explicit Listening(Session &session);
    ~Listening() override;

    Status start(const QString &port, traffic::Sniffer::Options options);
    // The capture stands in for the port, which is not opened, until stop().
    Status play(const QString &port, const QString &path, Pace pace);
    void stop(const QString &port);

    QStringList ports() const;
    // Null unless the port is being listened to.
    std::shared_ptr<traffic::Listener> listenerOf(const QString &port) const;
    // Null for a capture too.
    std::shared_ptr<traffic::PortFeed> feedOf(const QString &port) const;
    // Null if it has never been listened to.
    const HeardLine *heardOn(const QString &port) const;

    // The subscriber is called in another thread, for as long as the handle lives.
    TaskHandle subscribe(const QString &port, const traffic::Listener::Subscriber &subscriber);
    // In place of a poller: the latest of the target's values, and of its other settings, at this interval.
    TaskHandle poll(const DeviceRecord &record, const PollTarget &target, Duration interval,
                    const Poller::Sink &sink);
    // "3 s ago", of the oldest of these values; empty if none has been heard, or the port is not listened to.
    QString ageText(const DeviceRecord &record, const QStringList &keys) const;
    // The user's word for what is at an endpoint. It is checked when the device is first asked something.
    void assumeModel(const QString &port, const Endpoint &endpoint, const QString &model);
    // Has the frames around this time shown, from the recording if one is named. False if none were kept.
    Result<bool> showTraffic(qint64 time, const QString &recording = {});
    // An event of the monitor, which then shows among the line's own and keeps the traffic around it.
    void noteEvent(const monitor::Event &event);

signals:
    // The port has begun or ceased to be listened to.
    void sourceChanged(const QString &port);
    // A few times a second while any is.
    void updated();
    void framesChosen(const std::vector<md::TrafficEntry> &frames, qint64 time);

    // Between the Listen screen and the monitor, which makes the recordings.
    void recordingRequested(const QString &path);
    void recordingChanged(const QString &path); // empty when it has ended
    void recordingOpened(const QString &path);

private:
    // Where the feeding thread leaves its news.
    struct Inbox
    {
        std::mutex mutex;
        std::vector<monitor::Event> events;
        std::vector<traffic::LineSecondRef> seconds;
        traffic::SniffReport report;
        Status status;
        bool isOver = false;
        std::vector<ProjectDevice> captured; // the devices that a capture reports
    };

    struct Source
    {
        JobHandle job;
        std::shared_ptr<Inbox> inbox = std::make_shared<Inbox>();
        TaskHandle subscription;
        std::shared_ptr<traffic::PortFeed> feed;
        TaskHandle task;
        CancelToken cancel;
        std::unique_ptr<QThread> player;
    };

    Result<Source *> begin(const QString &port, const QString &title);
    traffic::Listener::Knowledge knowledgeOf(const QString &port) const;
    void shareKnowledge();
    void drain(const QString &port);
    void listDevices(const QString &port);

    Session &m_session;
    std::map<QString, Source> m_sources;
    std::map<QString, HeardLine> m_heard;
    std::map<int, QMap<QString, qint64>> m_ages; // by device and key, of the values that poll() last gave
    QTimer m_timer;
};

} // namespace md::ui

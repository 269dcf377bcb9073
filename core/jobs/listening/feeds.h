#pragma once

#include "bus/worker.h"
#include "jobs/capture/captured_frames.h"
#include "jobs/listening/listener.h"
#include "jobs/traffic/sniffer.h"

// The two ways in which frames reach a listener: from a port, and from a capture.
namespace md::traffic {

// It belongs to the port's thread, and only ever reads the port and sets its line settings.
class PortFeed
{
public:
    PortFeed(std::shared_ptr<Listener> listener, Sniffer::Options options);

    // After an error, such as a lost port, it may be called again.
    Status listenFor(Wire &wire, Duration duration);
    Listener &listener() const { return *m_listener; }
    SniffReport report() const { return m_sniffer ? m_sniffer->report() : SniffReport(); }

private:
    std::shared_ptr<Listener> m_listener;
    Sniffer::Options m_options;
    std::optional<Sniffer> m_sniffer;
};

// A listener's task for a worker. `report` is called a few times a second, and may be empty.
BusWorker::Task listeningTask(const std::shared_ptr<PortFeed> &feed,
                              const std::function<void(const SniffReport &, const Status &)> &report);

// Gives the listener the frames of the capture's first port with traffic, and finishes it. `beforeFrame` may
// wait, and ends the playing by returning false.
Status playCapture(const capture::CapturedFrames &frames, Listener &listener, const CancelToken &cancel,
                   const std::function<bool(const TrafficEntry &)> &beforeFrame = {});
// The distinct line settings of these devices, the commonest first.
QList<LineSettings> linesOf(const std::vector<ProjectDevice> &devices);

} // namespace md::traffic

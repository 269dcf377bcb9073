#pragma once

#include "base/job.h"
#include "jobs/traffic/explainer.h"
#include "link/capture/capture.h"
#include "project/project.h"

#include <deque>
#include <map>

namespace md::capture {

// A capture's bytes as the traffic view's requests, replies and silences. The events are held in a fraction
// of their file's size, and the frames not at all.
//
// A capture knows no protocol, so it is cut into frames as an overheard line is. The usual protocols are
// tried first; one that needs a line of its own is used instead if only it finds exchanges at the start. An
// adapter's echo is left out if most requests came back.
class CapturedFrames
{
public:
    static Result<CapturedFrames> load(const QString &path);
    explicit CapturedFrames(Capture capture = {});

    // Without its events.
    const Capture &capture() const { return m_capture; }
    // False if it was made behind a server that keeps the line settings to itself.
    bool knowsLine() const { return m_knowsLine; }
    // Gives the frames in order of time, for as long as `take` returns true. Their port is called `name`, and
    // a second one "name #2".
    Status forEach(const QString &name, const CancelToken &cancel,
                   const std::function<bool(const TrafficEntry &)> &take) const;

    struct PortEvents
    {
        struct Step
        {
            Time time{};
            Event::Kind kind = Event::Kind::Sent;
            int size = 0; // in `bytes`, where it follows those of the step before
        };

        std::deque<Step> steps;
        QByteArray bytes;
        std::deque<LineSettings> lines; // one for each step of the kind LineSet
    };

private:
    void add(const Event &event);

    Capture m_capture;
    bool m_knowsLine = true;
    std::map<int, PortEvents> m_ports;
};

std::vector<ProjectDevice> reportedDevices(const Capture &capture);
// Tells the explainer their models.
void introduceDevices(const Capture &capture, const QString &name, traffic::Explainer &explainer);

} // namespace md::capture

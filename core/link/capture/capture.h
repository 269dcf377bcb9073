#pragma once

#include "link/port.h"

#include <QJsonObject>
#include <functional>
#include <vector>

// Every byte that passed through a port, with its time. docs/reference/captures.md describes the file: JSON,
// an object a line, so that whatever a killed program has written is a whole capture.
namespace md::capture {

constexpr qint64 largestFile = 100 * 1024 * 1024;

// What the code above a port asks about it, so that a replay is treated as the port was. A port's name is
// never stored: it may hold a host name or a user's path.
struct PortTraits
{
    QString kind = "serial"; // or the prefix of its name: "tcp"
    bool canChangeLine = true;
    bool keepsTiming = true;
    std::optional<Duration> latency;
    bool isGateway = false;

    static PortTraits of(const Port &port);
};

struct Event
{
    enum class Kind { Opened, LineSet, Sent, Received, Lost, Dropped };

    Kind kind = Kind::Opened;
    Time time{};       // since the capture began
    int port = 1;      // in the order in which the ports were first opened
    QByteArray bytes;  // Sent, Received and Dropped
    LineSettings line; // LineSet
    PortTraits traits; // Opened
};

struct Capture
{
    QDateTime started;
    QString program; // with the versions of Qt and the system
    QString note;
    std::vector<Event> events;
    // Devices with their values as they were decoded. This folder only carries them.
    std::vector<QJsonObject> devices;

    // An empty capture by this program.
    static Capture startingAt(const QDateTime &time);
};

// Each with its line end.
QByteArray headerLine(const Capture &capture);
QByteArray eventLine(const Event &event);
QByteArray fileContent(const Capture &capture);

using EventSink = std::function<void(const Event &)>;

// A last line that was cut short is left out. Any other fault is an error that names its line. With a sink
// the events go there and are not kept: as a list they take several times the size of the file.
Result<Capture> parse(const QByteArray &content, const QString &source, const EventSink &sink = {});
Result<Capture> load(const QString &path, const EventSink &sink = {});
// An older capture is kept as FILE.bak.
Status save(const Capture &capture, const QString &path);
bool isCaptureFile(const QByteArray &start);

} // namespace md::capture

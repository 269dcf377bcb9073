#include "link/capture/capture.h"

#include "base/files.h"
#include "base/saving.h"
#include "base/text.h"
#include "link/port_kinds.h"

#include <QJsonDocument>
#include <QRegularExpression>
#include <QSysInfo>

namespace md::capture {

namespace {

constexpr const char *captureFormat = "multidrop-capture";
constexpr int captureVersion = 1;
constexpr int mostCapturedPorts = 1000;
constexpr std::size_t mostCapturedDevices = 10000;
constexpr qsizetype longestCapturedLine = 4 * megabyte;
constexpr double latestMicrosecond = 1e15; // thirty years
constexpr const char *parityLetters = "NEOMS";

QByteArray compactJson(const QJsonObject &object)
{
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

QJsonObject traitsJson(const PortTraits &traits)
{
    QJsonObject json{{"kind", traits.kind},
                     {"can_change_line", traits.canChangeLine},
                     {"keeps_timing", traits.keepsTiming}};
    if (traits.isGateway)
        json["gateway"] = true;
    if (traits.latency)
        json["latency_us"] = static_cast<qint64>(traits.latency->count());
    return json;
}

PortTraits traitsFrom(const QJsonObject &json)
{
    PortTraits traits{.kind = json["kind"].toString("serial"),
                      .canChangeLine = json["can_change_line"].toBool(true),
                      .keepsTiming = json["keeps_timing"].toBool(true),
                      .isGateway = json["gateway"].toBool()};
    if (json.contains("latency_us"))
        traits.latency = Duration(std::clamp(json["latency_us"].toInt(), 0, 1000000));
    return traits;
}

// Unlike a user's --format, a captured one may have mark or space parity.
std::optional<LineSettings> lineFrom(const QString &text)
{
    static const QRegularExpression form("^([1-9][0-9]{1,7}) ([78])([NEOMS])([12])$");
    const QRegularExpressionMatch match = form.match(text);
    if (!match.hasMatch())
        return {};
    return LineSettings{.baud = match.captured(1).toInt(),
                        .parity = static_cast<Parity>(QString(parityLetters).indexOf(match.captured(3))),
                        .stopBits = match.captured(4).toInt(),
                        .dataBits = match.captured(2).toInt()};
}

std::optional<QByteArray> bytesFrom(const QString &text)
{
    const QByteArray digits = text.toLatin1().replace(' ', "").toLower();
    const QByteArray bytes = QByteArray::fromHex(digits);
    if (bytes.isEmpty() || bytes.toHex() != digits)
        return {};
    return bytes;
}

// Adds what one line holds. A line of a kind that only a later release knows is passed over.
Status addLine(Capture &capture, const QJsonObject &json, const EventSink &sink)
{
    if (json["device"].isObject()) {
        if (capture.devices.size() == mostCapturedDevices)
            return invalid(Tr::tr("it reports more than %1 devices").arg(mostCapturedDevices));
        capture.devices.push_back(json);
        return {};
    }
    const double time = json["us"].toDouble(-1);
    if (time < 0 || time > latestMicrosecond)
        return invalid(Tr::tr("\"us\" must be a time in microseconds"));
    Event event{.time = Time(static_cast<qint64>(time)),
                .port = json.contains("port") ? json["port"].toInt() : 1};
    if (event.port < 1 || event.port > mostCapturedPorts)
        return invalid(Tr::tr("\"port\" must be a number from 1 to %1").arg(mostCapturedPorts));
    if (json.contains("tx") || json.contains("rx")) {
        event.kind = json.contains("tx") ? Event::Kind::Sent : Event::Kind::Received;
        const auto bytes = bytesFrom(json[json.contains("tx") ? "tx" : "rx"].toString());
        if (!bytes)
            return invalid(Tr::tr("the bytes must be pairs of hex digits"));
        event.bytes = *bytes;
    } else if (const auto dropped = bytesFrom(json["dropped"].toString())) {
        event.kind = Event::Kind::Dropped;
        event.bytes = *dropped;
    } else if (json.contains("line")) {
        const auto line = lineFrom(json["line"].toString());
        if (!line)
            return invalid(Tr::tr("\"line\" must be line settings such as 9600 8N1"));
        event.kind = Event::Kind::LineSet;
        event.line = *line;
    } else if (json.contains("opened")) {
        event.traits = traitsFrom(json["opened"].toObject());
    } else if (json.contains("lost")) {
        event.kind = Event::Kind::Lost;
    } else {
        return {};
    }
    if (sink)
        sink(event);
    else
        capture.events.push_back(std::move(event));
    return {};
}

} // namespace

PortTraits PortTraits::of(const Port &port)
{
    const QString prefix = portKindOf(port.name()).prefix;
    return {.kind = prefix.isEmpty() ? "serial" : prefix.section(':', 0, 0),
            .canChangeLine = port.canChangeLine(),
            .keepsTiming = port.keepsTiming(),
            .latency = port.latency(),
            .isGateway = port.isGateway()};
}

Capture Capture::startingAt(const QDateTime &time)
{
    return {.started = time,
            .program = QString("Multidrop %1, Qt %2, %3")
                           .arg(MULTIDROP_VERSION, qVersion(), QSysInfo::prettyProductName())};
}

QByteArray headerLine(const Capture &capture)
{
    QJsonObject json{{"format", captureFormat},
                     {"version", captureVersion},
                     {"started", capture.started.toUTC().toString(Qt::ISODateWithMs)},
                     {"program", capture.program}};
    if (!capture.note.isEmpty())
        json["note"] = capture.note;
    return compactJson(json) + '\n';
}

QByteArray eventLine(const Event &event)
{
    QByteArray line = "{\"us\":" + QByteArray::number(static_cast<qint64>(event.time.count())) + ',';
    if (event.port != 1)
        line += "\"port\":" + QByteArray::number(event.port) + ',';
    switch (event.kind) {
    case Event::Kind::Opened:
        line += "\"opened\":" + compactJson(traitsJson(event.traits));
        break;
    case Event::Kind::LineSet:
        line += R"("line":")" + event.line.text().toLatin1() + '"';
        break;
    case Event::Kind::Sent:
        line += R"("tx":")" + event.bytes.toHex(' ').toUpper() + '"';
        break;
    case Event::Kind::Received:
        line += R"("rx":")" + event.bytes.toHex(' ').toUpper() + '"';
        break;
    case Event::Kind::Dropped:
        line += R"("dropped":")" + event.bytes.toHex(' ').toUpper() + '"';
        break;
    case Event::Kind::Lost:
        line += "\"lost\":true";
        break;
    }
    return line + "}\n";
}

QByteArray fileContent(const Capture &capture)
{
    QByteArray content = headerLine(capture);
    for (const QJsonObject &device : capture.devices)
        content += compactJson(device) + '\n';
    for (const Event &event : capture.events)
        content += eventLine(event);
    return content;
}

Result<Capture> parse(const QByteArray &content, const QString &source, const EventSink &sink)
{
    // An editor or a mail program may have changed the encoding and the line ends. A power cut leaves zeros.
    QByteArray text = content.startsWith("{\"") ? content : decodeFileText(content).toUtf8();
    if (text.contains('\r'))
        text.replace("\r\n", "\n").replace('\r', '\n');
    while (text.endsWith('\0'))
        text.chop(1);
    Capture capture;
    bool hasHeader = false;
    qsizetype number = 0;
    for (qsizetype start = 0, end = 0; start < text.size(); start = end + 1) {
        ++number;
        end = text.indexOf('\n', start);
        const bool isUnfinished = end < 0;
        if (isUnfinished)
            end = text.size();
        // Cut here, a line that is far longer than any program writes is no valid JSON.
        const QByteArray line = text.mid(start, std::min(end - start, longestCapturedLine)).trimmed();
        if (line.isEmpty())
            continue;
        const QJsonDocument document = QJsonDocument::fromJson(line);
        const QJsonObject json = document.object();
        if (!std::exchange(hasHeader, true)) {
            if (json["format"] != captureFormat)
                return invalid(Tr::tr("%1 is not a Multidrop capture.").arg(source));
            MD_TRY(checkFormat(json, captureFormat, captureVersion, source));
            capture.started = QDateTime::fromString(json["started"].toString(), Qt::ISODateWithMs);
            capture.program = json["program"].toString();
            capture.note = json["note"].toString();
        } else if (document.isObject() || !isUnfinished || end - start > longestCapturedLine) {
            const Status added =
                document.isObject() ? addLine(capture, json, sink) : invalid(Tr::tr("it is not valid JSON"));
            if (!added) {
                return invalid(Tr::tr("The capture %1 is damaged at line %2: %3.")
                                   .arg(source, QString::number(number), added.error().message));
            }
        }
    }
    if (!hasHeader)
        return invalid(Tr::tr("%1 is empty.").arg(source));
    return capture;
}

Result<Capture> load(const QString &path, const EventSink &sink)
{
    MD_LET(content, readFile(path, largestFile));
    return parse(content, path, sink);
}

Status save(const Capture &capture, const QString &path)
{
    return replaceFile(path, fileContent(capture), isCaptureFile);
}

bool isCaptureFile(const QByteArray &start)
{
    const QString firstLine = decodeFileText(start.left(65536)).trimmed().section('\n', 0, 0);
    return QJsonDocument::fromJson(firstLine.toUtf8()).object()["format"] == captureFormat;
}

} // namespace md::capture

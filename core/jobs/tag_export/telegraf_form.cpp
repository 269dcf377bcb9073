// The configuration of Telegraf's Modbus input, in its "metric" style.

#include "base/text.h"
#include "jobs/tag_export/forms.h"

namespace md {
namespace {

const TypeNames telegrafTypes{{"u16", "UINT16"},  {"i16", "INT16"}, {"u32", "UINT32"},  {"i32", "INT32"},
                              {"u64", "UINT64"},  {"i64", "INT64"}, {"f32", "FLOAT32"}, {"f64", "FLOAT64"},
                              {"f16", "FLOAT16"}, {"bool", {}}};

void narrowForTelegraf(TagList &list)
{
    list.leaveOut([](const ExportedDevice &device, const ExportedTag &tag) {
        if (QString reason = reasonAgainst(tag, telegrafTypes); !reason.isEmpty())
            return reason;
        if (device.port.startsWith("rfc2217://") || device.endpoint().line.parity > Parity::Odd)
            return Tr::tr("This system cannot use the port %1 at these line settings.").arg(device.port);
        return QString();
    });
}

// Telegraf puts environment variables in the place of dollar signs before it parses the file.
QString tomlString(const QString &text)
{
    return '"' + safeToShowOnOneLine(text).replace('\\', "\\\\").replace('"', "\\\"").replace('$', "\\u0024")
           + '"';
}

QString tomlDuration(Duration time)
{
    return QString("\"%1ms\"").arg(std::chrono::ceil<std::chrono::milliseconds>(time).count());
}

// TOML tells a float from an integer.
QString tomlFloat(double number)
{
    const QString text = formatNumber(number);
    return text.contains('.') || text.contains('e') ? text : text + ".0";
}

// The Modbus input cannot add an offset. The scale processor picks fields by patterns, so a name must not be
// one.
QStringList telegrafFieldNames(const ExportedDevice &device)
{
    static const QRegularExpression wildcard(R"([*?\[\]{}!\\,])");
    QStringList names;
    for (const ExportedTag &tag : device.tags) {
        const QString plain = tag.offset == 0 ? tag.tag : QString(tag.tag).replace(wildcard, "_");
        QString name = plain;
        for (int copy = 2; names.contains(name); ++copy)
            name = plain + '_' + QString::number(copy);
        names.append(name);
    }
    return names;
}

QString telegrafField(const ExportedTag &tag, const QString &name)
{
    QStringList members{"register = " + tomlString(modbus::tableName(tag.registers->table)),
                        "address = " + QString::number(tag.registers->address), "name = " + tomlString(name)};
    if (tag.bit())
        members << "type = \"BIT\""
                << "bit = " + QString::number(*tag.bit());
    else if (!tag.isCoilOrDiscrete())
        members << "type = " + tomlString(telegrafTypes[tag.typeName()]);
    if (tag.scale != 1)
        members << "scale = " + tomlFloat(tag.scale);
    return "      { " + members.join(", ") + " },\n";
}

QString telegrafMetrics(const ExportedDevice &device)
{
    QMap<QString, QString> fieldsByOrder;
    QStringList names = telegrafFieldNames(device);
    for (const ExportedTag &tag : device.tags) {
        fieldsByOrder[wordOrderNames()[static_cast<int>(tag.registers->order)].toUpper()] +=
            telegrafField(tag, names.takeFirst());
    }
    QString text;
    for (auto fields = fieldsByOrder.begin(); fields != fieldsByOrder.end(); ++fields) {
        text +=
            QString(
                "\n  [[inputs.modbus.metric]]\n    slave_id = %1\n    byte_order = %2\n    measurement = %3\n    fields = [\n%4    ]\n")
                .arg(QString::number(device.endpoint().address), tomlString(fields.key()),
                     tomlString(device.device.tag.isEmpty() ? device.device.info.model : device.device.tag),
                     *fields);
    }
    return text;
}

// The input tags each metric with its own name and the unit id, which keep the offsets to this device.
QString telegrafOffsets(const ExportedDevice &device, QStringList &settings)
{
    QString scalings;
    QStringList names = telegrafFieldNames(device);
    for (const ExportedTag &tag : device.tags) {
        const QString name = names.takeFirst();
        if (name != tag.tag)
            settings.append("  "
                            + Tr::tr("%1 is named %2 in the file.")
                                  .arg(safeToShowOnOneLine(tag.tag), safeToShowOnOneLine(name)));
        if (tag.offset != 0)
            scalings +=
                QString(
                    "  [[processors.scale.scaling]]\n    factor = 1.0\n    offset = %1\n    fields = [%2]\n")
                    .arg(tomlFloat(tag.offset), tomlString(name));
    }
    if (scalings.isEmpty())
        return {};
    const QString isOfDevice = QString("tags.name == \"%1\" && tags.slave_id == \"%2\"");
    return "[[processors.scale]]\n  metricpass = "
           + tomlString("'name' in tags && 'slave_id' in tags && "
                        + isOfDevice.arg(QString(device.port).replace('\\', "\\\\").replace('"', "\\\""),
                                         QString::number(device.endpoint().address)))
           + '\n' + scalings;
}

QString telegrafConnection(const ExportedDevice &device)
{
    const QString framing = device.endpoint().protocol == modbus::asciiProtocol() ? "ASCII" : "RTU";
    const QString server = device.port.section("://", 1);
    if (device.port.startsWith("modbus-tcp://")) {
        const bool hasPort = server.section(']', -1).contains(':');
        return "  controller = " + tomlString("tcp://" + server + (hasPort ? "" : ":502")) + '\n';
    }
    if (device.port.startsWith("tcp://"))
        return QString("  controller = %1\n  transmission_mode = \"%2overTCP\"\n")
            .arg(tomlString(device.port), framing);
    const LineSettings &line = device.endpoint().line;
    return QString(
               "  controller = %1\n  baud_rate = %2\n  data_bits = %3\n  parity = \"%4\"\n  stop_bits = %5\n  transmission_mode = \"%6\"\n")
        .arg(tomlString("file://" + device.port), QString::number(line.baud), QString::number(line.dataBits),
             line.format().mid(1, 1), QString::number(line.stopBits), framing);
}

// The devices of one input share its timeout and limits, so the most demanding one sets them.
QString telegrafInput(const std::vector<ExportedDevice> &devices)
{
    Duration timeout = 1s;
    Duration pause{};
    std::optional<int> words;
    std::optional<int> bits;
    QString metrics;
    for (const ExportedDevice &device : devices) {
        const DeviceQuirks &quirks = device.quirks;
        timeout = std::max(timeout, quirks.timeout.value_or(Duration()));
        pause = std::max({pause, quirks.rest.value_or(Duration()), quirks.pause.value_or(Duration())});
        if (quirks.readLimit)
            words = std::min(words.value_or(*quirks.readLimit), *quirks.readLimit);
        if (quirks.bitReadLimit)
            bits = std::min(bits.value_or(*quirks.bitReadLimit), *quirks.bitReadLimit);
        metrics += telegrafMetrics(device);
    }
    QString workarounds;
    if (pause > Duration())
        workarounds += "    pause_between_requests = " + tomlDuration(pause) + '\n';
    if (words)
        workarounds += QString("    max_word_registers_per_request = %1\n").arg(*words);
    if (bits)
        workarounds += QString("    max_bit_registers_per_request = %1\n").arg(*bits);
    return "[[inputs.modbus]]\n  name = " + tomlString(devices.front().port)
           + "\n  timeout = " + tomlDuration(timeout) + '\n' + telegrafConnection(devices.front())
           + "  configuration_type = \"metric\"\n" + metrics
           + (workarounds.isEmpty() ? QString() : "\n  [inputs.modbus.workarounds]\n" + workarounds);
}

QString writeTelegraf(const std::vector<ExportedDevice> &devices, QStringList &settings)
{
    QMap<QString, std::vector<ExportedDevice>> byConnection;
    QStringList processors;
    for (const ExportedDevice &device : devices) {
        settings += commonSettingsOf(device);
        processors.append(telegrafOffsets(device, settings));
        byConnection[telegrafConnection(device)].push_back(device);
    }
    QStringList inputs;
    QSet<QString> ports;
    for (const std::vector<ExportedDevice> &sharing : byConnection) {
        inputs.append(telegrafInput(sharing));
        const QString &port = sharing.front().port;
        if (ports.contains(port))
            settings.append(
                Tr::tr(
                    "%1 has devices at different line settings, whose inputs would use the port at the same time. Move them to one.")
                    .arg(port));
        ports.insert(port);
    }
    processors.removeAll(QString());
    if (!processors.isEmpty())
        settings.append(Tr::tr(
            "The offsets are added by the scale processor at the end of the file. Keep it with the inputs."));
    return (inputs + processors).join('\n');
}

} // namespace

TagForm telegrafForm()
{
    return {"telegraf", "Telegraf", "conf", false, narrowForTelegraf, writeTelegraf};
}

} // namespace md

#include "base/text.h"
#include "protocols/modbus/import/tool_formats.h"

#include <QJsonArray>

namespace md::regmap {

namespace {

// Older templates give the unit by the kind of control.
QString unitOfControl(const QString &type)
{
    static const QMap<QString, QString> units{{"temperature", "°C"},
                                              {"rel_humidity", "%"},
                                              {"atmospheric_pressure", "mbar"},
                                              {"rainfall", "mm/h"},
                                              {"wind_speed", "m/s"},
                                              {"power", "W"},
                                              {"power_consumption", "kWh"},
                                              {"voltage", "V"},
                                              {"current", "A"},
                                              {"water_flow", "m³/h"},
                                              {"water_consumption", "m³"},
                                              {"resistance", "Ω"},
                                              {"concentration", "ppm"},
                                              {"heat_power", "Gcal/h"},
                                              {"heat_energy", "Gcal"},
                                              {"pressure", "bar"},
                                              {"lux", "lx"},
                                              {"sound_level", "dB"}};
    return units.value(type);
}

class TemplateReader
{
public:
    TemplateReader(QJsonObject device, RegisterMap &map) : m_device(std::move(device)), m_map(map) {}

    // A list, or in older templates an object with the identifiers as its names.
    void addList(const QString &name)
    {
        MapTable table{name};
        const QJsonValue listed = m_device.value(name);
        QJsonArray entries = listed.toArray();
        const QJsonObject byIdentifier = listed.toObject();
        for (auto member = byIdentifier.begin(); member != byIdentifier.end(); ++member) {
            QJsonObject entry = member->toObject();
            entry["id"] = member.key();
            entries.append(entry);
        }
        for (int index = 0; index < std::min<qsizetype>(entries.size(), mostRows + 1); ++index)
            addEntry(table, index + 1, entries[index].toObject());
        if (!table.rows.empty())
            m_map.tables.push_back(table);
    }

    void finish()
    {
        remarkUnusedMembers(m_map, m_members,
                            {"name",
                             "title",
                             "id",
                             "description",
                             "group",
                             "address",
                             "write_address",
                             "reg_type",
                             "format",
                             "type",
                             "scale",
                             "offset",
                             "units",
                             "readonly",
                             "min",
                             "max",
                             "enum",
                             "enum_titles",
                             "error_value",
                             "unsupported_value",
                             "word_order",
                             "byte_order",
                             "string_data_size",
                             "on_value",
                             "condition",
                             "consists_of"});
        if (m_members.contains("condition"))
            m_map.remarks.append(
                Tr::tr("Conditions are not followed: a register that has one is always shown."));
    }

    QString translated(const QString &text, const QString &language) const
    {
        return m_device["translations"][language][text].toString(language == "en" ? text : QString());
    }

private:
    QString groupTitle(const QString &id) const
    {
        for (const QJsonValue group : m_device["groups"].toArray()) {
            if (group["id"] == id)
                return translated(group["title"].toString(id), "en");
        }
        return id;
    }

    // Titles name the values after scaling, as the template's lists do.
    QString choicesOf(const QJsonObject &entry) const
    {
        QStringList items;
        const QJsonArray codes = entry["enum"].toArray();
        for (qsizetype index = 0; index < codes.size(); ++index) {
            const QString title = entry["enum_titles"][index].toString(cellText(codes[index]));
            items.append(cellText(codes[index]) + '=' + translated(title, "en").simplified());
        }
        return items.join('\n');
    }

    static QString typeOf(const QJsonObject &entry)
    {
        // "string" has one character in a register, and "string8" two.
        static const QMap<QString, QString> renamed{{"string", "chars"},
                                                    {"char8", "chars"},
                                                    {"string8", "string"},
                                                    {"u8", "uint8be"},
                                                    {"s8", "int8be"}};
        const QString format = entry["format"].toString("u16");
        return renamed.value(format, format);
    }

    void addEntry(MapTable &table, int number, const QJsonObject &entry)
    {
        for (const QString &member : entry.keys())
            m_members.insert(member);
        const auto text = [&](const char *member) { return cellText(entry[member]); };
        const QString title = entry["name"].toString(entry["title"].toString(text("id")));
        const QString registerType = entry["reg_type"].toString("holding");
        const QString control = text("type");
        const bool isWritable =
            (registerType.startsWith("holding") || registerType == "coil") && text("readonly") != "true";
        const bool isReadable = entry.contains("address");
        static const QMap<QString, QString> unitNames{{"deg C", "°C"}, {"degC", "°C"},    {"%, RH", "%"},
                                                      {"m^3", "m³"},   {"m^3/h", "m³/h"}, {"Ohm", "Ω"}};
        NamedCells cells{{Column::Address, text(isReadable ? "address" : "write_address")},
                         {Column::Name, translated(title, "en")},
                         {Column::RussianName, translated(title, "ru")},
                         {Column::Description, translated(text("description"), "en")},
                         {Column::Group, groupTitle(text("group"))},
                         {Column::Table, registerType.startsWith("holding") ? "holding" : registerType},
                         {Column::Type, typeOf(entry)},
                         {Column::Size, text("format") == "char8" ? "1" : text("string_data_size")},
                         {Column::Access, !isWritable  ? "r"
                                          : isReadable ? "rw"
                                                       : "w"},
                         {Column::Unit, entry.contains("units")
                                            ? unitNames.value(text("units"), text("units"))
                                            : unitOfControl(control)},
                         {Column::Scale, text("scale")},
                         {Column::Offset, text("offset")},
                         {Column::WordOrder, entry["word_order"].toString("big_endian")},
                         {Column::ByteOrder, text("byte_order")},
                         {Column::Minimum, text("min")},
                         {Column::Maximum, text("max")},
                         {Column::Choices, choicesOf(entry)},
                         {Column::NoValue,
                          QStringList{text("error_value"), text("unsupported_value")}.join(' ').trimmed()}};
        if (registerType == "holding_multi" || registerType == "holding_single")
            cells[Column::WriteFunction] = registerType == "holding_multi" ? "16" : "6";
        if (isReadable && isWritable)
            cells[Column::WriteAddress] = text("write_address");
        if (control == "pushbutton" && isWritable)
            cells[Column::Command] = entry.contains("on_value") ? text("on_value") : "1";
        else if (control == "switch" && entry.contains("on_value"))
            cells[Column::Choices] =
                (entry.contains("off_value") ? text("off_value") : "0") + "=Off\n" + text("on_value") + "=On";
        else if (control == "switch" && cells[Column::Type] == "u16" && !entry.contains("enum"))
            cells[Column::Type] = "bool";
        MapRow &row = addRow(table, number, cells);
        if (entry.contains("consists_of") || entry.contains("device_type") || entry.contains("oneOf"))
            row.fault = Tr::tr("it is made of other channels.");
    }

    const QJsonObject m_device;
    RegisterMap &m_map;
    QSet<QString> m_members;
};

} // namespace

Result<RegisterMap> parseWirenBoard(const QJsonObject &root, const QString &source)
{
    const QJsonObject device = root["device"].toObject();
    if (const QString protocol = device["protocol"].toString("modbus");
        !protocol.startsWith("modbus") || protocol == "modbus_io")
        return invalid(Tr::tr("%1 describes a device that speaks \"%2\", not Modbus.").arg(source, protocol));
    RegisterMap map{.source = source,
                    .format = MapFormat::WirenBoard,
                    .base = AddressBase::Wire,
                    .model = root["device_type"].toString()};
    TemplateReader reader(device, map);
    reader.addList("channels");
    reader.addList("parameters");
    reader.finish();
    if (map.tables.empty())
        return invalid(Tr::tr("%1 lists no registers.").arg(source));
    if (device.contains("setup"))
        map.remarks.append(
            Tr::tr("The template's \"setup\" writes were left out: they are never carried out."));

    const QString title = root["title"].toString(device["name"].toString());
    map.profileMembers["title"] =
        QJsonObject{{"en", reader.translated(title, "en")}, {"ru", reader.translated(title, "ru")}};
    QJsonObject rules;
    if (const int limit = device["max_read_registers"].toInt(); limit > 0)
        rules["max_read"] = std::min(limit, 125);
    if (const int pause = device["guard_interval_us"].toInt(); pause > 0)
        rules["rest_ms"] = std::min((pause - 1) / 1000 + 1, 10000);
    if (!rules.isEmpty())
        map.profileMembers["modbus"] = rules;
    return map;
}

} // namespace md::regmap

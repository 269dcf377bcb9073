// The tag list for a person who programs a PLC.

#include "base/text.h"
#include "device/identity/stored_device.h"
#include "jobs/tag_export/forms.h"
#include "project/given_name.h"

namespace md {
namespace {

QStringList modbusCells(const ExportedTag &tag)
{
    if (!tag.registers)
        return QStringList(6);
    const RegisterBinding &binding = *tag.registers;
    const bool hasOrder = binding.count > 1 || tag.swapsBytes();
    const QString mask = binding.mask == 0 ? QString() : "0x" + hex(binding.mask, 4);
    return {modbus::tableName(binding.table),
            QString::number(binding.address),
            modbus::reference(binding.table, binding.address),
            hasOrder ? wordOrderNames()[static_cast<int>(binding.order)].toUpper() : QString(),
            tag.bit() ? QString::number(*tag.bit()) : QString(),
            tag.bit() ? QString() : mask};
}

QString writeTable(const std::vector<ExportedDevice> &devices, QStringList &settings)
{
    for (const ExportedDevice &device : devices)
        settings += commonSettingsOf(device);
    QString text;
    for (const QStringList &row : tagTable(devices))
        text += csvRow(row, isRussian() ? ';' : ',');
    return text;
}

} // namespace

std::vector<QStringList> tagTable(const std::vector<ExportedDevice> &devices)
{
    const auto number = [](double value) {
        return formatNumber(value).replace('.', isRussian() ? ',' : '.');
    };
    std::vector<QStringList> rows{{Tr::tr("Tag"),
                                   Tr::tr("Description"),
                                   Tr::tr("Port"),
                                   Tr::tr("Module"),
                                   Tr::tr("Line"),
                                   Tr::tr("Address"),
                                   Tr::tr("Table"),
                                   Tr::tr("Register on the wire"),
                                   Tr::tr("Register as 4xxxx"),
                                   Tr::tr("Word order"),
                                   Tr::tr("Bit"),
                                   Tr::tr("Mask"),
                                   Tr::tr("Command"),
                                   Tr::tr("Place in the reply"),
                                   Tr::tr("Type"),
                                   Tr::tr("Multiply by"),
                                   Tr::tr("Then add"),
                                   Tr::tr("Unit"),
                                   Tr::tr("Access"),
                                   Tr::tr("Notes")}};
    for (const ExportedDevice &device : devices) {
        const QString module = (device.device.tag + ' ' + modelTitle(asNamed(device.device))).trimmed();
        for (const ExportedTag &tag : device.tags) {
            const QStringList dcon =
                tag.command ? QStringList{QString::fromLatin1(tag.command->read), tag.placeInReply()}
                            : QStringList(2);
            rows.push_back(
                QStringList{tag.tag, tag.description, device.port, module, lineText(device.endpoint()),
                            QString::number(device.endpoint().address)}
                + modbusCells(tag) + dcon
                + QStringList{tag.typeName(), number(tag.scale), number(tag.offset), unitText(tag.unit),
                              tag.isWritable ? "rw" : "r", tag.remarks.join(' ')});
        }
    }
    for (qsizetype column = rows.front().size() - 1; column > 0; --column) {
        if (std::any_of(rows.begin() + 1, rows.end(),
                        [&](const QStringList &row) { return !row[column].isEmpty(); }))
            continue;
        for (QStringList &row : rows)
            row.removeAt(column);
    }
    return rows;
}

TagForm tableForm()
{
    return {"table", Tr::tr("A table for the PLC programmer"), "csv", false, nullptr, writeTable};
}

} // namespace md

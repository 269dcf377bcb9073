#include "project/report_diagram.h"

#include "device/identity/stored_device.h"
#include "link/port_kinds.h"
#include "project/given_name.h"
#include "project/report_markup.h"

namespace md {
namespace {

using namespace markup;

constexpr qsizetype boxesInRow = 6;

QString deviceBox(const DeviceCheck &checked)
{
    const DeviceInfo device = asNamed(checked.planned);
    QStringList lines{escaped(modelTitle(device)), escaped(Tr::tr("address %1").arg(device.endpoint.address)),
                      escaped(protocolName(device.endpoint))};
    if (!checked.planned.tag.isEmpty())
        lines.prepend("<b>" + escaped(checked.planned.tag) + "</b>");
    if (checked.state != DeviceCheck::State::Ok)
        lines.append(marked(checked.stateText(), true));
    return lines.join("<br>");
}

// Each box spans two columns, and the rule between them is its drop from the line. The header row keeps the
// line on one page with its boxes.
QString rowOfBoxes(const QStringList &boxes, bool continuesEarlier, bool goesOn)
{
    const QString line = "border-top: 3px solid #000;";
    const auto cell = [](int percent, const QString &style) {
        return QString(R"(<td width="%1%" style="font-size: 6pt; %2">&nbsp;</td>)")
            .arg(QString::number(percent), style);
    };
    QString drops;
    QString cells;
    for (qsizetype index = 0; index < boxesInRow; ++index) {
        const bool isThere = index < boxes.size();
        const QString before = isThere && (index > 0 || continuesEarlier) ? line : QString();
        const QString after = index + 1 < boxes.size() || goesOn ? line : QString();
        drops += cell(7, before + (isThere ? "border-right: 1px solid #000;" : "")) + cell(7, after)
                 + cell(2, after);
        cells += isThere
                     ? R"(<td colspan="2" align="center" style="font-size: 8pt; border: 1px solid #000;">)"
                           + boxes[index] + "</td><td></td>"
                     : QString("<td></td><td></td><td></td>");
    }
    return R"(<table width="100%" cellspacing="0" cellpadding="2" style="border-collapse: collapse; margin-top: 8px;"><thead><tr>)"
           + drops + "</tr></thead>\n<tr>" + cells + "</tr></table>\n";
}

} // namespace

QString busDiagram(const Verification &port)
{
    if (port.devices.empty())
        return {};
    QStringList boxes{"<b>" + escaped(Tr::tr("Master")) + "</b><br>" + escaped(portDisplayName(port.port))};
    for (const DeviceCheck &checked : port.devices)
        boxes.append(deviceBox(checked));
    QString html = element("h3", Tr::tr("Bus diagram"));
    for (qsizetype first = 0; first < boxes.size(); first += boxesInRow)
        html += rowOfBoxes(boxes.mid(first, boxesInRow), first > 0, first + boxesInRow < boxes.size());
    return html
           + element("p", Tr::tr("The devices are shown by address, not in their order along the cable."));
}

} // namespace md

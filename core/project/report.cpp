#include "project/report.h"

#include "base/files.h"
#include "base/text.h"
#include "device/identity/stored_device.h"
#include "link/port_kinds.h"
#include "project/report_markup.h"
#include "project/report_signals.h"

#include "project/audit_findings.h"
#include "project/given_name.h"
#include "project/report_details.h"
#include "project/report_diagram.h"
#include "project/signal_list.h"
#include <QDir>
#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>

namespace md {

namespace {

using namespace markup;

const char *const reportStyle = R"(
body { font-family: 'DejaVu Sans', 'Segoe UI', Arial, sans-serif; font-size: 9pt; color: #000; background: #fff; }
h1 { font-size: 16pt; } h2 { font-size: 12pt; margin-top: 14px; margin-bottom: 4px; }
h3 { font-size: 10pt; margin-top: 10px; margin-bottom: 3px; }
p { margin-top: 3px; margin-bottom: 3px; }
table.grid { border-collapse: collapse; border-color: #888; border-style: solid; }
th { background-color: #e8e8e8; text-align: left; }
td { vertical-align: top; }
tr { page-break-inside: avoid; }
.bad { color: #a00000; font-weight: bold; }
)";

using Section = ReportDetails::Section;

// Without the ports that the report leaves out, their audits and their lines of the log.
Project reportedPart(Project project)
{
    const QStringList leftOut = ReportDetails::of(project).value_or(ReportDetails()).leftOutPorts;
    std::erase_if(project.ports, [&](const ProjectPort &port) { return leftOut.contains(port.name); });
    for (const QString &port : leftOut)
        dropAudit(project, port);
    std::erase_if(project.log, [&](const ChangeRecord &line) { return leftOut.contains(line.port); });
    return project;
}

QString headSection(const Project &project, const ReportDetails &details,
                    const std::vector<Verification> &ports)
{
    const ReportVerdict verdict = reportVerdict(project, ports);
    const auto bold = [](const QString &text, bool isBad) {
        return text.isEmpty() ? text : "<b>" + marked(text, isBad) + "</b>";
    };
    const std::pair<QString, QString> facts[] = {
        {Tr::tr("Document number"), escaped(details.document)},
        {Tr::tr("Customer"), escaped(details.customer)},
        {Tr::tr("Site"), escaped(details.site)},
        {Tr::tr("Project"), escaped(project.title)},
        {Tr::tr("Contractor"), escaped(details.contractor)},
        {Tr::tr("Engineer"), escaped(project.engineer.isEmpty() ? "—" : project.engineer)},
        {Tr::tr("Date"), momentText(ports.empty() ? QDateTime::currentDateTime() : ports.front().time)},
        {Tr::tr("Devices"), bold(verdict.devices, verdict.hasDeviceFaults)},
        {Tr::tr("Signals"), bold(verdict.signalTotals, verdict.hasSignalFaults)},
        {Tr::tr("Controller"), bold(verdict.audit, verdict.hasAuditFindings)},
        {Tr::tr("Ports left out"), escaped(details.leftOutPorts.join(", "))},
        {Tr::tr("Notes"), escaped(project.notes)}};
    QString html = details.logo.isEmpty()
                       ? QString()
                       : R"(<p><img alt="" height="56" src=")" + details.logoUrl() + "\"></p>\n";
    html += element("h1", Tr::tr("Hand-over report")) + "<table cellspacing=\"0\" cellpadding=\"2\">\n";
    for (const auto &[name, value] : facts) {
        if (!value.isEmpty())
            html += "<tr><td style=\"white-space: nowrap;\">" + escaped(name) + ":&nbsp;&nbsp;</td><td>"
                    + value + "</td></tr>\n";
    }
    return html + "</table>\n";
}

// One row, so that no page break parts a signature from its name.
QString signaturesSection(const Project &project, const ReportDetails &details)
{
    const auto party = [](const QString &role, const QStringList &names) {
        return "<td width=\"50%\"><br><b>" + escaped(role) + "</b><br>" + escaped(names.join('\n'))
               + "<br><br>" + QString(36, '_') + "<br>" + escaped(Tr::tr("signature, name, date")) + "</td>";
    };
    const QString conclusion = details.conclusion.isEmpty()
                                   ? QString()
                                   : element("h2", Tr::tr("Conclusion")) + element("p", details.conclusion);
    return conclusion + "<table width=\"100%\"><tr>"
           + party(Tr::tr("Handed over by"), {details.contractor, project.engineer})
           + party(Tr::tr("Accepted by"), {details.customer, {}}) + "</tr></table>\n";
}

QString devicesSection(const Verification &port)
{
    QStringList lines;
    std::vector<QStringList> rows;
    for (const DeviceCheck &checked : port.devices) {
        const DeviceInfo &planned = checked.planned.info;
        const QString &notes = checked.planned.notes;
        if (checked.state != DeviceCheck::State::Unexpected)
            lines.append(lineText(planned.endpoint));
        rows.push_back({escaped(checked.planned.tag),
                        escaped(modelTitle(asNamed(checked.planned)))
                            + (notes.isEmpty() ? notes : "<br><i>" + escaped(notes) + "</i>"),
                        addressText(planned.endpoint.address), escaped(lineText(planned.endpoint)),
                        escaped(checked.found ? checked.found->firmware : QString()),
                        marked(checked.stateText(), checked.state != DeviceCheck::State::Ok)});
    }
    lines.removeDuplicates();
    const QString searched[] = {
        Tr::tr("No search was made for devices that are not in the project."),
        Tr::tr(
            "Devices that are not in the project were looked for at these line settings and at factory settings."),
        Tr::tr("Devices that are not in the project were looked for at every usual line setting.")};
    QString html = element("h3", Tr::tr("Devices"));
    html += lines.isEmpty() ? element("p", Tr::tr("The project has no devices on this port."))
                            : element("p", Tr::tr("Line settings: %1.").arg(lines.join("; ")))
                                  + element("p", searched[static_cast<int>(port.search)]);
    if (isSimulatedPort(port.port))
        html +=
            "<p>" + marked(Tr::tr("This line is simulated: no real device was checked."), true) + "</p>\n";
    return html
           + gridOf({{Tr::tr("Tag"), 11},
                     {Tr::tr("Model"), 25},
                     {Tr::tr("Address"), 12},
                     {Tr::tr("Line"), 23},
                     {Tr::tr("Firmware"), 14},
                     {Tr::tr("Result"), 15}},
                    rows);
}

QString deviationsSection(const Verification &port)
{
    std::vector<QStringList> rows;
    for (const DeviceCheck &checked : port.devices) {
        if (checked.state != DeviceCheck::State::Ok)
            rows.push_back({escaped(checked.planned.title()), escaped(checked.deviations().join('\n'))});
    }
    QString html = element("h3", Tr::tr("Deviations"))
                   + (rows.empty() ? element("p", Tr::tr("None were found."))
                                   : gridOf({{Tr::tr("Device"), 36}, {Tr::tr("Deviation"), 64}}, rows));
    for (const QString &warning : port.warnings)
        html += element("p", warning);
    return html;
}

// Each group is named once, since a label such as "Preset" means little without it.
QString settingsText(const std::vector<std::pair<SettingRef, Value>> &values)
{
    std::vector<std::pair<QString, QStringList>> groups;
    for (const auto &read : values) {
        const Setting &setting = *read.first;
        const QString title = setting.groupLabel.get();
        auto group = std::find_if(groups.begin(), groups.end(),
                                  [&](const auto &known) { return known.first == title; });
        if (group == groups.end())
            group = groups.insert(group, {title, {}});
        group->second.append(escaped(setting.label.get())
                             + escaped(" = "
                                       + (read.second.isValid() ? displayForReader(setting, read.second)
                                                                : Tr::tr("could not be read")))
                                   .replace(' ', "&nbsp;"));
    }
    QStringList parts;
    for (const auto &[title, texts] : groups)
        parts.append((title.isEmpty() ? "" : "<b>" + escaped(title) + ":</b>&nbsp;") + texts.join("; "));
    return parts.join("<br>");
}

QString unplannedSection(const Verification &port)
{
    std::vector<QStringList> rows;
    for (const DeviceCheck &checked : port.devices) {
        if (checked.state != DeviceCheck::State::Unexpected)
            continue;
        const DeviceInfo &found = checked.planned.info;
        rows.push_back({escaped(modelTitle(found)), escaped(found.name), addressText(found.endpoint.address),
                        escaped(lineText(found.endpoint)), escaped(found.firmware)});
    }
    if (rows.empty())
        return {};
    return element("h3", Tr::tr("Devices that answer and are not in the project"))
           + gridOf({{Tr::tr("Model"), 20},
                     {Tr::tr("Name"), 20},
                     {Tr::tr("Address"), 14},
                     {Tr::tr("Line"), 30},
                     {Tr::tr("Firmware"), 16}},
                    rows);
}

QString settingsSection(const Verification &port)
{
    std::vector<QStringList> rows;
    for (const DeviceCheck &checked : port.devices) {
        std::vector<std::pair<SettingRef, Value>> confirmed;
        for (const ComparedSetting &compared : checked.comparison.inState(ComparedSetting::State::Same))
            confirmed.emplace_back(compared.setting, compared.actual);
        QStringList parts{settingsText(confirmed), escaped(checked.unconfirmedText())};
        parts.removeAll(QString());
        if (!parts.isEmpty())
            rows.push_back({escaped(checked.planned.title()), parts.join("<br>")});
    }
    if (rows.empty())
        return {};
    return element("h3", Tr::tr("Verified settings"))
           + gridOf({{Tr::tr("Device"), 20}, {Tr::tr("Read from the device and found as planned"), 80}},
                    rows);
}

QString otherSettingsSection(const Verification &port)
{
    std::vector<QStringList> rows;
    for (const DeviceCheck &checked : port.devices) {
        if (!checked.otherSettings.empty())
            rows.push_back({escaped(checked.planned.title()), settingsText(checked.otherSettings)});
    }
    if (rows.empty())
        return {};
    return element("h3", Tr::tr("All other settings"))
           + gridOf(
               {{Tr::tr("Device"), 20}, {Tr::tr("Read from the device; the project does not plan them"), 80}},
               rows);
}

QString qualitySection(const Verification &port)
{
    QString html = element("h3", Tr::tr("Line quality"));
    if (!port.line)
        return html + element("p", Tr::tr("It was not measured."));
    for (const QString &finding : port.line->findings)
        html += element("p", withLocalDecimals(finding));
    std::vector<QStringList> rows;
    for (const LineQuality::Row &health : port.line->devices) {
        const auto owner =
            std::find_if(port.devices.begin(), port.devices.end(), [&](const DeviceCheck &checked) {
                return checked.found && checked.found->endpoint.isSameDevice(health.device.endpoint);
            });
        const auto delay = [](const std::optional<Duration> &time) {
            return time ? withLocalDecimals(QString::number(toMilliseconds(*time), 'f', 1)) : QString("—");
        };
        const auto faults = [](int count) { return marked(QString::number(count), count > 0); };
        const ProjectDevice device =
            owner == port.devices.end() ? ProjectDevice{.info = health.device} : owner->planned;
        rows.push_back({escaped(device.title()), QString::number(health.asked), faults(health.silent),
                        faults(health.garbled),
                        delay(health.medianDelay) + " / " + delay(health.longestDelay)});
    }
    return html
           + gridOf({{Tr::tr("Device"), 36},
                     {Tr::tr("Requests"), 12},
                     {Tr::tr("No reply"), 13},
                     {Tr::tr("Garbled"), 13},
                     {Tr::tr("Delay, median / max, ms"), 26}},
                    rows);
}

QString logSection(const Project &project, const Catalog &catalog)
{
    // Lines of one device and one minute share a row: thirty modules make hundreds of them.
    std::vector<QStringList> rows;
    for (const ChangeRecord &record : project.log) {
        const QString device = project.ports.size() > 1 ? record.device + '\n' + record.port : record.device;
        const QStringList row{momentText(record.time), escaped(device),
                              escaped(changeInLabels(catalog, record))};
        if (!rows.empty() && rows.back().first(2) == row.first(2))
            rows.back().last() += "<br>" + row.last();
        else
            rows.push_back(row);
    }
    return element("h2", Tr::tr("Log of changes"))
           + (rows.empty()
                  ? element("p", Tr::tr("No changes are recorded in the project."))
                  : gridOf({{Tr::tr("Time"), 18}, {Tr::tr("Device"), 32}, {Tr::tr("Change"), 50}}, rows));
}

} // namespace

QString ReportVerdict::text() const
{
    return QStringList{devices, signalTotals.isEmpty() ? QString() : Tr::tr("Signals") + ": " + signalTotals,
                       audit}
        .join(' ')
        .simplified();
}

ReportVerdict reportVerdict(const Project &project, const std::vector<Verification> &ports)
{
    Verification all;
    bool isLineAtFault = false;
    for (const Verification &port : ports) {
        all.devices.insert(all.devices.end(), port.devices.begin(), port.devices.end());
        isLineAtFault = isLineAtFault || (port.line && !port.line->isHealthy);
    }
    const Project reported = reportedPart(project);
    const auto findings = ReportDetails::of(project).value_or(ReportDetails()).has(Section::Audit)
                              ? auditFindingCount(reported)
                              : std::nullopt;
    SignalList list;
    for (const ProjectPort &port : reported.ports)
        std::ranges::copy(signalsOf(port).value_or(SignalList()), std::back_inserter(list));
    return {all.summary() + (isLineAtFault ? ' ' + Tr::tr("The line has faults.") : QString()),
            list.empty() ? QString() : signalTotalsText(list),
            !all.isClean() || isLineAtFault,
            std::ranges::any_of(list, &SignalResult::isFault, &Signal::result),
            !all.devices.empty() && (list.empty() || haveAllPassed(list)),
            findings ? Tr::tr("Findings of the audit: %1.").arg(*findings) : QString(),
            findings > 0};
}

QString reportTitle(const Project &project)
{
    const QString number = ReportDetails::of(project).value_or(ReportDetails()).document;
    const QString name = safeToShow((number + ' ' + project.title).simplified());
    return name.isEmpty() ? Tr::tr("Hand-over report") : Tr::tr("Hand-over report: %1").arg(name);
}

QString reportHtml(const Project &whole, const std::vector<Verification> &ports, const Catalog &catalog)
{
    const InLabels inLabels;
    const Project project = reportedPart(whole);
    ReportDetails details = ReportDetails::of(project).value_or(ReportDetails());
    details.leftOutPorts.removeIf([&](const QString &port) { return !whole.findPort(port); });
    const auto ifChosen = [&](Section section, const QString &markup) {
        return details.has(section) ? markup : QString();
    };
    QString html = QString("<!DOCTYPE html>\n<html lang=\"%1\">\n<head>\n<meta charset=\"utf-8\">\n")
                       .arg(isRussian() ? "ru" : "en")
                   + element("title", reportTitle(project)) + "<style>" + reportStyle
                   + "</style>\n</head>\n<body>\n" + headSection(project, details, ports);
    for (Verification port : ports) {
        std::ranges::stable_sort(port.devices, {}, [](const DeviceCheck &checked) {
            return checked.planned.info.endpoint.address;
        });
        html += element("h2", Tr::tr("Port %1").arg(port.port));
        if (const ProjectPort *planned = project.findPort(port.port); planned && !planned->notes.isEmpty())
            html += element("p", planned->notes);
        html += ifChosen(Section::Diagram, busDiagram(port)) + devicesSection(port) + deviationsSection(port)
                + unplannedSection(port) + ifChosen(Section::Settings, settingsSection(port))
                + ifChosen(Section::AllSettings, otherSettingsSection(port))
                + ifChosen(Section::Quality, qualitySection(port));
    }
    return html + ifChosen(Section::Signals, signalsSection(project))
           + ifChosen(Section::Audit, auditSection(project))
           + ifChosen(Section::Log, logSection(project, catalog)) + signaturesSection(project, details)
           + element("p", Tr::tr("Made with Multidrop %1.").arg(MULTIDROP_VERSION)) + "</body>\n</html>\n";
}

Result<QByteArray> reportPdfByHelper(const QString &html, const QString &title)
{
    constexpr int longestMilliseconds = 300000;
    const QTemporaryDir folder;
    MD_TRY(writeFile(folder.filePath("report.html"), html.toUtf8()));
    QProcess helper;
    helper.start(
        QCoreApplication::applicationDirPath() + "/multidrop-pdf",
        {folder.filePath("report.html"), folder.filePath("report.pdf"), title, isRussian() ? "ru" : "en"});
    if (helper.waitForFinished(longestMilliseconds) && helper.exitStatus() == QProcess::NormalExit
        && helper.exitCode() == 0)
        return readFile(folder.filePath("report.pdf"), 200 * megabyte);
    if (const QByteArray said = helper.readAllStandardOutput(); !said.isEmpty())
        return fail(ErrorKind::Failed, QString::fromUtf8(said));
    const QString reason = QString::fromLocal8Bit(helper.readAllStandardError()).simplified();
    return fail(ErrorKind::Failed,
                Tr::tr("%1 could not make the PDF: %2")
                    .arg(helper.program(), reason.isEmpty() ? helper.errorString() + '.' : reason),
                Tr::tr("Install Multidrop again, or save the report as HTML."));
}

bool isPdfPath(const QString &path)
{
    return path.endsWith(".pdf", Qt::CaseInsensitive);
}

Status checkReportPath(const QString &path)
{
    const QFileInfo file(path);
    if (!QStringList{"pdf", "html", "htm"}.contains(file.suffix(), Qt::CaseInsensitive))
        return invalid(Tr::tr("The name of a report ends in .pdf or .html, and \"%1\" does not.").arg(path));
    if (!file.dir().exists())
        return invalid(Tr::tr("The folder %1 does not exist.").arg(file.path()));
    return {};
}

} // namespace md

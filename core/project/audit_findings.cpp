#include "project/audit_findings.h"

#include "project/report_markup.h"

#include <QJsonArray>

namespace md {
namespace {

const QString auditSectionName = "audit";

const QStringList &findingKeys()
{
    static const QStringList keys{
        "no-such-device", "wrong-line-settings", "silent-device",    "never-polled", "refused-request",
        "split-value",    "rewrites-setting",    "watchdog-not-fed", "impatient",    "wasted-time"};
    return keys;
}

QStringList findingTitles()
{
    return {Tr::tr("No such device"),    Tr::tr("Wrong line settings"), Tr::tr("Silent device"),
            Tr::tr("Never polled"),      Tr::tr("Refused request"),     Tr::tr("Split value"),
            Tr::tr("Rewritten setting"), Tr::tr("Watchdog not fed"),    Tr::tr("Timeout too short"),
            Tr::tr("Wasted time")};
}

} // namespace

QString AuditFinding::key() const
{
    return findingKeys()[static_cast<int>(kind)];
}

QString AuditFinding::title() const
{
    return findingTitles()[static_cast<int>(kind)];
}

void keepAudit(Project &project, const QString &port, const QDateTime &time,
               const std::vector<AuditFinding> &findings)
{
    QJsonArray list;
    for (const AuditFinding &finding : findings) {
        list.append(QJsonObject{{"finding", finding.key()},
                                {"address", finding.address},
                                {"device", finding.device},
                                {"evidence", finding.evidence},
                                {"remedy", finding.remedy}});
    }
    QJsonObject section = project.section(auditSectionName);
    section[port] = QJsonObject{{"time", time.toOffsetFromUtc(time.offsetFromUtc()).toString(Qt::ISODate)},
                                {"findings", list}};
    project.setSection(auditSectionName, section);
}

void dropAudit(Project &project, const QString &port)
{
    QJsonObject section = project.section(auditSectionName);
    section.remove(port);
    project.setSection(auditSectionName, section);
}

bool hasAudit(const Project &project, const QString &port)
{
    return project.section(auditSectionName).contains(port);
}

std::optional<qsizetype> auditFindingCount(const Project &project)
{
    std::optional<qsizetype> count;
    for (const QJsonValue audit : project.section(auditSectionName))
        count = count.value_or(0) + audit["findings"].toArray().size();
    return count;
}

QString auditSection(const Project &project)
{
    using namespace markup;
    const QJsonObject section = project.section(auditSectionName);
    QString html;
    for (auto port = section.begin(); port != section.end(); ++port) {
        const QJsonObject audit = port->toObject();
        std::vector<QStringList> rows;
        for (const QJsonValue entry : audit["findings"].toArray()) {
            const QString key = entry["finding"].toString();
            rows.push_back({marked(findingTitles().value(findingKeys().indexOf(key), key), true),
                            escaped(entry["device"].toString()), escaped(entry["evidence"].toString()),
                            escaped(entry["remedy"].toString())});
        }
        html +=
            element("p", Tr::tr("The controller on %1 was listened to until %2.")
                             .arg(port.key(),
                                  momentText(QDateTime::fromString(audit["time"].toString(), Qt::ISODate))));
        html += rows.empty() ? element("p", Tr::tr("No mistake was found."))
                             : gridOf({{Tr::tr("Finding"), 19},
                                       {Tr::tr("Device"), 18},
                                       {Tr::tr("Evidence"), 36},
                                       {Tr::tr("Remedy"), 27}},
                                      rows);
    }
    return html.isEmpty() ? html : element("h2", Tr::tr("Audit of the controller")) + html;
}

} // namespace md

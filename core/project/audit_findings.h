#pragma once

#include "project/project.h"

namespace md {

// One thing that a controller was heard to do wrong.
struct AuditFinding
{
    enum class Kind {
        NoSuchDevice,
        WrongLineSettings,
        SilentDevice,
        NeverPolled,
        RefusedRequest,
        SplitValue,
        RewritesSetting,
        WatchdogNotFed,
        Impatient,
        WastedTime,
    };

    Kind kind = Kind::NoSuchDevice;
    int address = 0;
    QString tag;    // empty if the project has none
    QString device; // for people: the tag, the model and the address
    QString evidence;
    QString remedy;

    bool operator==(const AuditFinding &) const = default;

    QString key() const; // for scripts: "no-such-device"
    QString title() const;
    QString text() const { return device + ": " + evidence + ' ' + remedy; }
};

// Keeps the outcome of an audit in the project's "audit" section, in place of the port's last one.
void keepAudit(Project &project, const QString &port, const QDateTime &time,
               const std::vector<AuditFinding> &findings);
void dropAudit(Project &project, const QString &port);
bool hasAudit(const Project &project, const QString &port);
// Of all ports. None if the project keeps no audit.
std::optional<qsizetype> auditFindingCount(const Project &project);
// The audits' part of the hand-over report, as markup. Empty if the project keeps none.
QString auditSection(const Project &project);

} // namespace md

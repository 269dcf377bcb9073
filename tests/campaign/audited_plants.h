#pragma once

#include "project/audit_findings.h"

// Seeded plants with a controller each, to try the audit on. The labels are the generator's own.
namespace md::test::campaign {

constexpr int kindsOfMistake = static_cast<int>(AuditFinding::Kind::WastedTime) + 1;

struct AuditedPlant
{
    std::vector<AuditFinding> findings;
    // Empty if the audit has found the planted mistake at its address and nothing but its consequences, or
    // nothing where none was planted.
    QString complaint;
};

AuditedPlant auditPlant(quint32 seed, std::optional<AuditFinding::Kind> mistake);
// A healthy controller on a line that loses 3% of the frames and spoils as many.
AuditedPlant auditNoisyPlant(quint32 seed);

} // namespace md::test::campaign

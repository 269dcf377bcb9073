#pragma once

#include "jobs/listening/audit_evidence.h"
#include "jobs/signals/tags.h"
#include "jobs/traffic/explainer.h"
#include "project/audit_findings.h"

namespace md::traffic {

// What the controller's polls are set against.
struct AuditBasis
{
    const Catalog &catalog;
    const std::vector<ProjectDevice> &planned;
    // The model and the name of what was heard at an endpoint.
    std::function<Heard(const Endpoint &)> describe;
    bool knowsLine = true;
    const Tags &tags;
};

// Whether the controller has been heard long enough to say what it does not do.
bool isSettled(const AuditEvidence &evidence);

// In the order of their kinds, then by address. docs/user/listening.md gives the threshold of each.
std::vector<AuditFinding> audit(const AuditEvidence &evidence, const AuditBasis &basis);

} // namespace md::traffic

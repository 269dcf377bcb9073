// The audit on seeded controllers, healthy and with one mistake each, and the campaign's overheard values.
// Usage: bench-audit [SEEDS [FIRST [ONLY]]], where ONLY is "healthy", "noisy", "values", or a finding to
// plant in each.

#include "tests/campaign/audited_plants.h"
#include "tests/campaign/overheard.h"

#include <QCoreApplication>
#include <cstdio>

using namespace md;
using namespace md::test::campaign;

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    const quint32 seeds = arguments.value(1, "1000").toUInt();
    const quint32 first = arguments.value(2, "1").toUInt();
    const QString only = arguments.value(3);
    int falseAlarms = 0;
    int misjudged = 0;
    int wrongValues = 0;
    Tally tally;
    const auto count = [](int &failures, quint32 seed, const QString &complaint) {
        if (complaint.isEmpty())
            return;
        ++failures;
        std::printf("Seed %u: %s\n", seed, qPrintable(complaint));
    };
    std::optional<AuditFinding::Kind> planted;
    for (int kind = 0; kind < kindsOfMistake; ++kind) {
        if (AuditFinding{static_cast<AuditFinding::Kind>(kind)}.key() == only)
            planted = static_cast<AuditFinding::Kind>(kind);
    }
    const auto each = [&](const auto &run) {
        for (quint32 seed = first; seed < first + seeds; ++seed)
            run(seed);
    };
    if (only.isEmpty() || only == "healthy") {
        each([&](quint32 seed) { count(falseAlarms, seed, auditPlant(seed, {}).complaint); });
        std::printf("Healthy controllers with a finding: %d of %u (target 0)\n", falseAlarms, seeds);
    }
    if (only == "noisy") {
        each([&](quint32 seed) { count(falseAlarms, seed, auditNoisyPlant(seed).complaint); });
        std::printf("Healthy controllers blamed for a noisy line: %d of %u\n", falseAlarms, seeds);
    }
    if (only.isEmpty() || planted) {
        each([&](quint32 seed) {
            const auto mistake = planted.value_or(static_cast<AuditFinding::Kind>(seed % kindsOfMistake));
            count(misjudged, seed, auditPlant(seed, mistake).complaint);
        });
        std::printf("Planted mistakes missed or misnamed: %d of %u (target 0)\n", misjudged, seeds);
    }
    if (only.isEmpty() || only == "values") {
        each([&](quint32 seed) { count(wrongValues, seed, overhearSeed(seed, tally)); });
        std::printf(
            "Cabinets with a wrong overheard value: %d of %u (target 0); %lld values in %lld requests\n",
            wrongValues, seeds, tally.values, tally.requests);
    }
    return falseAlarms + misjudged + wrongValues == 0 ? 0 : 1;
}

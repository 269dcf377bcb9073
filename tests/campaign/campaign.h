#pragma once

#include <QJsonObject>
#include <optional>

// The simulation campaign: random cabinets, lines, histories and users, checked against the simulator's own
// state. docs/contributing/simulator.md says what is drawn, and which cases are left out because no master
// can tell them apart.
namespace md::test::campaign {

struct Violation
{
    enum class Rule {
        TrueValue,   // every value that is reported was held by that register of that device
        AskedChange, // every change in a device was asked for, of that device
        TrueSuccess, // every success that is reported is true
        NoPoison,    // once the faults have stopped, the next command on a healthy device succeeds
    };
    Rule rule = Rule::TrueValue;
    QString text;
};

// A campaign in which every command failed would find nothing, so the successes are counted.
struct Tally
{
    qint64 commands = 0;
    qint64 successes = 0;
    qint64 values = 0;
    qint64 changes = 0;
    qint64 requests = 0;
};

// The same on every platform.
QJsonObject drawScenario(quint32 seed);

// Empties the configuration folder first. With MULTIDROP_TRACE set it prints the commands and their traffic.
std::optional<Violation> play(const QJsonObject &scenario, Tally &tally);

// Leaves out all that is not needed to break the same rule.
QJsonObject reduce(QJsonObject scenario, Violation::Rule rule);

// Empty if the session breaks no rule; otherwise the seed, the violation and the reduced scenario.
QString examineSeed(quint32 seed, Tally &tally);

} // namespace md::test::campaign

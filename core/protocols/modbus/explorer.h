#pragma once

#include "base/job.h"
#include "device/profile/profile.h"
#include "protocols/modbus/modbus_client.h"

namespace md {

struct ExploreOptions
{
    struct Range
    {
        int first = 0;
        int last = 999;
    };

    std::vector<modbus::Table> tables{modbus::Table::Holding, modbus::Table::Input};
    // With none, the places where makers put their registers are tried, and then whatever lies near those
    // that are found. If that finds nothing, all of 0-999 is.
    std::vector<Range> ranges;
    // Registers that it says have a side effect are listed, and never read.
    ProfileRef profile;
    // Called with each block as soon as its end is known.
    std::function<void(const RegisterSpan &)> onBlock;
    // Without ranges, 0-999 is tried even if the usual places have given something.
    bool alwaysSweeps = false;
};

struct Exploration
{
    std::vector<RegisterSpan> blocks;
    // The registers that are given only together, as the two halves of a float often are.
    std::vector<RegisterSpan> inseparable;
    QStringList remarks;
    std::optional<Error> error; // why it ended early; the blocks found until then still count
};

// Finds which registers exist, by reads alone.
//
// A read fails if any of its registers is missing, so no long read can rule out a lone register: each address
// outside a block is asked for by itself, and then with its neighbour, for devices that give a 32-bit value
// only whole. Inside a block the reads double in length until one fails, and are then halved down to its end.
// RegisterProber decides what a failed read means.
Exploration exploreRegisters(Bus &bus, const Endpoint &device, const ExploreOptions &options,
                             const JobControl &control = {});

// "0-999,3000,0x2000-0x20FF", in ascending order and without overlaps.
Result<std::vector<ExploreOptions::Range>> parseRegisterRanges(const QString &text);
// To be shown before it starts.
QString exploreWarning();

} // namespace md

#pragma once

#include "device/device.h"
#include "device/profile/catalog.h"

namespace md {

constexpr Duration longestOutputHold = 10s;

// An output that has been switched for a test, and the state that it has to get back.
struct HeldOutput
{
    QString port;
    DeviceInfo device;
    QString key;
    bool oldState = false;
    QString tag; // of the signal
    QDateTime time;
    QString path; // of its file in the journal

    // "K1 (I-7060 #7, do0)"
    QString title() const;
};

// The outputs that were switched and have not been seen back, oldest first. Each is a file in the
// configuration folder from before the output is switched, so the list survives a crash.
std::vector<HeldOutput> heldOutputs();
void forgetHeldOutput(const HeldOutput &output);

// Writes the old state and reads it back, trying for a few seconds. It is forgotten only if that succeeds.
Status putOutputBack(Bus &bus, const Catalog &catalog, const HeldOutput &output);

struct OutputTest
{
    DeviceInfo device;
    QString key;
    QString tag;
    std::function<void(bool state)> onDriven; // the new state has been read back
};

// Switches an output to its other state until the job is cancelled, which is how the user lets go, and for
// ten seconds at most. It listens first, and does nothing if another master is on the line. Whatever happens
// after the journal is written, the old state is put back before it returns. Gives whether the output was
// driven at all.
Result<bool> driveOutput(Bus &bus, const Catalog &catalog, const OutputTest &test, const JobControl &control);

} // namespace md

#include "jobs/signals/output_drive.h"

#include "base/files.h"
#include "base/json_reader.h"
#include "device/identity/stored_device.h"
#include "device/write/job_context.h"

#include <QDir>
#include <QJsonDocument>
#include <QUuid>

namespace md {

namespace {

const char *const heldOutputFormat = "multidrop-held-output";
constexpr Duration listenForMaster = 1200ms;
constexpr Duration holdStep = 20ms;
// Putting the output back takes a few requests, which must fit into the ten seconds as well.
constexpr Duration timeToPutBack = 700ms;
constexpr Duration longestPutBack = 5s;

QString heldOutputFolder()
{
    return configFolder() + "/held-outputs";
}

Result<HeldOutput> readHeldOutput(const QString &path)
{
    MD_LET(root, readJsonObject(path, megabyte));
    MD_TRY(checkFormat(root, heldOutputFormat, 1, path));
    const JsonReader json(root, path);
    json.require({"port", "device", "key", "old_state"});
    HeldOutput output{json.string("port"),
                      readStoredDevice(json.object("device")),
                      json.string("key"),
                      json.boolean("old_state"),
                      json.string("tag"),
                      readTime(json, "time"),
                      path};
    MD_TRY(json.status());
    return output;
}

Status recordHeldOutput(HeldOutput &output)
{
    QDir().mkpath(heldOutputFolder());
    output.path = QString("%1/%2-%3.json")
                      .arg(heldOutputFolder(), output.time.toUTC().toString("yyyyMMdd-HHmmsszzz"),
                           QUuid::createUuid().toString(QUuid::Id128).left(8));
    const QJsonObject json{{"format", heldOutputFormat}, {"version", 1},
                           {"port", output.port},        {"device", storedDevice(output.device)},
                           {"key", output.key},          {"old_state", output.oldState},
                           {"tag", output.tag},          {"time", timeText(output.time)}};
    return writeFile(output.path, QJsonDocument(json).toJson());
}

// A second test would journal the wrong state as the old one.
Status checkNotHeld(const QString &port, const OutputTest &test)
{
    for (const HeldOutput &held : heldOutputs()) {
        if (held.port == port && held.device.endpoint.isSameDevice(test.device.endpoint)
            && held.key == test.key)
            return fail(ErrorKind::Failed,
                        Tr::tr("%1 has not been put back since its last test.").arg(held.title()), {},
                        Error::OutputStuck);
    }
    return {};
}

// Listens until the time has passed or the job is cancelled. Nothing is sent, so any frame is another
// master's.
Status listenWhileHeld(Bus &bus, Time until, const JobControl &control)
{
    QByteArray heard;
    while (bus.clock().now() < until && !control.cancel.isCancelled()) {
        MD_LET(bytes, bus.wire().collect(std::min(until, bus.clock().now() + holdStep)));
        heard += bytes;
        if (heard.size() >= 4 && isMoreThanNoise(heard)) {
            return fail(ErrorKind::LineBusy,
                        Tr::tr("Another master is talking on this line, so no output is driven."),
                        Tr::tr("Disconnect the controller first."));
        }
    }
    return {};
}

Status setOutput(Device &device, const QString &key, bool state)
{
    MD_LET(report, device.apply({{key, state}}));
    if (report.error)
        return fail(*report.error);
    return {};
}

Status keepTryingToPutBack(Bus &bus, const HeldOutput &output, const std::function<Status()> &attempt)
{
    const Time giveUp = bus.clock().now() + longestPutBack;
    Status restored = attempt();
    while (!restored && bus.clock().now() < giveUp) {
        bus.clock().sleepFor(100ms);
        restored = attempt();
    }
    if (restored) {
        forgetHeldOutput(output);
        return {};
    }
    const QString warning = output.oldState
                                ? Tr::tr("%1 could NOT be switched back on, and may still be off.")
                                : Tr::tr("%1 could NOT be switched back off, and may still be on.");
    return fail(ErrorKind::Failed,
                warning.arg(output.title()) + ' ' + Tr::tr("Make the machine safe by other means."),
                restored.error().message, Error::OutputStuck);
}

} // namespace

QString HeldOutput::title() const
{
    return QString("%1 (%2%3)").arg(tag, deviceTitle({}, device), worded(", " + key));
}

std::vector<HeldOutput> heldOutputs()
{
    std::vector<HeldOutput> outputs;
    for (const QFileInfo &file :
         QDir(heldOutputFolder()).entryInfoList({"*.json"}, QDir::Files, QDir::Name)) {
        if (const auto output = readHeldOutput(file.filePath()))
            outputs.push_back(*output);
    }
    return outputs;
}

void forgetHeldOutput(const HeldOutput &output)
{
    QFile::remove(output.path);
}

Status putOutputBack(Bus &bus, const Catalog &catalog, const HeldOutput &output)
{
    return keepTryingToPutBack(bus, output, [&]() -> Status {
        MD_LET(device, confirm(bus, catalog, output.device, {.fit = ConfirmOptions::Fit::Exact}));
        return setOutput(*device, output.key, output.oldState);
    });
}

Result<bool> driveOutput(Bus &bus, const Catalog &catalog, const OutputTest &test, const JobControl &control)
{
    Clock &clock = bus.clock();
    const QString port = bus.wire().port().name();
    MD_TRY(checkNotHeld(port, test));
    MD_TRY(bus.wire().setLine(test.device.endpoint.line));
    MD_TRY(bus.settle());
    MD_TRY(listenWhileHeld(bus, clock.now() + listenForMaster, control));
    if (control.cancel.isCancelled())
        return false;
    MD_LET(device, confirm(bus, catalog, test.device, {.fit = ConfirmOptions::Fit::Exact}));
    MD_LET(before, device->get({test.key}));
    if (before.first().typeId() != QMetaType::Bool)
        return invalid(Tr::tr("The present state of %1 cannot be read, so it could not be put back.")
                           .arg(device->profile().nameOf(test.key)));
    if (control.cancel.isCancelled())
        return false;

    HeldOutput held{
        port, device->info(), test.key, before.first().toBool(), test.tag, QDateTime::currentDateTime()};
    MD_TRY(recordHeldOutput(held));
    const Time releaseBy = clock.now() + longestOutputHold - timeToPutBack;
    Status driven = setOutput(*device, test.key, !held.oldState);
    if (driven) {
        if (test.onDriven)
            test.onDriven(!held.oldState);
        driven = listenWhileHeld(bus, releaseBy, control);
    }
    MD_TRY(keepTryingToPutBack(bus, held, [&] { return setOutput(*device, test.key, held.oldState); }));
    MD_TRY(driven);
    return true;
}

} // namespace md

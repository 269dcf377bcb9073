#pragma once

#include "device/device.h"
#include "device/profile/catalog.h"

// A model that a project, a plan, a backup, the journal, the store or the user names is a hint. The same
// command means different things to different models, so confirm() is the only way to get a Device.
//
//   The device identifies itself as that model                       confirmed
//   It identifies itself as another, fails the profile's shape, or   refused, naming both
//     is not the one that was there when the model was noted
//   It cannot say, and nothing speaks against the model              assumed: see Device::assumption()
//
// DeviceInfo::isOverruled sets a refusal aside, for that very device only. Raw registers mean the same on
// every device, so the generic model of such a protocol costs no request.
namespace md {

struct ConfirmOptions
{
    // When the device is asked who it is.
    enum class Ask {
        Always,
        UnlessJustSeen, // for a step that follows an identification, or another step, at once
        UnlessLapsed,   // for polling: only after a silence, a reopened port or a long pause
    };
    enum class Fit {
        Commands, // a variant of the model will do, and so will an unrecognised device that could be it
        Exact,    // for a backup, a plan or a move: that very model, alone on its address
    };

    Ask ask = Ask::Always;
    Fit fit = Fit::Commands;
    // Settings that the caller is about to use. A device may ignore every other request.
    QStringList keys;
};

// `expected` says where the device is, and what is remembered of it. Until it has been confirmed, it gets
// only requests that are safe for a device of any model.
Result<std::unique_ptr<Device>> confirm(Bus &bus, const Catalog &catalog, const ProfileRef &profile,
                                        const DeviceInfo &expected, const ConfirmOptions &options);
// The same for the model that `expected` names.
Result<std::unique_ptr<Device>> confirm(Bus &bus, const Catalog &catalog, const DeviceInfo &expected,
                                        const ConfirmOptions &options = {});
// Whether confirm() would have to ask.
bool needsAsking(Bus &bus, const Profile &profile, const Endpoint &device, ConfirmOptions::Ask ask);

// Whether anything answers the model's one question that is safe for every device.
Status knock(Bus &bus, const Profile &profile, DeviceInfo device, const RequestOptions &options);

inline bool isWrongModel(const Error &error)
{
    return error.kind == ErrorKind::Failed && error.code == Error::WrongModel;
}

struct ChoiceOptions
{
    bool overrules = false; // use the model even if the device contradicts it
    QStringList keys;       // see ConfirmOptions
    std::function<void(const QString &)> onNote;
};

// For a model that the user names now. One that is merely assumed is stored, with what the device said of
// itself, for withChosenModel().
Result<std::unique_ptr<Device>> confirmChoice(Bus &bus, const Catalog &catalog, const ProfileRef &model,
                                              DeviceInfo device, const ChoiceOptions &options);
// The device that was just seen, as a model on the user's word.
DeviceInfo chosenAs(DeviceInfo found, const Profile &model);
// For a device that was just seen and not recognised: as the model that the user chose for it earlier, or
// unchanged if there is none. It is refused if it is another device than the one that was there then.
Result<DeviceInfo> withChosenModel(Bus &bus, const Catalog &catalog, const DeviceInfo &found);

} // namespace md

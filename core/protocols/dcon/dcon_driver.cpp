#include "protocols/dcon/dcon_driver.h"

#include "base/text.h"
#include "base/wording.h"
#include "protocols/dcon/analog_reading.h"
#include "protocols/dcon/command_binding.h"
#include "protocols/dcon/output_copier.h"
#include <QRegularExpression>

namespace md {

namespace {

using Payload = DconBinding::Payload;

Failure initRefusal(const Values &changes)
{
    return fail(
        ErrorKind::Refused,
        changes.contains("protocol")
            ? Tr::tr("The protocol changes only while INIT* is grounded.")
            : Tr::tr("The baud rate and checksum change only while INIT* is grounded."),
        Tr::tr(
            "Connect the INIT* terminal to GND and repeat; then remove the wire and switch the module off and on."),
        Error::NeedsInit);
}

bool changesLine(const Values &changes)
{
    return changes.contains("baud") || changes.contains("checksum") || changes.contains("protocol");
}

dcon::AnalogReply::Format analogFormat(const Value &dataFormat)
{
    using Format = dcon::AnalogReply::Format;
    if (dataFormat == "hex")
        return Format::Hex;
    return dataFormat == "percent" ? Format::Percent : Format::Engineering;
}

// How many channels the reply to the binding's read holds.
int channelsIn(const Profile &profile, const DconBinding &binding,
               const std::function<bool(const QString &)> &isOn)
{
    int channels = 0;
    for (const SettingRef &setting : profile.settings) {
        const DconBinding *other = commandBinding(*setting);
        if (other && other->encoding == DconBinding::Encoding::Analog && other->read == binding.read
            && (other->onlyWhen.isEmpty() || isOn(other->onlyWhen)))
            channels = std::max(channels, other->at + 1);
    }
    return channels;
}

// Some modules know nothing but "#AA" or "#AAN", the reading of their inputs. Null for a model that is known
// by its name, or has a probe of its own.
const DconBinding *readingAsProbe(const Profile &profile)
{
    if (!profile.namePattern.isEmpty() || profile.probe != "$AAM")
        return nullptr;
    for (const qsizetype size : {3, 4}) {
        for (const SettingRef &setting : profile.settings) {
            const DconBinding *binding = commandBinding(*setting);
            if (binding && binding->read.startsWith('#') && binding->read.size() == size
                && !setting->onlyWhenNamed)
                return binding;
        }
    }
    return nullptr;
}

} // namespace

Result<QByteArray> DconDriver::Records::get(const DconBinding &binding)
{
    if (const auto found = m_fetched.find(binding.read); found != m_fetched.end())
        return found->second;
    if (m_gone)
        return fail(*m_gone);
    const auto record = m_driver.fetch(binding, m_options);
    if (!record && m_driver.isGone(record.error(), m_options))
        m_gone = record.error();
    return m_fetched.emplace(binding.read, record).first->second;
}

Status DconDriver::ping(const RequestOptions &options)
{
    if (const DconBinding *reading = m_info.name.isEmpty() ? readingAsProbe(m_profile) : nullptr) {
        const auto reply = client().ask(reading->read, reading->reply, options);
        return reply || reply.error().kind == ErrorKind::Refused ? Status() : fail(reply.error());
    }
    // Two replies on top of each other seldom make a printable name, even when they pass for a frame.
    const auto reply =
        client().ask(m_profile.probe, m_info.name.contains("\\x") ? "!AA(.+)" : "!AA([ -~]+)", options);
    if (!reply && reply.error().kind != ErrorKind::Refused)
        return fail(reply.error());
    return {};
}

void DconDriver::read(const SettingList &settings, const RequestOptions &options, Readings &readings)
{
    Records records(*this, options);
    std::optional<bool> answers;
    // A read that clears what it reads would give another answer the second time.
    RequestOptions once = options;
    once.attempts = 1;
    Records unrepeatable(*this, once);
    for (const SettingRef &wanted : settings) {
        auto value = readSetting(*wanted, wanted->onlyWhenNamed ? unrepeatable : records);
        if (!value && wanted->optional && !value.error().stopsJob()
            && value.error().kind != ErrorKind::Garbled && value.error().kind != ErrorKind::NoValue) {
            if (!answers)
                answers = value.error().kind == ErrorKind::Refused || ping(options).has_value();
            if (*answers)
                value = Value();
        }
        // A module that cannot be asked for its protocol has only the one in which it answers.
        if (wanted->key == "protocol" && wanted->optional && value && !value->isValid())
            value = Value(protocolKey(endpoint().protocol));
        readings.set(wanted->key, value);
    }
}

Result<Value> DconDriver::readSetting(const Setting &wanted, Records &records)
{
    const DconBinding *binding = commandBinding(wanted);
    if (!binding)
        return unavailable(wanted.key);
    if (binding->alternative || !binding->onlyWhen.isEmpty()) {
        MD_LET(present, inPresentMode(wanted, records));
        return readSetting(present, records);
    }
    if (binding->encoding == DconBinding::Encoding::Analog)
        return readAnalog(wanted, records);
    if (needsEngineeringFormat(wanted)) {
        MD_LET(format, readSetting(*m_profile.find("data_format"), records));
        if (format != "engineering")
            return fail(ErrorKind::NoValue, Tr::tr("the data format is not engineering units"));
    }
    MD_LET(record, records.get(*binding));
    return decodeField(wanted, record);
}

bool DconDriver::needsEngineeringFormat(const Setting &setting) const
{
    const SettingRef format = m_profile.find("data_format");
    return commandBinding(setting)->encoding == DconBinding::Encoding::Fixed && !setting.rangeFrom.isEmpty()
           && format && format->choiceOf("engineering") && format->key != setting.key;
}

Result<bool> DconDriver::isOn(const QString &key, Records &records)
{
    MD_LET(flag, neededSetting(key));
    if (!commandBinding(*flag))
        return unavailable(key);
    const auto record = records.get(*commandBinding(*flag));
    if (record)
        return decodeField(*flag, *record).toBool();
    if (flag->optional
        && (record.error().kind == ErrorKind::Refused || record.error().kind == ErrorKind::Silence))
        return false;
    return fail(record.error());
}

Result<Setting> DconDriver::inPresentMode(const Setting &setting, Records &records)
{
    DconBinding binding = *commandBinding(setting);
    if (const QString key = std::exchange(binding.onlyWhen, {}); !key.isEmpty()) {
        MD_LET(exists, isOn(key, records));
        if (!exists)
            return fail(ErrorKind::NoValue, Tr::tr("absent in this mode"));
    }
    if (const auto other = std::exchange(binding.alternative, {})) {
        MD_LET(holds, isOn(other->when, records));
        if (holds)
            std::tie(binding.read, binding.reply, binding.write) =
                std::tie(other->read, other->reply, other->write);
    }
    Setting present = setting;
    present.bindings.set(binding);
    return present;
}

// An analog module sends engineering units, percent of full scale or hex, as its data format says.
Result<Value> DconDriver::readAnalog(const Setting &wanted, Records &records)
{
    Values context;
    for (const QString &key : {wanted.rangeFrom, QString("data_format")}) {
        if (const SettingRef other = m_profile.find(key); other && commandBinding(*other)) {
            MD_LET(present, inPresentMode(*other, records));
            MD_LET(record, records.get(*commandBinding(present)));
            context[key] = decodeField(present, record);
        }
    }
    if (const SettingRef declared = m_profile.find("data_format");
        declared && declared->unlistedCodeOf(context.value("data_format")))
        return fail(ErrorKind::Failed, Tr::tr("The module's data format is not known."),
                    worded(Tr::tr("Set data_format=engineering."),
                           Tr::tr("Set the data format to engineering units.")));
    const DconBinding &binding = *commandBinding(wanted);
    MD_LET(record, records.get(binding));
    const dcon::AnalogReply::Format format = analogFormat(context.value("data_format"));
    const dcon::AnalogReply reply(record, format, channelsIn(m_profile, binding, [&](const QString &key) {
                                      return isOn(key, records).value_or(false);
                                  }));

    // "ai3.enabled" is one bit of the mask that says which channels are on.
    std::optional<quint32> enabledMask;
    const SettingRef enabled = m_profile.find(wanted.key.section('.', 0, -2) + ".enabled");
    if (enabled && commandBinding(*enabled) && reply.needsEnabledMask(binding.at)) {
        MD_LET(mask, records.get(*commandBinding(*enabled)));
        enabledMask = mask.toUInt(nullptr, 16);
    }
    const SettingRef range = m_profile.find(wanted.rangeFrom);
    const Choice *chosen = range ? range->choiceOf(context.value(range->key)) : nullptr;
    const bool hasUnknownScale =
        chosen && chosen->min >= 0 && binding.hasSignedHexOnly && format == dcon::AnalogReply::Format::Hex;
    return reply.read(binding.at, enabledMask, hasUnknownScale ? nullptr : chosen);
}

Result<QByteArray> DconDriver::fetch(const DconBinding &binding, const RequestOptions &options)
{
    if (binding.read == "$AA2" && endpoint().address == 0 && m_profile.hasInitPin)
        return fetchConfigurationAtZero(options);
    if (binding.checksumMayLead && endpoint().checksum) {
        MD_LET(place, client().findChecksumPlace(binding.read, options));
        if (place == dcon::ChecksumPlace::Either)
            return fail(ErrorKind::NoValue, Tr::tr("the checksum fits both before and after the reading"));
        return DconClient(m_bus, endpoint(), place).ask(binding.read, binding.reply, options);
    }
    MD_LET(record, client().ask(binding.read, binding.reply, options));
    // Older modules give the watchdog's time without saying whether it is on.
    if (binding.read == "~AA2" && record.size() == 2)
        record.prepend('?');
    return record;
}

// In INIT a module answers at 00 and shows its stored settings, under the stored address or under 00.
Result<QByteArray> DconDriver::fetchConfigurationAtZero(const RequestOptions &options)
{
    MD_LET(record, client().ask("$AA2", "!(\\h{8})", options));
    if (!record.startsWith("00"))
        return record;
    if (const SettingRef pin = m_profile.find("init_grounded"); pin && commandBinding(*pin)) {
        MD_LET(state, client().ask(commandBinding(*pin)->read, commandBinding(*pin)->reply, options));
        if (!decodeField(*pin, state).toBool())
            return record;
    }
    return "??" + record.mid(2);
}

QStringList DconDriver::needs(const Values &wanted) const
{
    QStringList keys;
    if (wanted.contains("watchdog.enabled") || wanted.contains("watchdog.timeout_s"))
        keys << "watchdog.enabled"
             << "watchdog.timeout_s";
    if (changesLine(wanted))
        keys << "init_grounded";
    for (const QString &key : wanted.keys()) {
        const SettingRef changed = m_profile.find(key);
        if (changed && commandBinding(*changed) && needsEngineeringFormat(*changed))
            keys << "data_format";
    }
    if (endpoint().address == 0 && m_profile.hasInitPin
        && (changesLine(wanted) || wanted.contains("address")))
        keys << "address"
             << "baud"
             << "checksum";
    return keys;
}

bool DconDriver::canReadBack(const Setting &changed, const Value &value) const
{
    // Outside INIT a reply carries the address in force, so one that waits for a power cycle cannot be seen.
    const bool mayBeInInit = endpoint().address == 0 && m_profile.hasInitPin;
    return changed.readable
           && (changed.key != "address" || mayBeInInit || sameValue(value, endpoint().address));
}

Status DconDriver::checkPlan(const Values &changes, const Values &current)
{
    const auto after = [&](const char *key) { return changes.value(key, current.value(key)); };
    if (after("watchdog.enabled").toBool() && sameValue(after("watchdog.timeout_s"), 0)
        && (changes.contains("watchdog.enabled") || changes.contains("watchdog.timeout_s")))
        return invalid(worded(Tr::tr("An enabled watchdog needs a time: set watchdog.timeout_s above 0."),
                              Tr::tr("An enabled watchdog needs a time above 0.")));
    if (changesLine(changes) && sameValue(current.value("init_grounded"), false))
        return initRefusal(changes);
    if (changes.contains("protocol"))
        MD_TRY(checkCanSwitchProtocol());
    // A record that holds a digit the device did not tell cannot be written back without the user's value.
    for (const QString &key : changes.keys()) {
        MD_LET(changed, neededSetting(key));
        if (commandBinding(*changed) && needsEngineeringFormat(*changed)
            && after("data_format") != "engineering")
            return invalid(Tr::tr("Outputs are written only in engineering units."),
                           Tr::tr("Change the data format first."));
        if (!commandBinding(*changed) || commandBinding(*changed)->payload != Payload::Record)
            continue;
        if (commandBinding(*changed)->read == "$AA2" && endpoint().address == 0
            && !changes.contains("address")) {
            MD_LET(record, fetch(*commandBinding(*changed), {}));
            if (record.contains('?')) {
                return invalid(
                    Tr::tr(
                        "In INIT this module does not show its stored address, and writing %1 would store 00.")
                        .arg(m_profile.nameOf(key)),
                    Tr::tr("Set the address as well."));
            }
        }
        if (key == "watchdog.timeout_s" && m_profile.find("watchdog.enabled")
            && !after("watchdog.enabled").isValid())
            return invalid(worded(
                Tr::tr("This module does not say whether its watchdog is on: set watchdog.enabled as well."),
                Tr::tr("This module does not say whether its watchdog is on, so choose that as well.")));
    }
    return {};
}

// An I-7060 and an M-7060 give the same name, and only the second has another protocol.
Status DconDriver::checkCanSwitchProtocol()
{
    MD_LET(protocol, neededSetting("protocol"));
    if (!protocol->optional || !commandBinding(*protocol))
        return {};
    MD_LET(stored, client().askIfKnown(commandBinding(*protocol)->read, commandBinding(*protocol)->reply));
    if (stored.isEmpty())
        return invalid(Tr::tr("This module speaks only DCON."),
                       Tr::tr("Only the M-7000 modules speak Modbus too."));
    return {};
}

Result<WritePlan> DconDriver::plan(const Values &changes, const Values &current)
{
    MD_TRY(checkPlan(changes, current));
    SettingList settings = inSafeOrder(changes, current);
    Records records(*this, {});
    bool storesOutputValue = false;
    for (SettingRef &changed : settings) {
        if (!commandBinding(*changed))
            continue;
        const auto present = inPresentMode(*changed, records);
        if (!present && present.error().kind == ErrorKind::NoValue)
            return invalid(changed->caption() + ": " + present.error().message + '.');
        MD_TRY(present);
        changed = std::make_shared<const Setting>(*present);
        storesOutputValue = storesOutputValue || commandBinding(*changed)->copied;
    }
    if (!storesOutputValue)
        return stepsFor(settings, changes);
    // The address is written last, and an output's range must not wait with it in one command.
    const auto firstLink =
        std::stable_partition(settings.begin(), settings.end(),
                              [](const SettingRef &changed) { return changed->role != Setting::Role::Link; });
    WritePlan steps = stepsFor({settings.begin(), firstLink}, changes);
    MD_TRY(planOutputCopies(steps, changes, current));
    for (const WriteStep &step : stepsFor({firstLink, settings.end()}, changes))
        steps.push_back(step);
    return steps;
}

Status DconDriver::planOutputCopies(WritePlan &steps, const Values &changes, const Values &current)
{
    bool mayOutputsChangeFirst = false;
    for (WriteStep &step : steps) {
        MD_LET(fields, m_profile.select(step.changes.keys(), {}));
        const DconBinding *binding = commandBinding(*fields[0]);
        if (!binding || !binding->copied) {
            mayOutputsChangeFirst = mayOutputsChangeFirst || !step.changes.firstKey().startsWith("watchdog.");
            continue;
        }
        step.drivesOutput = mayOutputsChangeFirst;
        if (!mayOutputsChangeFirst) {
            MD_LET(wanted, payloadFor(fields, step.changes));
            MD_LET(differs, dcon::OutputCopier(m_bus, endpoint(), *binding).needsDriving(wanted));
            step.drivesOutput = differs;
        }
        step.run = [this, fields, own = step.changes, mayDrive = step.drivesOutput]() -> Status {
            MD_LET(wanted, payloadFor(fields, own));
            return dcon::OutputCopier(m_bus, endpoint(), *commandBinding(*fields[0])).store(wanted, mayDrive);
        };
    }
    // Once it runs, the watchdog trips and blocks the outputs.
    if (changes.value("watchdog.enabled", current.value("watchdog.enabled")).toBool()) {
        std::stable_partition(steps.begin(), steps.end(), [](const WriteStep &step) {
            return !step.changes.firstKey().startsWith("watchdog.");
        });
    }
    return {};
}

WritePlan DconDriver::stepsFor(const SettingList &settings, const Values &changes)
{
    std::vector<SettingList> commands;
    for (const SettingRef &changed : settings) {
        const auto shared = std::find_if(commands.begin(), commands.end(), [&](const SettingList &fields) {
            return commandBinding(*changed) && commandBinding(*fields[0])
                   && commandBinding(*changed)->payload != Payload::Value
                   && commandBinding(*fields[0])->write == commandBinding(*changed)->write;
        });
        if (shared == commands.end())
            commands.push_back({changed});
        else
            shared->push_back(changed);
    }
    WritePlan steps;
    for (const SettingList &fields : commands) {
        Values own;
        for (const SettingRef &field : fields)
            own[field->key] = changes[field->key];
        steps.push_back({own, [this, fields, own] { return writeFields(fields, own); }});
    }
    return steps;
}

Status DconDriver::writeFields(const SettingList &fields, const Values &changes)
{
    MD_LET(payload, payloadFor(fields, changes));
    const DconBinding &binding = *commandBinding(*fields[0]);
    const int newAddress = changes.value("address", -1).toInt();
    const auto lacksInit = [&](const Status &stored) {
        return !stored && stored.error().kind == ErrorKind::Refused && changesLine(changes)
               && m_profile.hasInitPin;
    };
    Status stored = store(binding, payload, newAddress);
    const bool hasSoftInit = std::any_of(fields.begin(), fields.end(), [](const SettingRef &field) {
        return commandBinding(*field)->hasSoftInit;
    });
    // The software INIT lasts for the time that ~AAT sets, here 16 s. The time is 0 again after a power
    // cycle, which the new line settings need anyway.
    if (lacksInit(stored) && hasSoftInit && client().order("~AAT10") && client().order("~AAI"))
        stored = store(binding, payload, newAddress);
    if (lacksInit(stored))
        return initRefusal(changes);
    // A module recalibrates after a change of configuration, and a request can keep it from finishing.
    if (binding.write == "%AA" && (stored || stored.error().isLineFault()))
        m_bus.clock().sleepFor(settleTime());
    return stored;
}

// An ADAM module that has no profile is as likely to recalibrate as those that have.
Duration DconDriver::settleTime() const
{
    static const QRegularExpression adamName(R"(^4[01]\d\d)");
    return m_profile.isGeneric() && m_info.name.contains(adamName) ? 8s : m_profile.settleTime;
}

Result<QByteArray> DconDriver::payloadFor(const SettingList &fields, const Values &changes)
{
    if (!commandBinding(*fields[0]) || commandBinding(*fields[0])->write.isEmpty())
        return unavailable(fields[0]->key);
    const DconBinding &binding = *commandBinding(*fields[0]);
    if (binding.payload == Payload::Value)
        return encodeAlone(*fields[0], changes[fields[0]->key]);
    MD_LET(record, fetch(binding, {}));
    for (const SettingRef &field : fields)
        record = encodeField(*field, changes[field->key], record);
    if (binding.payload == Payload::Record && record.contains('?'))
        return fail(ErrorKind::Failed, Tr::tr("In INIT this module does not show its stored address."),
                    Tr::tr("Set the address first, by itself."));
    return binding.payload == Payload::Field ? record.mid(binding.at, binding.size) : record;
}

Status DconDriver::store(const DconBinding &binding, const QByteArray &payload, int newAddress)
{
    if (!binding.acknowledgement.isEmpty()) {
        MD_TRY(client().order(binding.write + payload, binding.acknowledgement, newAddress));
        return {};
    }
    MD_LET(ignored, client().order(binding.write + payload,
                                   binding.isOutput ? dcon::outputAcknowledgement : "!AA", newAddress));
    return ignored.isEmpty() ? Status() : dcon::blockedByWatchdog();
}

Result<ActionResult> DconDriver::perform(const Action &action, const QVariantList &arguments,
                                         const JobControl &)
{
    if (!commandBinding(action))
        return unavailable(action.name);
    QString command = QString::fromLatin1(commandBinding(action)->write);
    command.replace("{x}", hex(arguments.value(0).toULongLong(), 1));
    MD_TRY(client().order(withArguments(command, arguments).toLatin1(), "!AA|>"));
    return ActionResult{};
}

} // namespace md

// The values in overheard DCON exchanges.

#include "protocols/dcon/analog_reading.h"
#include "protocols/dcon/dcon.h"
#include "protocols/dcon/dcon_commands.h"
#include "protocols/dcon/dcon_dissector.h"

namespace md::traffic {
namespace {

bool isAnalogInput(const DconBinding &binding)
{
    return binding.encoding == DconBinding::Encoding::Analog;
}

bool isReadBy(const DconBinding &binding, const QByteArray &request)
{
    if (binding.read.isEmpty() || request.size() < 3 || binding.read[0] != request[0])
        return false;
    const QByteArray rest = request.mid(3);
    const qsizetype number = binding.read.indexOf('<'); // of an input, with or without a leading zero
    if (number < 0)
        return binding.read.mid(3) == rest;
    const QByteArray stem = binding.read.mid(3, number - 3);
    const QByteArray digits = binding.read.mid(number + 1).chopped(1);
    return rest == stem + digits || rest == stem + digits.rightJustified(2, '0');
}

// "#AAN" reads one channel of a module whose "#AA" reads them all.
bool isOneChannelOf(const DconBinding &binding, const QByteArray &request)
{
    return isAnalogInput(binding) && binding.read == "#AA" && binding.at < 10 && request.size() == 4
           && request[0] == '#' && request[3] == '0' + binding.at;
}

// None if the reply has another shape.
std::optional<QByteArray> recordIn(const Profile &profile, const DconBinding &binding, int address,
                                   const QByteArray &reply)
{
    const dcon::ReplyShape shape(binding.reply, {address});
    if (reply.startsWith('?') || !shape.fits(reply))
        return {};
    return asProfileRecord(profile, binding, shape.data(reply));
}

// A setting that gives others their meaning: as it was last read or written, or else as the hints have it.
Value recalledValue(const DconDissector &dissector, const ProfileRef &profile, const QString &key,
                    const Recollection &earlier)
{
    const SettingRef setting = profile->find(key);
    const DconBinding *binding = setting ? commandBinding(*setting) : nullptr;
    Value latest = earlier.hints.value(key);
    qint64 latestTime = 0;
    for (const auto &[subject, exchange] : earlier.exchanges) {
        if (!binding || !exchange.isAccepted || exchange.time < latestTime)
            continue;
        const Endpoint &device = exchange.outcome.device;
        Value value;
        if (exchange.isWrite) {
            value = dissector.writtenBy(profile, exchange.request, {}).value(key);
        } else if (isReadBy(*binding, exchange.request)) {
            const auto record = recordIn(*profile, *binding, device.address,
                                         dissector.bodyOf(device, exchange.outcome.bytes));
            value = record ? decodeField(*setting, *record) : Value();
        }
        if (value.isValid()) {
            latest = value;
            latestTime = exchange.time;
        }
    }
    return latest;
}

// The readings of one reply to "#AA" or "#AAN".
class OverheardChannels
{
public:
    using Format = dcon::AnalogReply::Format;

    OverheardChannels(const DconDissector &dissector, const ProfileRef &profile, const Recollection &earlier)
        : m_dissector(dissector), m_profile(profile), m_earlier(earlier)
    {
    }

    Result<Value> read(const Setting &setting, const QByteArray &record, bool isAlone)
    {
        const DconBinding &binding = *commandBinding(setting);
        const Value declared = recalled("data_format");
        const SettingRef formats = m_profile->find("data_format");
        if (formats && formats->unlistedCodeOf(declared))
            return fail(ErrorKind::NoValue, Tr::tr("its data format is not known"));
        // Hex shows in the reply itself. Percent does not, so it counts only if it is known to be set.
        const bool isHex = !record.contains('+') && !record.contains('-') && !record.contains('.');
        const Format format = isHex                   ? Format::Hex
                              : declared == "percent" ? Format::Percent
                                                      : Format::Engineering;
        const SettingRef ranges = m_profile->find(setting.rangeFrom);
        const Choice *range = ranges ? ranges->choiceOf(recalled(ranges->key)) : nullptr;
        if (format != Format::Engineering
            && (!range || !range->max || (isHex && binding.hasSignedHexOnly && range->min >= 0)))
            return fail(ErrorKind::NoValue, Tr::tr("its input range is not known"));

        if (isAlone && dcon::splitAnalogFields(record, isHex).size() != 1)
            return fail(ErrorKind::Garbled,
                        Tr::tr("The reply does not have the form that the profile gives."));
        if (isAlone)
            return dcon::AnalogReply(record, format, 1).read(0, {}, range);
        const SettingList channels = channelsOf(binding, dcon::splitAnalogFields(record, isHex).size());
        if (binding.at >= std::ssize(channels))
            return fail(ErrorKind::NoValue, Tr::tr("absent in this mode"));
        const dcon::AnalogReply reply(record, format, static_cast<int>(channels.size()));
        return reply.read(binding.at,
                          reply.needsEnabledMask(binding.at) ? enabledMask(channels) : std::nullopt, range);
    }

private:
    Value recalled(const QString &key)
    {
        if (!m_recalled.contains(key))
            m_recalled[key] = recalledValue(m_dissector, m_profile, key, m_earlier);
        return m_recalled[key];
    }

    // By their place in the reply. Those of another mode count only if that is known to be on, or shows in
    // the number of fields.
    SettingList channelsOf(const DconBinding &binding, qsizetype fields)
    {
        SettingList channels;
        qsizetype present = 0;
        for (const SettingRef &setting : m_profile->settings) {
            const DconBinding *other = commandBinding(*setting);
            if (!other || !isAnalogInput(*other) || other->read != binding.read)
                continue;
            channels.resize(std::max<std::size_t>(channels.size(), other->at + 1));
            channels[other->at] = setting;
            if (other->onlyWhen.isEmpty() || recalled(other->onlyWhen).toBool())
                present = std::max<qsizetype>(present, other->at + 1);
        }
        if (fields <= present)
            channels.resize(present);
        return channels;
    }

    std::optional<quint32> enabledMask(const SettingList &channels)
    {
        quint32 mask = 0;
        for (std::size_t at = 0; at < channels.size(); ++at) {
            const Value isOn =
                channels[at] ? recalled(channels[at]->key.section('.', 0, -2) + ".enabled") : Value();
            if (!isOn.isValid() || at >= 32)
                return {};
            mask |= static_cast<quint32>(isOn.toBool()) << at;
        }
        return mask;
    }

    const DconDissector &m_dissector;
    const ProfileRef &m_profile;
    const Recollection &m_earlier;
    Values m_recalled;
};

// An analog output is sent as a plain number only in engineering units.
bool hasOtherFormat(const DconDissector &dissector, const ProfileRef &profile, const Setting &setting,
                    const Recollection &earlier)
{
    if (commandBinding(setting)->encoding != DconBinding::Encoding::Fixed || setting.rangeFrom.isEmpty())
        return false;
    const Value format = recalledValue(dissector, profile, "data_format", earlier);
    return format.isValid() && format != "engineering";
}

// For the command that sets all outputs at once, which is no setting's own.
Values outputsSetBy(const Profile &profile, const DconCommand &command, const QByteArray &data)
{
    const auto stored = std::ranges::find_if(profile.settings, [&](const SettingRef &setting) {
        const DconBinding *binding = commandBinding(*setting);
        return binding && binding->copied && binding->copied->write == command.text;
    });
    Values values;
    if (stored == profile.settings.end())
        return values;
    const auto &outputs = *commandBinding(**stored)->copied;
    for (const SettingRef &setting : profile.settings) {
        const DconBinding *binding = commandBinding(*setting);
        if (binding && setting->writable && binding->read == outputs.read && binding->at == 0
            && data.size() <= binding->size)
            values[setting->key] = decodeField(*setting, data.rightJustified(binding->size, '0'));
    }
    values.removeIf([](const auto &value) { return !value.value().isValid(); });
    return values;
}

// A counter's reading may have its checksum first or last, and one damaged frame in 256 fits the other place.
// So the place must be that of the reply before, or else the usual one.
bool hasSureChecksum(const QByteArray &reply, const QByteArray &before)
{
    using enum dcon::ChecksumPlace;
    const auto text = [](const QByteArray &frame, dcon::ChecksumPlace place) {
        return dcon::stripChecksum(frame.left(frame.size() - 1), place);
    };
    const auto last = text(reply, Last);
    const auto first = text(reply, First);
    if (last && first)
        return *last == *first;
    return last ? text(before, Last) || !text(before, First) : text(before, First).has_value();
}

} // namespace

QByteArray DconDissector::subjectOf(const ProfileRef &profile, const QByteArray &request) const
{
    const DconCommand *command = findDconCommand(cachedDconCommands(profile), request);
    return command ? request.left(command->text.size()) + (command->data.isEmpty() ? "" : "=") : request;
}

bool DconDissector::isWrite(const ProfileRef &profile, const QByteArray &request) const
{
    const DconCommand *command = findDconCommand(cachedDconCommands(profile), request);
    if (!command || command->kind == DconCommand::Kind::Read)
        return false;
    // Fetching the keys that were pressed is an action too, but no news.
    return command->kind == DconCommand::Kind::Write || !command->changesNothing;
}

bool DconDissector::mayAnswer(const ProfileRef &profile, int address, const QByteArray &request,
                              const QByteArray &reply) const
{
    const DconCommand *command = findDconCommand(cachedDconCommands(profile), request);
    if (command && command->kind == DconCommand::Kind::Read)
        return dcon::ReplyShape(commandBinding(*command->settings[0])->reply, {address}).fits(reply);
    if (reply.startsWith('>') || reply == "!")
        return request.startsWith('#') || request.startsWith('@');
    // A module that is given an address may answer from it.
    return request.startsWith('%') || dconAddress('$' + reply.mid(1, 2)) == address;
}

SettingList DconDissector::askedFor(const ProfileRef &profile, const SettingList &settings,
                                    const QByteArray &request) const
{
    SettingList asked = settings;
    std::erase_if(asked, [&](const SettingRef &setting) {
        const DconBinding *binding = commandBinding(*setting);
        if (!binding || isReadBy(*binding, request))
            return !binding;
        return !isOneChannelOf(*binding, request) || findDconCommand(cachedDconCommands(profile), request);
    });
    return asked;
}

Readings DconDissector::readingsIn(const ProfileRef &profile, const SettingList &settings,
                                   const TrafficEntry &reply, const Recollection &earlier) const
{
    Readings readings;
    const QByteArray request = bodyOf(reply.device, reply.request);
    if (const auto kept = earlier.exchanges.find(subjectOf(profile, request));
        reply.device.checksum
        && !hasSureChecksum(reply.bytes,
                            kept == earlier.exchanges.end() ? QByteArray() : kept->second.replyBefore))
        return readings;
    const QByteArray body = bodyOf(reply.device, reply.bytes);
    OverheardChannels channels(*this, profile, earlier);
    QString shape;
    std::optional<QByteArray> record;
    for (const SettingRef &setting : settings) {
        const DconBinding &binding = *commandBinding(*setting);
        const bool isAlone = !isReadBy(binding, request);
        if (isAlone)
            record = body.startsWith('>') ? std::optional(body.mid(1)) : std::nullopt;
        else if (std::exchange(shape, binding.reply) != binding.reply)
            record = recordIn(*profile, binding, reply.device.address, body);
        if (!record)
            readings.set(
                setting->key,
                fail(ErrorKind::Garbled, Tr::tr("The reply does not have the form that the profile gives.")));
        else if (hasOtherFormat(*this, profile, *setting, earlier))
            readings.set(setting->key,
                         fail(ErrorKind::NoValue, Tr::tr("the data format is not engineering units")));
        else if (isAnalogInput(binding))
            readings.set(setting->key, channels.read(*setting, *record, isAlone));
        else
            readings.set(setting->key, decodeField(*setting, *record));
    }
    return readings;
}

Values DconDissector::writtenBy(const ProfileRef &profile, const QByteArray &request,
                                const Recollection &earlier) const
{
    Values values;
    const DconCommand *command = findDconCommand(cachedDconCommands(profile), request);
    if (!command || command->kind == DconCommand::Kind::Read)
        return values;
    if (command->kind == DconCommand::Kind::Action)
        return outputsSetBy(*profile, *command, request.mid(command->text.size()));
    for (const SettingRef &setting : command->settings) {
        if (const Value value = writtenValue(*profile, *setting, request.mid(command->text.size()));
            value.isValid() && !hasOtherFormat(*this, profile, *setting, earlier))
            values[setting->key] = value;
    }
    return values;
}

} // namespace md::traffic

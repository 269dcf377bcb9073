#include "jobs/signals/input_ranges.h"

#include "jobs/signals/tags.h"

namespace md {
namespace {

// In the unit of the signal's input range. None if the choice measures something else, or not all of it.
std::optional<double> spanThatCovers(const Choice &range, const SignalRange &input)
{
    const auto scaling = Scaling{.inputUnit = input.unit}.forReadingsIn(range.unit);
    if (range.unit.isEmpty() || !range.max || !scaling)
        return {};
    const double lowest = scaling->apply(range.min.value_or(-*range.max));
    const double highest = scaling->apply(*range.max);
    return lowest <= input.lowest && input.highest <= highest ? std::optional(highest - lowest)
                                                              : std::nullopt;
}

const Choice *narrowestRange(const Setting &ranges, const std::vector<SignalRange> &inputs)
{
    std::map<double, const Choice *> bySpan;
    for (const Choice &range : ranges.choices) {
        if (std::ranges::all_of(
                inputs, [&](const SignalRange &input) { return spanThatCovers(range, input).has_value(); }))
            bySpan.emplace(*spanThatCovers(range, inputs.front()), &range);
    }
    return bySpan.empty() ? nullptr : bySpan.begin()->second;
}

} // namespace

QStringList planInputRanges(ProjectPort &port, const Catalog &catalog)
{
    const Tags tags(port, catalog);
    QStringList choices;
    for (ProjectDevice &device : port.devices) {
        const Endpoint &endpoint = device.info.endpoint;
        std::map<QString, std::pair<SettingRef, std::vector<SignalRange>>> inputsByKey;
        for (const Tag &tag : tags.all()) {
            const SettingRef ranges = tag.profile->find(tag.setting->rangeFrom);
            const std::optional<SignalRange> &input = tag.signal.inputRange;
            if (tag.device.info.endpoint.isSameDevice(endpoint) && input && !input->unit.isEmpty() && ranges
                && ranges->writable && ranges->protocols.contains(endpoint.protocol)) {
                inputsByKey[ranges->key].first = ranges;
                inputsByKey[ranges->key].second.push_back(*input);
            }
        }
        for (const auto &[key, inputs] : inputsByKey) {
            const Choice *range = narrowestRange(*inputs.first, inputs.second);
            if (!range || device.wasSeen() || device.settings.contains(key))
                continue;
            device.settings[key] = range->value;
            choices.append(Tr::tr("%1 is planned with the input range %2.")
                               .arg(device.title(), inputs.first->display(range->value)));
        }
    }
    choices.removeDuplicates();
    return choices;
}

} // namespace md

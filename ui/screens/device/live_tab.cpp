#include "ui/screens/device/live_tab.h"

#include <QGridLayout>

namespace md::ui {

namespace {

// The Monitor screen takes any number; this tab stays readable from a step away.
constexpr std::size_t mostNumbers = 8;
constexpr std::size_t mostLamps = 32;
constexpr Duration liveInterval = 300ms;

SettingList liveSettings(const DeviceLink &link, bool flags)
{
    SettingList settings = link.profile().withRole(Setting::Role::Live, link.protocol());
    const bool hasMeasurements = std::any_of(settings.begin(), settings.end(), [](const SettingRef &setting) {
        return !setting->rangeFrom.isEmpty();
    });
    std::erase_if(settings, [&](const SettingRef &setting) {
        const bool isQuantity =
            setting->type == Setting::Type::Integer || setting->type == Setting::Type::Number;
        return !setting->readable
               || (flags ? setting->type != Setting::Type::Bool
                         : !isQuantity || (hasMeasurements && setting->rangeFrom.isEmpty()));
    });
    settings.resize(std::min(settings.size(), flags ? mostLamps : mostNumbers));
    return settings;
}

} // namespace

bool LiveTab::suits(const DeviceLink &link)
{
    return liveSettings(link, false).size() + liveSettings(link, true).size() > 1;
}

LiveTab::LiveTab(DeviceLink &link)
    : DeviceTab(link), m_numbers(liveSettings(link, false)), m_chart(new LiveTrend(liveInterval))
{
    const SettingList flags = liveSettings(link, true);
    QBoxLayout *all = column({buildNumbers(), buildLamps(flags), {m_chart, 1}});
    setLayout(all);
    all->setContentsMargins(0, 8, 0, 2);
    m_chart->setObjectName("trend");
    if (m_numbers.empty()) {
        m_chart->hide();
        all->addStretch(1);
    }
    SettingList polled = m_numbers;
    polled.insert(polled.end(), flags.begin(), flags.end());
    setLive(polled, liveInterval);
    connect(&link, &DeviceLink::sampled, this, &LiveTab::showSample);
}

QLayout *LiveTab::buildNumbers()
{
    auto *grid = new QGridLayout;
    for (const SettingRef &setting : m_numbers) {
        const int index = static_cast<int>(m_numberLabels.size());
        QLabel *number = headingLabel("—", m_numbers.size() > 2 ? 1.8 : 3.6);
        number->setObjectName("live:" + setting->key);
        number->setAlignment(Qt::AlignCenter);
        number->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        m_numberLabels.append(number);
        QLabel *reason = hintLabel();
        reason->setObjectName("reason:" + setting->key);
        reason->setAlignment(Qt::AlignCenter);
        reason->hide();
        m_reasonLabels.append(reason);
        grid->addWidget(groupBox(setting->label.get(), column({number, reason})), index / 4, index % 4);
    }
    return grid;
}

QLayout *LiveTab::buildLamps(const SettingList &flags)
{
    auto *grid = new QGridLayout;
    SettingList ordered = flags;
    std::stable_partition(ordered.begin(), ordered.end(),
                          [](const SettingRef &flag) { return !isFaultFlag(*flag); });
    for (const SettingRef &setting : ordered) {
        const int index = grid->count();
        const bool hasTwin =
            std::count_if(flags.begin(), flags.end(),
                          [&](const SettingRef &other) { return other->label.en == setting->label.en; })
            > 1;
        const QString name =
            (hasTwin ? m_link.profile().groupLabel(setting->group) + ", " : QString()) + setting->label.get();
        if (isFaultFlag(*setting)) {
            FlagLabel *flag = m_faultFlags[setting->key] = new FlagLabel(*setting);
            grid->addLayout(row({plainLabel(name + ':'), {flag, 1}}), index / 4, index % 4);
            continue;
        }
        Lamp *lamp = m_lamps[setting->key] = new Lamp(m_numbers.empty() ? 36 : 22);
        lamp->setAccessibleName(name);
        QLabel *label = plainLabel(name);
        label->setWordWrap(true);
        grid->addLayout(row({lamp, {label, 1}}), index / 4, index % 4);
        grid->setColumnStretch(index % 4, 1);
    }
    return grid;
}

void LiveTab::showSample(const PollSample &sample)
{
    if (!isVisible())
        return;
    const Values &values = sample.readings.values;
    for (auto lamp = m_lamps.begin(); lamp != m_lamps.end(); ++lamp)
        (*lamp)->showValue(values.value(lamp.key()));
    for (auto flag = m_faultFlags.begin(); flag != m_faultFlags.end(); ++flag)
        (*flag)->showValue(values.value(flag.key()));
    std::vector<LiveTrend::Reading> readings;
    readings.reserve(m_numbers.size());
    for (const SettingRef &declared : m_numbers) {
        const Setting setting = m_link.profile().inContext(*declared, m_link.values());
        const Value value = values.value(setting.key);
        const auto index = static_cast<qsizetype>(readings.size());
        m_numberLabels[index]->setText(value.isValid() ? m_formats[setting.key].text(setting, value) : "—");
        QLabel *reason = m_reasonLabels[index];
        reason->setText(sample.readings.reasons.value(setting.key));
        reason->setVisible(!reason->text().isEmpty());
        readings.push_back({setting, value});
    }
    m_chart->append(sample.time, readings);
}

} // namespace md::ui

#include "ui/screens/device/device_link.h"

#include "device/identity/presence.h"
#include "device/profile/init_mode.h"
#include "device/write/comparison.h"
#include "ui/session/listening.h"
#include "ui/session/session_tags.h"

namespace md::ui {

DeviceLink::DeviceLink(Session &session, int id, SettingSource::Kind source, Messages &messages,
                       QObject *parent)
    : QObject(parent), m_session(session), m_id(id), m_source(SettingSource::create(source, session, id)),
      m_record(*session.device(id)), m_profile(session.profileOf(m_record)), m_messages(messages)
{
    connect(&session.service<Listening>(), &Listening::sourceChanged, this, [this](const QString &port) {
        if (port != m_record.port || !m_source->isDevice())
            return;
        // What was overheard, perhaps in a capture, must not pass for what the device holds now.
        m_values.clear();
        m_reasons.clear();
        emit valuesChanged();
        restartPolling();
    });
    connect(&session, &Session::deviceChanged, this, [this](int changed) {
        if (changed != m_id)
            return;
        const DeviceRecord before = std::exchange(m_record, *m_session.device(m_id));
        const auto whatPollingUses = [](const DeviceRecord &record) {
            const DeviceInfo &info = record.info;
            return std::tuple(info.endpoint, info.name, info.notes, info.conflict, info.chosenFor,
                              info.isOverruled, record.state == DeviceRecord::State::Displaced);
        };
        if (whatPollingUses(m_record) != whatPollingUses(before))
            restartPolling();
        if (before.assumption.isEmpty() && !m_record.assumption.isEmpty())
            m_messages.showMessage(Tone::Info, m_record.assumption);
    });
    connect(&session.service<SessionTags>(), &SessionTags::changed, this, &DeviceLink::valuesChanged);
    restartPolling();
}

void DeviceLink::take(const Readings &readings)
{
    m_values.insert(readings.values);
    m_reasons.removeIf([&](const auto &entry) { return readings.values.contains(entry.key()); });
    m_reasons.insert(readings.reasons);
    if (m_source->isRealDevice() && m_session.portMode(m_record.port) != PortMode::Listening)
        m_session.noteReadings(m_id, readings);
    // Said once when the device goes quiet, and taken back when it returns.
    const QString problem = readings.errors.isEmpty() ? QString() : readings.errors.first().text();
    const QString previous = std::exchange(m_lineProblem, problem);
    if (problem != previous && !problem.isEmpty() && isWrongModel(readings.errors.first())) {
        offerToOverrule(m_profile, readings.errors.first());
    } else if (problem != previous && (!problem.isEmpty() || m_messages.text() == previous)) {
        m_messages.showMessage(Tone::Bad, problem);
    }
    emit valuesChanged();
}

QString DeviceLink::labelOf(const Setting &setting) const
{
    return m_session.service<SessionTags>()
        .on(m_record.port)
        .label(m_record.info.endpoint, setting.key, setting.label.get());
}

QString DeviceLink::textOf(const Setting &setting) const
{
    if (const QString reason = reasonFor(setting.key); !reason.isEmpty())
        return reason;
    const Value value = m_values.value(setting.key);
    if (!value.isValid())
        return noValueText();
    const Setting shown = m_profile->inContext(setting, m_values);
    const Signal *signal =
        m_session.service<SessionTags>().on(m_record.port).find(m_record.info.endpoint, setting.key);
    const bool isUnitKnown = setting.rangeFrom.isEmpty() || m_values.value(setting.rangeFrom).isValid();
    if (signal && signal->scalingOf(shown) && isUnitKnown && !setting.writable
        && !m_source->setsMeasurements())
        return displaySignal(*signal, shown, value);
    int &seen = m_decimalsSeen[shown.key + ' ' + shown.unit];
    if (isNumber(value))
        seen = decimalsIn(value.toDouble(), seen);
    return shown.display(value, seen);
}

QString DeviceLink::noteOf(const Setting &setting) const
{
    return m_source->isDevice() ? m_session.service<Listening>().ageText(m_record, {setting.key}) : QString();
}

QString DeviceLink::noValueText() const
{
    return isAtDesk() ? Tr::tr("not set") : Tr::tr("unknown");
}

void DeviceLink::chooseModel(const ProfileRef &model, bool overrules)
{
    m_session.chooseModel(m_id, model, overrules, this, [this, model](const Status &chosen) {
        if (!chosen && isWrongModel(chosen.error()))
            offerToOverrule(model, chosen.error());
        else if (!chosen)
            m_messages.showError(chosen.error());
        else if (model->model == m_profile->model)
            refresh();
    });
}

void DeviceLink::offerToOverrule(const ProfileRef &model, const Error &refusal)
{
    m_messages.ask(refusal.text(), Tr::tr("Use it as %1 all the same").arg(model->model),
                   [this, model] { chooseModel(model, true); });
}

SettingList DeviceLink::wantedRawSettings() const
{
    const ProjectDevice *planned = m_session.plannedAs(m_record);
    SettingList raw;
    for (const QString &key : planned ? planned->settings.keys() : QStringList()) {
        if (const auto setting = m_profile->resolve(key); setting && !m_profile->find((*setting)->key))
            raw.push_back(*setting);
    }
    return raw;
}

void DeviceLink::refresh()
{
    SettingList settings = m_profile->select({}, protocol()).value_or(SettingList());
    std::erase_if(settings, [](const SettingRef &setting) {
        return setting->role == Setting::Role::Live && !setting->writable;
    });
    std::ranges::copy(wantedRawSettings(), std::back_inserter(settings));
    m_lineProblem = m_messages.text() == m_lineProblem ? m_lineProblem : QString();
    read(settings, this, [this](const Readings &readings) { take(readings); });
}

void DeviceLink::read(const SettingList &settings, QObject *context,
                      const std::function<void(const Readings &)> &done)
{
    m_source->read(settings, context, done);
}

void DeviceLink::apply(const Values &wanted, QObject *context, const Applied &done, const QStringList &order,
                       const OutputConsent &consent)
{
    // A poll from before a move would go to an address that the device has left.
    ++m_writesUnderWay;
    restartPolling();
    m_source->apply(
        wanted, {.order = order, .agreesToDrive = consent}, this,
        [this, wanted, done, order, guard = QPointer<QObject>(context)](const Result<ApplyReport> &report) {
            --m_writesUnderWay;
            restartPolling();
            if (guard)
                done(report);
            finishApply(wanted, report);
            offerToDrive(report, [this, wanted, done, order, guard] {
                if (guard)
                    apply(wanted, guard, done, order, givenOutputConsent());
            });
        });
}

void DeviceLink::offerToDrive(const Result<ApplyReport> &report, const std::function<void()> &repeat)
{
    if (!report && report.error().code == Error::NeedsOutputConsent)
        m_messages.ask(report.error().message, Tr::tr("Drive the outputs and store"), repeat);
}

void DeviceLink::applyWanted()
{
    writeWanted({});
}

void DeviceLink::writeWanted(const OutputConsent &consent)
{
    const ProjectDevice *planned = m_session.plannedAs(m_record);
    if (!planned)
        return;
    const auto write = [wanted = planned->settings, consent](Device &device) {
        return writeDifferences(device, wanted, {.agreesToDrive = consent});
    };
    m_session.withDevice(m_id, this, write, [this](const Result<ApplyReport> &report) {
        QStringList changes = report ? changeTexts(*report) : QStringList();
        for (QString &change : changes)
            change = changeInLabels(*m_profile, change);
        if (const auto error = report ? report->error : report.error())
            m_messages.showError(*error);
        else
            m_messages.showMessage(Tone::Good, changes.join('\n'));
        finishApply({}, report);
        refresh();
        offerToDrive(report, [this] { writeWanted(givenOutputConsent()); });
    });
}

void DeviceLink::finishApply(const Values &wanted, const Result<ApplyReport> &report)
{
    if (!m_source->isRealDevice())
        return refresh();
    Values stored = m_values;
    stored.removeIf([](const auto &entry) { return !entry.value().isValid(); });
    const Values valid = m_profile->validate(wanted).value_or(Values());
    if (auto move = remainingMove(*m_profile, m_record.info, stored, valid, report)) {
        move->tag = m_record.tag;
        emit moveRemains(*move, wanted);
    }
    if (!report)
        return;
    for (const QString &text : changeTexts(*report))
        m_session.logChange(m_id, text);
    Readings readBack;
    for (const Outcome &outcome : report->outcomes) {
        if (outcome.after.isValid())
            readBack.set(outcome.setting->key, outcome.after);
    }
    take(readBack);
    if (!report->warnings.isEmpty() && !report->error)
        m_messages.showMessage(Tone::Warning, report->warnings.join(' '));
}

void DeviceLink::perform(const QString &name, const QStringList &arguments, const Performed &done)
{
    afterCaution(name,
                 [this, arguments, done](const Action &action) { runAction(action, arguments, {}, done); });
}

void DeviceLink::performAsJob(const QString &name, const QStringList &arguments)
{
    afterCaution(name, [this, arguments](const Action &action) {
        const auto job = m_session.beginJob({.title = action.label.get(), .port = m_record.port}, this);
        if (!job)
            return m_messages.showError(job.error());
        runAction(action, arguments, m_session.newControl(*job),
                  [listedUntilDone = *job](const Result<ActionResult> &) {});
    });
}

void DeviceLink::afterCaution(const QString &name, const std::function<void(const Action &)> &go)
{
    const Result<const Action *> found = m_profile->action(name);
    if (!found)
        return m_messages.showError(found.error());
    const Action &action = **found;
    const QString caution = cautionBefore(action, m_record.info.endpoint);
    if (caution.isEmpty())
        go(action);
    else
        m_messages.ask(caution, withoutMnemonic(action.label.get()), [go, &action] { go(action); });
}

void DeviceLink::runAction(const Action &action, const QStringList &arguments, const JobControl &control,
                           const Performed &done)
{
    m_source->perform(action.name, arguments, control, this,
                      [this, &action, arguments, done](const Result<ActionResult> &result) {
                          if (result) {
                              if (!action.changesNothing && m_source->isRealDevice())
                                  m_session.logChange(m_id, (QStringList{action.name} + arguments).join(' '));
                              m_values.insert(result->values);
                              m_messages.showMessage(Tone::Good, result->message);
                              emit valuesChanged();
                          } else {
                              m_messages.showError(result.error());
                          }
                          if (done)
                              done(result);
                      });
}

void DeviceLink::watch(const QObject *owner, const SettingList &settings, Duration interval)
{
    m_watcher = owner;
    m_watched = settings;
    m_interval = interval;
    restartPolling();
}

void DeviceLink::unwatch(const QObject *owner)
{
    if (owner == m_watcher)
        watch(nullptr, {}, {});
}

void DeviceLink::holdPolling(bool held)
{
    m_held = held;
    restartPolling();
}

void DeviceLink::restartPolling()
{
    m_polling.reset();
    m_latestPolling.begin();
    // A stored setting may be overheard at any time.
    const bool isOverheard = m_source->isDevice() && m_session.service<Listening>().listenerOf(m_record.port);
    if ((m_watched.empty() && !isOverheard) || m_writesUnderWay > 0 || m_held)
        return;
    const auto sink = m_session.inGui(this, m_latestPolling.whileLatest([this](const PollSample &sample) {
        take(sample.readings);
        emit sampled(sample);
    }));
    m_polling =
        m_source->poll({m_profile, m_record.info, m_watched}, m_watched.empty() ? 1s : m_interval, sink);
}

void DeviceTab::setLive(SettingList settings, Duration interval)
{
    m_live = std::move(settings);
    m_interval = interval;
    if (isVisible())
        m_link.watch(this, m_live, m_interval);
}

void DeviceTab::showEvent(QShowEvent *)
{
    if (!m_live.empty())
        m_link.watch(this, m_live, m_interval);
}

void DeviceTab::hideEvent(QHideEvent *)
{
    m_link.unwatch(this);
}

} // namespace md::ui

#include "ui/screens/device/settings_form.h"

#include "device/profile/init_mode.h"
#include "device/profile/special_values.h"
#include "ui/widgets/views.h"

#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QShortcut>

namespace md::ui {

namespace {

constexpr std::size_t longestFormWithoutSearch = 20;

// A form's row is not made higher for a label that wraps by itself, so a long one gets its size here.
void setFieldLabel(QLabel &label, const QString &text)
{
    if (label.property("fitted") == text)
        return;
    label.setProperty("fitted", text);
    const int widest = 15 * label.fontMetrics().height();
    label.setText(text);
    label.setWordWrap(label.fontMetrics().horizontalAdvance(text) > widest);
    label.setMinimumSize(0, 0);
    if (label.wordWrap())
        label.setMinimumSize(widest, label.heightForWidth(widest));
}

QString summarise(const QStringList &lines)
{
    constexpr qsizetype mostLines = 6;
    return lines.join(lines.size() > mostLines ? ";  " : "\n");
}

// The list of changes may make the form scroll, and the fields must not move aside for the bar.
void keepRoomForScrollBar(QScrollArea &area)
{
    const auto keepRoom = [&area] {
        const QScrollBar *bar = area.verticalScrollBar();
        area.widget()->layout()->setContentsMargins(0, 0, bar->maximum() > 0 ? 0 : bar->sizeHint().width(),
                                                    0);
    };
    QObject::connect(area.verticalScrollBar(), &QScrollBar::rangeChanged, &area, keepRoom);
    area.verticalScrollBar()->setMaximum(0);
    keepRoom();
}

// The fewer the numbers, the larger they are.
double readingScaleFor(const DeviceLink &link)
{
    const auto count =
        std::ranges::count_if(link.profile().withRole(Setting::Role::Live, link.protocol()),
                              [](const SettingRef &setting) { return setting->type != Setting::Type::Bool; });
    return count <= 4 ? 2.2 : count <= 10 ? 1.5 : 1.2;
}

} // namespace

SettingsForm::SettingsForm(DeviceLink &link, Part part)
    : DeviceTab(link), m_part(part), m_readingScale(part == Part::Values ? readingScaleFor(link) : 0),
      m_apply(makePrimary(button(Tr::tr("Apply"), "apply", this, [this] { apply(); }))),
      m_revert(button(Tr::tr("Revert"), "revert", this, [this] { setEdits(m_edits.keys(), {}); }))
{
    m_apply->setToolTip(link.source().isDevice()
                            ? Tr::tr("Checks everything, writes what differs and reads it back (Ctrl+Enter).")
                            : Tr::tr("Checks everything and keeps it in the project (Ctrl+Enter)."));
    m_summary->setObjectName("summary");
    for (const char *keys : {"Ctrl+Return", "Ctrl+Enter"}) // the second is on the numeric keypad
        new QShortcut(QKeySequence(keys), this, m_apply, &QPushButton::click);
    connect(&link, &DeviceLink::valuesChanged, this, &SettingsForm::showValues);
    connect(&link, &DeviceLink::written, this, [this](const Values &wanted) {
        m_edits.removeIf([&](const auto &edit) { return wanted.value(edit.key()) == edit.value(); });
        setEdits({}, {});
    });
}

void SettingsForm::setContent(QWidget *content, const QStringList &alsoPolled, Duration interval)
{
    auto *searchBox = new QLineEdit;
    searchBox->setObjectName("search");
    searchBox->setPlaceholderText(Tr::tr("Find a setting"));
    searchBox->setAccessibleName(searchBox->placeholderText());
    searchBox->setClearButtonEnabled(true);
    searchBox->addAction(icon("scan"), QLineEdit::LeadingPosition)->setText(searchBox->placeholderText());
    searchBox->setFixedWidth(14 * fontMetrics().height());
    connect(searchBox, &QLineEdit::textChanged, this, &SettingsForm::search);
    // The list of changes grows upwards, so the buttons and the search box stay where they are.
    setLayout(column({m_noMatch,
                      {content, 1},
                      row({column({{}, searchBox}),
                           {column({{}, m_summary}), 1},
                           column({{}, row({m_revert, m_apply})})})}));
    layout()->setContentsMargins(0, 8, 0, 2);
    m_noMatch->hide();
    searchBox->setVisible(m_fields.size() > longestFormWithoutSearch);
    for (QScrollArea *area : findChildren<QScrollArea *>())
        keepRoomForScrollBar(*area);
    SettingList live;
    for (const QString &key : alsoPolled) {
        if (const SettingRef setting = m_link.profile().find(key))
            live.push_back(setting);
    }
    for (const Field &field : m_fields) {
        if (field.setting->role == Setting::Role::Live && field.setting->readable)
            live.push_back(field.setting);
    }
    m_apply->setVisible(hasEditors());
    m_revert->setVisible(hasEditors());
    setLive(live, interval);
    m_link.session().handOver().keepMembers(this, m_link.nextPartKey(), m_edits);
    for (const Field &field : m_fields) {
        if (m_edits.contains(field.setting->key))
            field.editor->showInput(*field.setting, m_edits[field.setting->key]);
    }
    setEdits({}, {});
}

bool SettingsForm::hasEditors() const
{
    return std::ranges::any_of(m_fields, [](const Field &field) { return field.editor->holdsEdits(); });
}

Values SettingsForm::intended() const
{
    Values values = m_link.values();
    for (auto edit = m_edits.begin(); edit != m_edits.end(); ++edit) {
        const auto setting = m_link.profile().resolve(edit.key());
        values[edit.key()] =
            setting ? (*setting)->parse(*edit).value_or((*setting)->writable ? Value() : *edit) : Value();
    }
    return values;
}

void SettingsForm::setEdits(const QStringList &keys, const Values &edits)
{
    for (const QString &key : keys)
        m_edits.remove(key);
    m_edits.insert(edits);
    findFaults();
    showValues();
    showEdits();
}

void SettingsForm::noteEdit(const Setting &setting, const Value &input)
{
    const auto parsed = setting.parse(input);
    const bool isAsRead = parsed && sameValue(*parsed, m_link.values().value(setting.key));
    setEdits({setting.key}, isAsRead ? Values() : Values{{setting.key, input}});
}

// An edit is judged beside the values that stay, so that its field can be marked before Apply.
void SettingsForm::findFaults()
{
    m_faults.clear();
    const Profile &profile = m_link.profile();
    const Values values = intended();
    for (auto edit = m_edits.begin(); edit != m_edits.end(); ++edit) {
        const auto parsed = profile.resolve(edit.key()).and_then([&](const SettingRef &setting) {
            // A measurement of a served device is judged by that device.
            return setting->writable ? profile.inContext(*setting, values).parse(*edit)
                                     : Result<Value>(*edit);
        });
        if (!parsed)
            m_faults[edit.key()] = parsed.error().text();
    }
    for (const SettingRef &upper : m_edits.isEmpty() ? SettingList() : profile.settings) {
        const Status ordered = checkOrder(*upper, values, profile.find(upper->above).get());
        for (const QString &key : {upper->key, upper->above}) {
            if (!ordered && m_edits.contains(key))
                m_faults[key] = ordered.error().text();
        }
    }
    for (const auto &[key, reason] : m_rules && !m_edits.isEmpty() ? m_rules(values) : KeyFaults())
        m_faults[key] = reason;
}

void SettingsForm::showValues()
{
    const Values values = intended();
    for (const Field &field : m_fields)
        showField(field, values);
    showReasons(values);
    emit shown();
}

void SettingsForm::showField(const Field &field, const Values &intended)
{
    const Setting setting = m_link.profile().inContext(*field.setting, intended);
    const bool isEdited = m_edits.contains(setting.key);
    const bool isWrong = m_faults.contains(setting.key);
    const Value value = m_link.values().value(setting.key);
    // "2,40" on its way to something else is not replaced by the equal "2.4" under the user's fingers.
    const bool isBeingTyped = field.editor->hasFocus() && value.isValid()
                              && sameValue(setting.parse(field.editor->input()).value_or(Value()), value);
    if (!isEdited && !isBeingTyped)
        field.editor->showValue(setting, value, m_link.textOf(*field.setting));
    const bool applies = setting.appliesTo(intended) && m_link.source().mayEdit(setting);
    if (field.leaveOpen)
        field.leaveOpen->setEnabled(value.isValid() || isEdited);
    const bool isOnlyShown = !isEditable(setting) && m_part == Part::Values;
    field.editor->setEnabled(isOnlyShown ? setting.appliesTo(intended)
                                         : (applies || isEdited) && !m_applying);
    field.editor->setMark(isWrong    ? EditMark::State::Wrong
                          : isEdited ? EditMark::State::Edited
                                     : EditMark::State::None);
    const QStringList tip{m_faults.value(setting.key, setting.writable && setting.choices.empty()
                                                              && setting.type != Setting::Type::Bool
                                                          ? setting.title() + ": " + setting.rangeText()
                                                          : QString()),
                          setting.help.get(), applies ? QString() : setting.otherwise.get()};
    field.editor->setToolTip(plainTip(tip));

    // Where there is no label of its own, a name that the user gave the value goes beside it.
    const QString label = m_link.labelOf(setting);
    const QString ownName = field.label || label == setting.label.get() ? QString() : label;
    if (field.rowLabel)
        setFieldLabel(*field.rowLabel, ownName.isEmpty() ? field.rowName : field.rowName + " · " + ownName);
    field.editor->showNote(((field.rowLabel ? QString() : ownName) + ' ' + m_link.noteOf(setting)).trimmed());
    if (!field.label)
        return;
    setFieldLabel(*field.label, label);
    field.label->setEnabled(applies || isOnlyShown);
    field.label->setForegroundRole(isEdited ? QPalette::Link : QPalette::WindowText);
    field.label->setToolTip(field.editor->toolTip());
}

// Says under each group why some of its settings do not apply.
void SettingsForm::showReasons(const Values &intended)
{
    QMap<QLabel *, QStringList> reasons;
    for (const Field &field : m_fields) {
        if (!field.reasons)
            continue;
        QStringList &ofGroup = reasons[field.reasons];
        if (!field.setting->appliesTo(intended))
            ofGroup << field.setting->label.get() << field.setting->otherwise.get();
    }
    for (auto group = reasons.begin(); group != reasons.end(); ++group) {
        // A lone disabled setting is named; among several, the greyed labels show which are meant.
        group.key()->setText(group->size() == 2 ? group->join(". ") : group->value(1));
        group.key()->setVisible(!group->isEmpty());
    }
}

void SettingsForm::showEdits()
{
    m_link.setUnappliedEdits(this, m_edits.size());
    m_apply->setEnabled(!m_edits.isEmpty() && m_faults.isEmpty() && !m_applying);
    m_revert->setEnabled(!m_edits.isEmpty() && !m_applying);
    if (QStringList faults = m_faults.values(); !faults.isEmpty()) {
        faults.removeDuplicates();
        return m_summary->showMessage(Tone::Bad, summarise(faults));
    }
    const Values values = intended();
    QStringList lines;
    Tone tone = Tone::Info;
    for (const QString &key : m_edits.keys()) {
        const Setting setting = m_link.profile().inContext(**m_link.profile().resolve(key), values);
        const Value before = m_link.values().value(key);
        if (sameValue(before, values[key]))
            continue;
        lines.append(QString("%1: %2 → %3")
                         .arg(setting.title(), m_link.textOf(**m_link.profile().resolve(key)),
                              setting.display(values[key])));
        // In Russian the comma is what the page itself shows.
        if (const QString comma = decimalCommaWarning(setting, m_edits[key]);
            !comma.isEmpty() && !isRussian()) {
            lines.last() += ". " + comma;
            tone = Tone::Warning;
        }
        if (values[key].toBool() && !setting.caution.en.isEmpty()) {
            lines.last() += ". " + setting.caution.get();
            tone = Tone::Warning;
        }
    }
    m_summary->showMessage(tone, summarise(lines));
}

void SettingsForm::apply()
{
    m_applying = true;
    showValues();
    showEdits();
    if (m_link.source().isDevice())
        m_link.messages().showMessage(Tone::Info, Tr::tr("Writing..."));
    m_link.apply(m_edits, this, [this](const Result<ApplyReport> &report) { showReport(report); });
}

// A command has no Apply, so it asks.
void SettingsForm::send(const Setting &command, const Value &choice)
{
    const QString question =
        Tr::tr("Send \"%1: %2\" to the device?").arg(command.title(), command.display(choice));
    m_link.messages().ask((question + ' ' + command.caution.get()).trimmed(), Tr::tr("Send"),
                          [this, key = command.key, choice] {
                              m_link.apply({{key, choice}}, this,
                                           [this](const Result<ApplyReport> &report) { showReport(report); });
                          });
}

void SettingsForm::showReport(const Result<ApplyReport> &report)
{
    m_applying = false;
    QStringList lines;
    for (const Outcome &outcome : report ? report->outcomes : std::vector<Outcome>()) {
        const Setting setting = m_link.profile().inContext(*outcome.setting, intended());
        const auto shown = [&](const Value &value) {
            return value.isValid() ? setting.display(value) : m_link.noValueText();
        };
        if (outcome.succeeded())
            m_edits.remove(setting.key);
        // A page may add settings that have to go with those that the user changed.
        if (outcome.state == Outcome::State::Unchanged && report->outcomes.size() > 1
            && outcome.note.isEmpty())
            continue;
        lines.append(QString("%1: %2 → %3, %4")
                         .arg(setting.title(), shown(outcome.before), shown(outcome.wanted), outcome.text()));
    }
    if (report && lines.isEmpty() && !report->outcomes.empty())
        lines.append(report->outcomes.front().setting->title() + ": " + report->outcomes.front().text());
    for (QString &line : lines)
        line += line.endsWith('.') ? "" : ".";
    setEdits({}, {});
    if (const auto error = report ? report->error : report.error(); error && needsInit(*error))
        return m_link.messages().clear(); // the guide takes over, and the edits wait
    if (!report)
        return m_link.messages().showMessage(Tone::Bad,
                                             Tr::tr("Nothing was written.") + ' ' + report.error().text());
    if (report->error)
        lines.prepend(report->error->text());
    const Tone tone = report->warnings.isEmpty() ? Tone::Good : Tone::Warning;
    m_link.messages().showMessage(report->error ? Tone::Bad : tone, (report->warnings + lines).join('\n'));
    m_link.refresh();
}

} // namespace md::ui

#include "ui/families/i7080/alarms_box.h"

#include "families/i7080/alarm_rules.h"
#include "families/i7080/alarms.h"

#include "ui/screens/device/overheard_note.h"
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QGroupBox>

namespace md::ui {

namespace {

using i7080::Alarms;

class AlarmsBox final : public QGroupBox
{
public:
    AlarmsBox(SettingsForm &form, DeviceLink &link)
        : QGroupBox(link.profile().groupLabel("alarm")), m_form(form), m_link(link)
    {
        auto *grid = new QGridLayout;
        grid->setVerticalSpacing(4);
        grid->setColumnStretch(3, 1);
        for (const int output : {0, 1}) {
            QComboBox *source = m_sources[output];
            source->setObjectName(QString("alarm-do%1").arg(output));
            source->setAccessibleName(QString("DO%1").arg(output));
            source->setPlaceholderText(link.noValueText());
            source->addItem(Tr::tr("is not used for an alarm"));
            for (int channel = 0; channel <= output; ++channel)
                source->addItem(Tr::tr("switches on when channel %1 reaches").arg(channel));
            connect(source, &QComboBox::activated, this, [this, output] { choose(output); });
            grid->addWidget(headingLabel(source->accessibleName(), 1), output, 0);
            grid->addWidget(source, output, 1);
            grid->addWidget(m_marks[output], output, 2);
            m_limits[output] = form.field(QString("alarm.limit%1").arg(output));
            QSizePolicy keepingRoom = m_limits[output]->sizePolicy();
            keepingRoom.setRetainSizeWhenHidden(true);
            m_limits[output]->setSizePolicy(keepingRoom);
            grid->addWidget(m_limits[output], output, 3);
            if (link.source().isDevice()) {
                m_lamps[output] = new Lamp;
                m_lamps[output]->setObjectName(QString("lamp-do%1").arg(output));
                m_lamps[output]->setToolTip(Tr::tr("The output now"));
                grid->addWidget(m_lamps[output], output, 4);
                grid->addWidget(overheardNote(link, {link.profile().find(QString("do%1").arg(output))}),
                                output, 5);
            }
        }
        m_latch->setObjectName("alarm-latched");
        connect(m_latch, &QCheckBox::clicked, this, [this] { choose(1); });
        m_clear =
            button(Tr::tr("Clear the alarm"), "clear-alarm", this, [this] { m_link.perform("clear-alarm"); });
        QBoxLayout *latching = row({m_latch, {}, m_clear});
        if (!link.source().isDevice())
            m_clear->hide();
        if (QAbstractButton *leaveOpen = form.leaveOpenButton(Alarms::keys()))
            latching->addWidget(leaveOpen);
        m_hint->setObjectName("alarm-hint");
        setLayout(column({grid, latching, m_hint, {}}));
        layout()->setContentsMargins(9, 4, 9, 7);
        form.leaveOut(Alarms::keys() << "alarm.status");
        form.setRules([this](const Values &intended) { return faultsIn(intended); });
        connect(&form, &SettingsForm::shown, this, &AlarmsBox::showAlarms);
    }

private:
    // `output` is the one that the user has just chosen for, so the other gives way.
    void choose(int output)
    {
        Alarms wanted{m_sources[0]->currentIndex() == 1,
                      static_cast<Alarms::Source>(std::max(m_sources[1]->currentIndex(), 0))};
        if (wanted.hasTwoLimits() && output == 0 && !wanted.hasDo0)
            wanted.do1 = Alarms::Source::None;
        wanted.hasDo0 = wanted.hasDo0 || wanted.hasTwoLimits();
        wanted.isLatched = wanted.hasTwoLimits() && m_latch->isChecked();
        const Values edits =
            Alarms::in(m_link.values()) == wanted ? Values() : wanted.toValues(m_link.values());
        m_form.setEdits(Alarms::keys(), edits);
    }

    KeyFaults faultsIn(const Values &intended) const
    {
        const auto alarms = Alarms::in(intended);
        const bool isEdited = std::ranges::any_of(
            m_form.edits().keys(), [](const QString &key) { return key.startsWith("alarm."); });
        if (!isEdited || !alarms || !alarms->hasTwoLimits())
            return {};
        Values own = alarms->toValues(intended);
        for (const char *key : {"alarm.limit0", "alarm.limit1"})
            own[key] = intended.value(key);
        return i7080::alarmFaults(m_link.profile(), own);
    }

    void showAlarms()
    {
        const Values intended = m_form.intended();
        const auto now = Alarms::in(m_link.values());
        const auto alarms = Alarms::in(intended);
        const auto indexOf = [](const std::optional<Alarms> &of, int output) {
            return !of ? -1 : output == 0 ? static_cast<int>(of->hasDo0) : static_cast<int>(of->do1);
        };
        const bool counts = intended.value("mode") != "frequency";
        for (const int output : {0, 1}) {
            const int index = indexOf(alarms, output);
            if (m_sources[output]->currentIndex() != index)
                m_sources[output]->setCurrentIndex(index);
            m_sources[output]->setEnabled(counts && !m_form.isApplying());
            m_marks[output]->setState(index == indexOf(now, output) ? EditMark::State::None
                                                                    : EditMark::State::Edited);
            // The sentence ends without a number if the output has no alarm.
            m_limits[output]->setVisible(index != 0 || m_limits[output]->mark() != EditMark::State::None);
            if (m_lamps[output])
                m_lamps[output]->showValue(m_link.values().value(QString("do%1").arg(output)));
        }
        const bool hasTwoLimits = alarms && alarms->hasTwoLimits();
        m_latch->setChecked(alarms && alarms->isLatched);
        m_latch->setEnabled(counts && hasTwoLimits && !m_form.isApplying());
        m_clear->setEnabled(counts && (!now || now->isLatched));

        QString hint = hasTwoLimits
                           ? Tr::tr("Both outputs follow channel 0, so the limit for DO1 must be the higher.")
                           : Tr::tr("Outputs can stay on only when both follow channel 0.");
        if (!counts)
            hint = Tr::tr("Has no effect in frequency mode.");
        else if (!alarms && m_link.values().value("alarm.status").toInt() != 0)
            hint = Tr::tr(
                "An alarm is on, but the module cannot tell which. Choose for both outputs to set them anew.");
        m_hint->setText(hint);
    }

    SettingsForm &m_form;
    DeviceLink &m_link;
    QComboBox *m_sources[2] = {steadyComboBox(), steadyComboBox()}; // in the order of Alarms::Source
    EditMark *m_marks[2] = {new EditMark, new EditMark};
    ValueEditor *m_limits[2] = {};
    Lamp *m_lamps[2] = {};
    QCheckBox *m_latch = new QCheckBox(Tr::tr("The outputs stay on until cleared"));
    QPushButton *m_clear = nullptr;
    QLabel *m_hint = hintLabel();
};

} // namespace

QWidget *alarmSentences(SettingsForm &form, DeviceLink &link)
{
    return new AlarmsBox(form, link);
}

} // namespace md::ui

#include "ui/families/pre16di/pre16di_tabs.h"

#include "ui/screens/device/settings_form.h"
#include "ui/widgets/address_box.h"
#include "ui/widgets/lamp.h"
#include "ui/widgets/wiring_drawing.h"

#include "ui/families/pre16di/pre_help.h"
#include "ui/screens/device/overheard_note.h"
#include <QGridLayout>
#include <QGroupBox>
#include <QMenu>
#include <QSpinBox>
#include <QTabWidget>
#include <QToolButton>

namespace md::ui {

namespace {

// One input: its state and count, and for each level whether it has occurred and how long it has lasted.
class InputCard final : public QGroupBox
{
public:
    InputCard(DeviceLink &link, int input) : m_link(link), m_prefix(QString("di%1.").arg(input))
    {
        m_lamp->setObjectName(m_prefix + "state");
        m_lamp->setAccessibleName(link.profile().find(m_prefix + "state")->label.get());
        m_lamp->setToolTip(Tr::tr("The level at the input now"));
        m_count->setObjectName(m_prefix + "count");
        m_count->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        m_count->setToolTip(Tr::tr("Pulses counted"));

        auto *reset = new QToolButton;
        reset->setIcon(icon("reset"));
        reset->setAutoRaise(true);
        reset->setAccessibleName(Tr::tr("Reset") + QString(" DI%1").arg(input));
        reset->setToolTip(Tr::tr("Reset"));
        reset->setPopupMode(QToolButton::InstantPopup);
        reset->setMenu(new QMenu(reset));
        for (const QString name : {"reset-counter", "reset-timers"}) {
            reset->menu()
                ->addAction((*link.profile().action(name))->label.get(), this,
                            [this, name, input] { m_link.perform(name, {QString::number(input)}); })
                ->setObjectName(name + QString::number(input));
        }
        QLabel *terminal = plainLabel(Tr::tr("terminal %1").arg(preInputTerminal(input)));
        terminal->setObjectName(m_prefix + "terminal");
        terminal->setForegroundRole(QPalette::PlaceholderText);
        QBoxLayout *naming = column({headingLabel(QString("DI%1").arg(input), 1), terminal});
        naming->setSpacing(0);
        naming->setContentsMargins(5, 0, 0, 0);
        auto *levels = new QGridLayout;
        levels->setColumnStretch(0, 1);
        levels->setVerticalSpacing(1);
        for (const int level : {0, 1}) {
            m_times[level]->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
            m_latches[level]->setToolTip(
                Tr::tr("Whether the input has been at this level since the latches were reset"));
            setPlainToolTip(m_times[level], Tr::tr("Time at this level.") + ' '
                                                + link.profile().find(m_prefix + "low_s")->help.get());
            levels->addWidget(m_latches[level], level, 0);
            levels->addWidget(m_times[level], level, 1);
        }
        setLayout(column({row({m_lamp, {naming, 1}, m_count, reset}), levels,
                          overheardNote(link, *link.profile().select({m_prefix + '*'}, link.protocol()))}));
        layout()->setSpacing(2);
        layout()->setContentsMargins(9, 4, 9, 4);
        m_signal->setWordWrap(true);
        m_signal->setAlignment(Qt::AlignTop);
        static_cast<QBoxLayout *>(layout())->insertWidget(0, m_signal);
        static_cast<QBoxLayout *>(layout())->insertStretch(1, 1);
        connect(&link, &DeviceLink::valuesChanged, this, &InputCard::showValues);
        showValues();
    }

private:
    void showValues()
    {
        const auto value = [this](const QString &key) { return m_link.values().value(m_prefix + key); };
        const Setting &state = *m_link.profile().find(m_prefix + "state");
        const QString ownName =
            m_link.labelOf(state) == state.label.get() ? QString() : m_link.labelOf(state);
        m_signal->setText(ownName);
        m_signal->setHidden(ownName.isEmpty());
        m_lamp->showValue(value("state"));
        m_count->setText(value("count").isValid() ? m_link.textOf(*m_link.profile().find(m_prefix + "count"))
                                                  : "—");
        for (const int level : {0, 1}) {
            const Value latch = value(level == 0 ? "latch_low" : "latch_high");
            const Setting &time = *m_link.profile().find(m_prefix + (level == 0 ? "low_s" : "high_s"));
            QString seen = Tr::tr("Level %1: unknown");
            if (latch.isValid())
                seen = latch.toBool() ? Tr::tr("Level %1 was seen") : Tr::tr("Level %1 not seen");
            m_latches[level]->setText(seen.arg(level));
            m_latches[level]->setForegroundRole(latch.toBool() ? QPalette::WindowText
                                                               : QPalette::PlaceholderText);
            m_times[level]->setText(m_link.values().value(time.key).isValid() ? m_link.textOf(time) : "—");
        }
    }

    DeviceLink &m_link;
    QString m_prefix;
    Lamp *m_lamp = new Lamp(28);
    QLabel *m_signal = headingLabel({}, 1);
    QLabel *m_count = headingLabel({}, 1.4);
    QLabel *m_latches[2] = {plainLabel(), plainLabel()};
    QLabel *m_times[2] = {plainLabel(), plainLabel()};
};

class InputsTab final : public DeviceTab
{
public:
    explicit InputsTab(DeviceLink &link) : DeviceTab(link)
    {
        auto *grid = new QGridLayout;
        for (int index = 0; index < 16; ++index)
            grid->addWidget(new InputCard(link, index + 1), index / 4, index % 4);
        for (int across = 0; across < 4; ++across)
            grid->setColumnStretch(across, 1);
        const auto forAll = [this](const QString &action) {
            return [this, action] { performOnEach(action, 1); };
        };
        setLayout(column(
            {{scrollable(column(
                  {grid,
                   hintLabel(Tr::tr(
                       "The large number counts pulses. A latch remembers that a level was seen, however briefly. Beside it is the time spent at that level; the timers start at their first reset.")),
                   {}})),
              1},
             row({button((*link.profile().action("reset-latches"))->label.get(), "reset-latches", this,
                         [this] { m_link.perform("reset-latches"); }),
                  button(Tr::tr("Start or reset all timers"), "reset-all-timers", this,
                         forAll("reset-timers")),
                  button(Tr::tr("Reset all counters"), "reset-all-counters", this,
                         [this, go = forAll("reset-counter")] {
                             m_link.messages().ask(Tr::tr("The counts of all sixteen inputs will be lost."),
                                                   Tr::tr("Reset"), go);
                         }),
                  {}})}));
        layout()->setContentsMargins(0, 8, 0, 2);
        setLive(*link.profile().select({"di*"}, link.protocol()), 200ms);
    }

private:
    void performOnEach(const QString &action, int input)
    {
        m_link.perform(action, {QString::number(input)},
                       [this, action, input](const Result<ActionResult> &result) {
                           if (result && input < 16)
                               performOnEach(action, input + 1);
                       });
    }
};

QWidget *preGuides()
{
    auto *switches = new SwitchDrawing({"1", "2", "4", "8", "16"});
    auto *address = new AddressBox;
    address->setObjectName("tbus-address");
    address->setAccessibleName(Tr::tr("TBUS address"));
    address->setRange(0, 31);
    address->setSpecialValueText(Tr::tr("off"));
    QObject::connect(address, &QSpinBox::valueChanged, switches, &SwitchDrawing::setSwitches);
    address->setValue(1);
    QWidget *reset = groupBox(
        Tr::tr("Factory reset"),
        column(
            {new WiringDrawing({"PWR+", "GND", "DICOM", "INIT"}, 1, 3),
             stepsLabel({Tr::tr("Switch the module off."), Tr::tr("Connect INIT (terminal 24) to GND (22)."),
                         Tr::tr("Switch it on. After 5 seconds the red ERROR light blinks."),
                         Tr::tr("Switch it off and remove the wire.")}),
             wrappedLabel(
                 Tr::tr("Every setting is lost. The module is then at Modbus address 1, 115200 8N1.")),
             {}}));
    QWidget *tbus = groupBox(
        Tr::tr("TBUS address"),
        column(
            {row({plainLabel(Tr::tr("Address")), address, {}}),
             switches,
             wrappedLabel(Tr::tr(
                 "The switch is on the back of the module. It sets only the address on the TBUS rail connector, not the one on the RS-485 terminals. With every switch off, TBUS is off.")),
             hintLabel(Tr::tr("That switch 1 is the lowest bit is not confirmed on hardware.")),
             {}}));
    return widgetOf(row({{reset, 1}, {tbus, 1}}));
}

void addPre16diTabs(QTabWidget &tabs, DeviceLink &link)
{
    tabs.addTab(new InputsTab(link), Tr::tr("Inputs"));
    tabs.addTab(settingsTab(link, {"link", "filter", "info"}), Tr::tr("Settings"));
    tabs.addTab(needingNoDevice(preWiringTab()), Tr::tr("Wiring"));
    tabs.addTab(preGuides(), Tr::tr("Reset and TBUS"));
    tabs.addTab(preFaultsTab(), Tr::tr("Troubleshooting"));
}

} // namespace

FamilyPage pre16diPage()
{
    return {"pre16di", addPre16diTabs};
}

} // namespace md::ui

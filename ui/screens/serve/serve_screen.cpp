#include "ui/screens/serve/serve_screen.h"

#include "device/identity/stored_device.h"
#include "project/given_name.h"
#include "ui/widgets/views.h"

namespace md::ui {

namespace {

constexpr int cardsAtOnce = 16;

} // namespace

ServeScreen::ServeScreen(Session &session)
    : m_session(session), m_serving(session.service<Serving>()),
      m_start(makePrimary(button(Tr::tr("Start serving"), "serve-start", this, [this] { askToStart(); }))),
      m_stop(button(Tr::tr("Stop serving"), "serve-stop", this, [this] { m_serving.stop(); })),
      m_part(namedCombo("serve-part", Tr::tr("Modules shown"), {})),
      m_planned(plainTable({Tr::tr("Tag"), Tr::tr("Model"), Tr::tr("Answers as")}))
{
    m_planned->setObjectName("serve-planned");
    m_hint->setObjectName("serve-hint");
    m_cabinet->setObjectName("serve-cabinet");
    m_cabinet->setWidgetResizable(true);
    m_cabinet->setFrameShape(QFrame::NoFrame);
    m_cabinet->setFocusPolicy(Qt::NoFocus);
    m_part->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_log->setObjectName("serve-log");
    m_log->setAccessibleName(Tr::tr("What the master does"));
    m_log->setPlaceholderText(Tr::tr("What the master writes, and what it asks for in vain, appears here."));
    m_log->setReadOnly(true);
    m_log->setTabChangesFocus(true);
    m_log->setMaximumBlockCount(Serving::longestLog);
    m_body->addWidget(m_planned);
    m_body->addWidget(m_cabinet);
    auto *split = new QSplitter(Qt::Vertical);
    split->addWidget(m_body);
    split->addWidget(m_log);
    split->setChildrenCollapsible(false);
    split->setStretchFactor(0, 1);
    split->setSizes({400, 100});
    setLayout(column({m_form, row({m_start, m_stop, m_part, {m_hint, 1}}), {split, 1}}));

    // A scan or a project changes many devices at once.
    m_planTimer.setSingleShot(true);
    m_planTimer.callOnTimeout(this, &ServeScreen::showPlan);
    const auto replan = [this] { m_planTimer.start(0); };
    connect(m_form, &ServeForm::changed, this, replan);
    for (const auto signal : {&Session::deviceAdded, &Session::deviceChanged, &Session::deviceRemoved})
        connect(&session, signal, this, replan);
    connect(m_part, &QComboBox::activated, this, [this](int part) { showCards(part * cardsAtOnce); });
    connect(&m_serving, &Serving::changed, this, &ServeScreen::showMode);
    connect(&m_serving, &Serving::failed, m_messages, &Messages::showError);
    connect(&m_serving, &Serving::logged, this,
            [this](const QStringList &lines) { m_log->appendPlainText(lines.join('\n')); });
    auto *timer = new QTimer(this);
    timer->callOnTimeout(this, &ServeScreen::refresh);
    timer->start(100ms);
    showMode();
}

void ServeScreen::showEvent(QShowEvent *)
{
    showPlan();
}

void ServeScreen::askToStart()
{
    const auto plan = m_form->plan();
    if (!plan)
        return m_messages->showError(plan.error());
    if (m_form->where().isEmpty())
        return m_messages->showMessage(Tone::Warning, Tr::tr("No port is chosen"));
    m_messages->ask(servingWarning(), Tr::tr("Start serving"),
                    [this, plan = *plan, port = m_session.currentPort(), where = m_form->where()] {
                        if (const Status started = m_serving.start(plan, port, where); !started)
                            m_messages->showError(started.error());
                    });
}

void ServeScreen::showMode()
{
    const auto &cabinet = m_serving.cabinet();
    m_form->setVisible(!cabinet);
    m_start->setVisible(!cabinet);
    m_stop->setVisible(cabinet != nullptr);
    m_body->setCurrentIndex(cabinet ? 1 : 0);
    m_log->setPlainText(m_serving.log().join('\n'));
    m_log->moveCursor(QTextCursor::End);
    m_part->clear();
    for (int first = 0; cabinet && first < cabinet->size(); first += cardsAtOnce) {
        const int last = std::min(first + cardsAtOnce, cabinet->size()) - 1;
        m_part->addItem(Tr::tr("Addresses %1 to %2")
                            .arg(cabinet->view(first).planned.address)
                            .arg(cabinet->view(last).planned.address));
    }
    m_part->setVisible(m_part->count() > 1);
    showCards(0);
    if (cabinet)
        m_hint->setText(Tr::tr("Operate the inputs here. The lamps show what the controller does."));
    showPlan();
}

void ServeScreen::showPlan()
{
    if (m_serving.cabinet() || !isVisible())
        return;
    const auto plan = m_form->plan();
    const std::vector<ProjectDevice> devices = plan ? plan->devices : std::vector<ProjectDevice>();
    m_planned->setRowCount(static_cast<int>(devices.size()));
    for (int at = 0; at < m_planned->rowCount(); ++at) {
        Endpoint endpoint = devices[at].info.endpoint;
        endpoint.isBehindGateway = !plan->line;
        setRow(m_planned, at, {devices[at].tag, modelTitle(asNamed(devices[at])), endpoint.text()});
    }
    m_planned->resizeColumnsToContents();
    m_start->setEnabled(plan.has_value());
    QString hint = Tr::tr(
        "Multidrop answers a controller in place of these modules, so that its program can be tested without them.");
    if (!plan)
        hint = plan.error().message + ' ' + Tr::tr("Open a project, or add modules above.");
    else if (!plan->notes.isEmpty())
        hint += ' ' + Tr::tr("Left out, for the reasons below: %1.").arg(plan->notes.size());
    m_hint->setText(hint);
    m_log->setPlainText(
        (m_serving.log() + (plan ? plan->notes : QStringList{plan.error().remedy})).join('\n').trimmed());
    m_log->moveCursor(QTextCursor::End);
}

void ServeScreen::showCards(int first)
{
    m_cards.clear();
    QBoxLayout *cards = column({});
    cards->setContentsMargins(0, 0, 4, 0);
    const auto cabinet = m_serving.cabinet();
    for (int module = first; cabinet && module < std::min(first + cardsAtOnce, cabinet->size()); ++module) {
        const DeviceRecord *listed =
            m_session.deviceAt(m_serving.projectPort(), cabinet->view(module).planned);
        const auto showPage = [this, id = listed ? listed->id : 0] { emit pageRequested(id); };
        m_cards.append(
            new ModuleCard(cabinet, module, *m_messages, listed ? showPage : std::function<void()>()));
        cards->addWidget(m_cards.last());
    }
    cards->addStretch(1);
    m_cabinet->setWidget(widgetOf(cards));
}

void ServeScreen::refresh()
{
    for (ModuleCard *card : m_cards) {
        if (!card->visibleRegion().isEmpty())
            card->refresh();
    }
}

} // namespace md::ui

#include "ui/screens/scan/scan_screen.h"

#include "device/identity/stored_device.h"
#include "jobs/scan/device_notes.h"
#include "jobs/scan/scanner.h"
#include "jobs/scan/server_mismatch.h"
#include "project/planned_endpoints.h"
#include "ui/widgets/fold_button.h"

namespace md::ui {

namespace {

constexpr int portColumn = 7;
constexpr int stateColumn = 8;

QString stateAndRemarks(const DeviceRecord &record)
{
    return (QStringList{record.stateText()} + remarksOn(record.info)).join("; ");
}

// Where the demo's devices are, so that a first look takes seconds.
ScanOptions demoOptions()
{
    return {.protocols = allProtocols(),
            .bauds = {9600, 115200, 19200},
            .formats = {LineSettings()},
            .addresses = *parseAddresses("0-16"),
            .slowProbes = false};
}

} // namespace

ScanScreen::ScanScreen(Session &session)
    : m_session(session), m_form(new ScanForm(session.preferences())),
      m_fold(foldButton(Tr::tr("Scan options"), "scanOptions", m_form)),
      m_quick(button(Tr::tr("Scan"), "scan", this, [this] { start(); })),
      m_thorough(button(Tr::tr("Search harder"), "thorough", this, [this] { searchHarder(); })),
      m_results(plainTable({Tr::tr("Model"), Tr::tr("Address"), Tr::tr("Protocol"), Tr::tr("Line"),
                            Tr::tr("Checksum"), Tr::tr("Name"), Tr::tr("Firmware"), Tr::tr("Port"),
                            Tr::tr("State")})),
      m_welcome(buildWelcome()), m_demoTasks(buildDemoTasks()),
      m_checklist(widgetOf(column({headingLabel(Tr::tr("No device was found. Things to check:"), 1.1),
                                   stepsLabel(nothingFoundChecklist())}))),
      m_coverage(new CoveragePanel([this](const ScanSummary::NextStep &step) { takeStep(step); })),
      m_grid(new ScanGrid([this](const DeviceInfo &device) {
          if (const DeviceRecord *record = m_session.deviceAt(m_gridPort, device.endpoint))
              emit deviceChosen(record->id);
      }))
{
    makePrimary(m_quick)->setIcon(icon("scan"));
    m_quick->setToolTip(Tr::tr("Tries the likeliest settings first. It changes nothing on any device."));
    m_thorough->setToolTip(
        Tr::tr("Waits for slow devices at every address, and tries unusual requests and line settings."));
    m_results->setObjectName("results");
    m_results->setMinimumHeight(160);
    m_inForce->setObjectName("optionsInForce");
    QBoxLayout *outcome = column({m_form, m_welcome, m_grid, {m_results, 100}, m_checklist, m_coverage, {}});
    outcome->setContentsMargins(0, 0, 0, 0);
    setLayout(column({row({m_quick, m_port, m_allAdapters, {}, m_thorough}),
                      row({m_fold, {m_inForce, 1}}),
                      {scrollable(outcome), 1},
                      m_demoTasks}));
    m_checklist->hide();

    connect(m_results, &QTableWidget::cellClicked, this,
            [this](int at) { emit m_results->cellActivated(at, 0); });
    connect(m_results, &QTableWidget::cellActivated, this, [this](int at) {
        if (const int id = m_results->item(at, 0)->data(Qt::UserRole).toInt(); m_session.device(id))
            emit deviceChosen(id);
    });
    connect(m_fold, &QToolButton::toggled, this, &ScanScreen::showState);
    connect(m_form, &ScanForm::changed, this, [this] { m_inForce->setText(m_form->summary()); });
    connect(&session, &Session::currentPortChanged, this, &ScanScreen::showPortsOptions);
    showPortsOptions();
    handOver();
    showOutcome();
}

void ScanScreen::handOver()
{
    HandOver &handOver = m_session.handOver();
    handOver.keepInputs(this, "scan inputs");
    handOver.keepRows(m_results, "scan results");
    handOver.keepMembers(this, "scan", m_summary, m_summarizedPort, m_gridPort);
    handOver.keep(
        this, "scan grid", [this] { return m_grid->map(); },
        [this](const ScanMap &left) { m_grid->edit([&](ScanMap &map) { map = left; }); });
}

// The demo bus has options of its own, which are not saved.
void ScanScreen::showPortsOptions()
{
    const bool isDemo = m_session.currentPort() == demoPort;
    if (isDemo != std::exchange(m_showsDemoOptions, isDemo)) {
        m_ownOptions.reset();
        isDemo ? m_form->showOptions(demoOptions()) : m_form->load();
    }
    showState();
}

void ScanScreen::showOutcome()
{
    const bool hasRows = m_results->rowCount() > 0;
    m_results->setVisible(hasRows);
    m_welcome->setVisible(!hasRows && !m_summary && !isScanning());
    m_coverage->setVisible(m_summary.has_value());
    if (m_summary)
        m_coverage->showSummary(*m_summary);
    showState();
}

QWidget *ScanScreen::buildWelcome()
{
    return widgetOf(column(
        {hintLabel(Tr::tr("Connect A, B and ground, then press Scan. It changes nothing on any device.")),
         row({plainLabel(Tr::tr("No hardware at hand?")),
              button(Tr::tr("Try the demo bus"), "demo", this, [this] { startDemo(); }),
              {}})}));
}

QWidget *ScanScreen::buildDemoTasks()
{
    const auto task = [this](const QString &title, const QString &screen) {
        QPushButton *one = button(title, "demo-" + screen, this, [this, screen] {
            m_session.setCurrentPort(demoPort);
            emit demoTaskChosen(screen);
        });
        one->setIcon(icon(screen));
        return one;
    };
    QBoxLayout *tasks = row({headingLabel(Tr::tr("Try next:"), 1),
                             task(Tr::tr("Find a controller's mistakes"), "listen"),
                             task(Tr::tr("Find a crossed wire"), "signals"),
                             task(Tr::tr("Answer in place of the modules"), "serve"),
                             {}});
    tasks->setContentsMargins(0, 0, 0, 0);
    return widgetOf(tasks);
}

void ScanScreen::showState()
{
    for (QWidget *widget : std::initializer_list<QWidget *>{m_quick, m_thorough, m_form, m_coverage})
        widget->setEnabled(!isScanning());
    m_form->setLineSettingsEnabled(!isGatewayPort(m_session.currentPort()));
    m_demoTasks->setVisible(m_session.currentPort().startsWith(demoPort) && m_summarizedPort == demoPort
                            && m_summary && !isScanning());
    m_port->setText(portTitle(m_session.currentPort()));
    m_thorough->setVisible(m_summary.has_value() || m_fold->isChecked());
    m_allAdapters->setVisible(usbAdapters().size() > 1);
}

void ScanScreen::start()
{
    startWith(m_form->options());
}

void ScanScreen::searchHarder()
{
    startWith(m_form->options().map([](ScanOptions options) {
        options.thorough = true;
        return options;
    }));
}

void ScanScreen::startWith(const Result<ScanOptions> &options)
{
    if (!options)
        return m_messages->showError(options.error());
    if (!m_showsDemoOptions)
        m_form->save();
    const bool scansAll = m_allAdapters->isChecked() && usbAdapters().size() > 1;
    askAndBegin(scansAll ? usbAdapters() : QStringList{m_session.currentPort()}, *options);
}

void ScanScreen::takeStep(const ScanSummary::NextStep &step)
{
    if (!step.port.isEmpty())
        m_session.setCurrentPort(step.port);
    askAndBegin({step.port.isEmpty() ? m_summarizedPort : step.port}, step.options);
}

void ScanScreen::askAndBegin(const QStringList &ports, const ScanOptions &options)
{
    for (const QString &port : ports) {
        if (const QString warning = m_session.watchdogWarning(port); !warning.isEmpty())
            return m_messages->ask(warning, Tr::tr("Scan anyway"),
                                   [this, ports, options] { begin(ports, options); });
    }
    begin(ports, options);
}

void ScanScreen::startDemo()
{
    m_session.setCurrentPort(demoPort);
    begin({demoPort}, demoOptions());
}

void ScanScreen::begin(const QStringList &ports, const ScanOptions &options)
{
    if (isScanning())
        return;
    for (const QString &port : ports) {
        if (const Status added = m_session.addPort(port); !added)
            return m_messages->showError(added.error());
    }
    m_warnings.clear();
    m_failed = false;
    m_messages->clear();
    m_results->setRowCount(0);
    m_results->setColumnHidden(portColumn, ports.size() == 1);
    m_checklist->hide();
    m_summary.reset();
    m_gridPort = ports.contains(m_session.currentPort()) ? m_session.currentPort() : ports.first();
    m_grid->edit([](ScanMap &map) { map = {}; });
    m_ownOptions = m_form->options().value_or(options);
    m_form->showOptions(options);
    for (const QString &port : ports)
        scanPort(port, options);
    showOutcome();
}

void ScanScreen::scanPort(const QString &port, ScanOptions options)
{
    if (port == demoPort && !options.slowProbes)
        options.keys = QStringList{"input.1"}; // its humidity sensor answers no other read
    options.planned = endpointsPlannedOn(m_session.project().port(port));
    options.remembered = m_session.store().foundEndpoints(port);
    // Only the worker touches it until the job is done.
    const auto summary = std::make_shared<std::optional<ScanSummary>>();
    ScanEvents events{
        m_session.inGui(this, [this, port](const DeviceInfo &device) { addResult(port, device); }),
        m_session.inGui(this,
                        [this](const QString &warning) {
                            m_warnings.append(warning);
                            m_messages->showMessage(Tone::Warning, m_warnings.join('\n'));
                        }),
        [summary](const ScanSummary &result) { *summary = result; }};
    if (port == m_gridPort) {
        events.onPlanned = m_session.inGui(this, [this](const std::vector<ScanPlan::Part> &parts) {
            m_grid->edit([&](ScanMap &map) { map.plan(parts); });
        });
        events.onCovered = m_session.inGui(this, [this](const std::vector<Coverage::Step> &steps) {
            m_grid->edit([&](ScanMap &map) { map.cover(steps); });
        });
    }
    m_running[port] = m_session.start(
        {.title = Tr::tr("Scan"), .port = port}, this,
        [catalog = m_session.catalog(), options, events](Bus &bus, const JobControl &control) {
            return scan(bus, *catalog, options, events, control);
        },
        [this, port, summary](const auto &found) { finishPort(port, found, *summary); });
}

void ScanScreen::addResult(const QString &port, const DeviceInfo &device)
{
    if (!m_session.ports().contains(port))
        return;
    const DeviceRecord &record = *m_session.device(m_session.addDevice(port, device));
    const Endpoint &at = device.endpoint;
    const int index = insertRowByAddress(m_results, at.address,
                                         {modelTitle(record.info), addressText(at.address), protocolName(at),
                                          lineName(at), checksumState(at), device.name, device.firmware,
                                          portTitle(port), stateAndRemarks(record)});
    m_results->item(index, 0)->setData(Qt::UserRole, record.id);
    m_results->item(index, 0)->setIcon(icon(record.stateIcon()));
    if (m_results->rowCount() <= 20)
        m_results->resizeColumnsToContents();
    m_results->show();
    if (port == m_gridPort)
        m_grid->edit([&](ScanMap &map) { map.add(device); });
    m_session.preferences().setValue("scan/port", port);
    m_session.store().rememberDevices(port, {device});
}

// That a device answers at every address shows only after it has been listed.
void ScanScreen::markLateFindings(const QString &port, const std::vector<DeviceInfo> &found)
{
    for (const DeviceInfo &device : found) {
        const DeviceRecord *record = m_session.deviceAt(port, device.endpoint);
        if (!record || !device.answersEveryAddress)
            continue;
        m_session.editDevice(record->id,
                             [](DeviceRecord &changed) { changed.info.answersEveryAddress = true; });
        for (int row = 0; row < m_results->rowCount(); ++row) {
            if (m_results->item(row, 0)->data(Qt::UserRole).toInt() == record->id)
                m_results->item(row, stateColumn)->setText(stateAndRemarks(*record));
        }
    }
}

void ScanScreen::finishPort(const QString &port, const Result<std::vector<DeviceInfo>> &found,
                            const std::optional<ScanSummary> &summary)
{
    const bool wasCancelled = m_running.take(port).isCancelled();
    if (!found) {
        m_failed = true;
        m_warnings.append(found.error().text());
    } else if (summary) {
        markLateFindings(port, *found);
        if (!found->empty())
            m_session.store().rememberDevices(port, *found, summary->gone);
        // Of several ports, one with devices has the most useful next step.
        if (!m_summary || !found->empty()) {
            m_summarizedPort = port;
            m_summary = summary;
        }
    }
    showOutcome();
    if (isScanning())
        return;
    if (const auto own = std::exchange(m_ownOptions, std::nullopt))
        m_form->showOptions(*own);
    if (m_summary && !m_summary->question.isEmpty())
        m_fold->setChecked(true);
    const int count = m_results->rowCount();
    m_checklist->setVisible(count == 0 && !m_failed && !wasCancelled);
    QStringList lines = m_warnings;
    if (count > 0) {
        lines.append(
            (wasCancelled ? Tr::tr("Stopped early. Devices found: %1.") : Tr::tr("Devices found: %1."))
                .arg(count)
            + ' ' + Tr::tr("Click one to open it."));
    }
    m_messages->showMessage(m_failed               ? Tone::Bad
                            : m_warnings.isEmpty() ? Tone::Good
                                                   : Tone::Warning,
                            lines.join('\n'));
}

} // namespace md::ui

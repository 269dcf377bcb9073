#include "ui/families/modbus/registers_tab.h"

#include "ui/families/modbus/register_delegate.h"
#include "ui/session/session_tags.h"
#include "ui/widgets/elided_label.h"
#include "ui/widgets/views.h"

#include <QHeaderView>
#include <QJsonDocument>
#include <QUrl>

namespace md::ui {

RegistersTab::RegistersTab(DeviceLink &link)
    : DeviceTab(link), m_area(namedCombo("table", Tr::tr("Table"),
                                         {Tr::tr("Coils (0x)"), Tr::tr("Discrete inputs (1x)"),
                                          Tr::tr("Holding registers (4x)"), Tr::tr("Input registers (3x)")})),
      m_grid(new RegisterGrid(link.profile(), this)), m_view(modelTable(m_grid, "registers",
                                                                        {"0000 (0x0000)",
                                                                         "400000",
                                                                         "Temperature 1",
                                                                         "bcd32",
                                                                         "CDAB",
                                                                         "-0000000.000",
                                                                         "0000",
                                                                         "0000 0000 0000 0000 0",
                                                                         {}})),
      m_readings(new ReadingsTable(*m_grid)),
      m_explore(button(Tr::tr("Explore..."), "explore", this, [this] { askToExplore(); })),
      m_discard(button(Tr::tr("Revert"), "discard", this, [this] { m_grid->dropEdits(); })),
      m_write(button(Tr::tr("Write"), "write", this, [this] { write(); }))
{
    m_area->setCurrentIndex(static_cast<int>(modbus::Table::Holding));
    m_first->setObjectName("first");
    m_first->setAccessibleName(Tr::tr("First address"));
    m_count->setRange(1, 2000);
    m_count->setValue(10);
    m_count->setObjectName("count");
    m_count->setAccessibleName(Tr::tr("Number of registers"));
    // Not on a register that the profile does not declare: some devices answer a hole with silence.
    if (const SettingRef name = link.profile().thatTells(Setting::Tells::Name);
        name && registerBinding(*name)) {
        m_first->setValue(registerBinding(*name)->address);
        m_count->setValue(registerBinding(*name)->count);
    }
    m_repeat->setObjectName("repeat");
    m_repeat->setChecked(true);
    setUpGrid();
    setUpActions();
    setLayout(column(
        {row({m_area,
              plainLabel(Tr::tr("from")),
              m_first,
              plainLabel(Tr::tr("count")),
              m_count,
              makePrimary(button(Tr::tr("Read"), "read", this, [this] { read(); })),
              m_repeat,
              {},
              m_explore,
              button(Tr::tr("What changed?"), "what-changed", this, [this] { findChanges(); })}),
         {m_view, 1},
         m_readings,
         row({button(Tr::tr("Save as a profile..."), "save-profile", this, [this] { saveAsProfile(); }),
              {new ElidedLabel(
                   Tr::tr("Double-click a name, format or value, or click a bit. Right-click for more.")),
               1},
              m_discard,
              m_write})}));

    connect(m_area, &QComboBox::currentIndexChanged, this, &RegistersTab::showRange);
    for (QSpinBox *box : {m_first, m_count}) {
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, &RegistersTab::showRange);
    }
    connect(m_repeat, &QCheckBox::toggled, this, &RegistersTab::updatePolling);
    connect(&link, &DeviceLink::sampled, this,
            [this](const PollSample &sample) { m_grid->take(sample.readings); });
    showRange();
    HandOver &handOver = link.session().handOver();
    handOver.keepInputs(this, link.nextPartKey());
    handOver.keepMembers(this, link.nextPartKey(), m_hasRead);
    m_grid->keepThrough(handOver, link.nextPartKey());
    m_view->setCurrentIndex(m_grid->index(0, RegisterGrid::Reading));
    updatePolling();
    followController();
}

void RegistersTab::setUpGrid()
{
    m_view->setAccessibleName(Tr::tr("Registers"));
    m_view->setItemDelegate(new RegisterDelegate(*m_grid, m_view));
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_view->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed
                            | QAbstractItemView::AnyKeyPressed);
    m_view->horizontalHeader()->setMinimumSectionSize(40);

    QSettings &preferences = m_link.session().preferences();
    m_grid->loadNotes(QJsonDocument::fromJson(preferences.value(notesKey()).toString().toUtf8()).array());
    m_grid->onNotesChanged = [this, &preferences] {
        preferences.setValue(
            notesKey(), QString::fromUtf8(QJsonDocument(m_grid->notesJson()).toJson(QJsonDocument::Compact)));
        updatePolling();
    };
    SessionTags &tags = m_link.session().service<SessionTags>();
    const auto nameSignals = [this, &tags] {
        std::vector<Tag> own;
        std::ranges::copy_if(tags.on(m_link.record().port).all(), std::back_inserter(own),
                             [this](const Tag &tag) {
                                 return tag.device.info.endpoint.isSameDevice(m_link.record().info.endpoint);
                             });
        m_grid->declare(m_link.profile(), own);
        updatePolling();
    };
    nameSignals();
    connect(&tags, &SessionTags::changed, this, nameSignals);
    m_grid->onRefusal = [this](const Error &error) { m_link.messages().showError(error); };
    const auto showCurrentRow = [this] { m_readings->showRow(m_view->currentIndex().row()); };
    connect(m_view->selectionModel(), &QItemSelectionModel::currentRowChanged, this, showCurrentRow);
    connect(m_grid, &RegisterGrid::dataChanged, this, showCurrentRow);
    connect(m_grid, &RegisterGrid::modelReset, this, showCurrentRow);
    connect(m_grid, &RegisterGrid::dataChanged, this, &RegistersTab::showEditCount);
    connect(m_grid, &RegisterGrid::modelReset, this, &RegistersTab::showEditCount);
}

// Names and formats are kept for the device at this address on this port.
QString RegistersTab::notesKey() const
{
    const DeviceRecord &record = m_link.record();
    return QString("registers/%1-%2")
        .arg(QUrl::toPercentEncoding(record.port))
        .arg(record.info.endpoint.address);
}

void RegistersTab::leaveRows(const std::function<void()> &go)
{
    if (m_grid->edits().empty())
        return go();
    m_link.messages().ask(Tr::tr("The edits of these registers have not been written."), Tr::tr("Revert"),
                          go);
}

void RegistersTab::showRange()
{
    leaveRows([this] {
        m_hasRead = false;
        showSpans({{static_cast<modbus::Table>(m_area->currentIndex()), m_first->value(), m_count->value()}});
    });
}

void RegistersTab::showSpans(const std::vector<RegisterSpan> &spans)
{
    m_grid->setSpans(spans);
    m_view->setCurrentIndex(m_grid->index(0, RegisterGrid::Reading));
    updatePolling();
}

void RegistersTab::updatePolling()
{
    setLive(m_hasRead && m_repeat->isChecked() ? m_grid->settingsToRead() : SettingList(), 500ms);
}

void RegistersTab::showEditCount()
{
    const auto count = static_cast<qsizetype>(m_grid->edits().size());
    m_write->setEnabled(count > 0);
    m_discard->setEnabled(count > 0);
    m_link.setUnappliedEdits(this, count);
}

void RegistersTab::read()
{
    m_link.read(m_grid->settingsToRead(), this, [this](const Readings &readings) {
        m_grid->take(readings);
        m_hasRead = true;
        updatePolling();
    });
}

void RegistersTab::write()
{
    Values wanted;
    QStringList order;
    for (const auto &[key, value] : m_grid->edits()) {
        wanted[key] = value;
        order.append(key);
    }
    m_write->setEnabled(false);
    const auto done = [this](const Result<ApplyReport> &report) {
        showEditCount();
        if (!report)
            return m_link.messages().showMessage(Tone::Bad, Tr::tr("Nothing was written.") + ' '
                                                                + report.error().text());
        QStringList lines;
        for (const Outcome &outcome : report->outcomes)
            lines.append(outcome.setting->key.section(':', 0, 0) + ": " + outcome.text());
        m_grid->dropEdits();
        read();
        m_link.messages().showMessage(report->error ? Tone::Bad : Tone::Good,
                                      lines.join(";  ")
                                          + (report->error ? '\n' + report->error->text() : QString()));
    };
    m_link.apply(wanted, this, done, order);
}

} // namespace md::ui

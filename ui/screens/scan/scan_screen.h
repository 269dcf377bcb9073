#pragma once

#include "ui/screens/scan/coverage_panel.h"
#include "ui/screens/scan/scan_form.h"
#include "ui/screens/scan/scan_grid.h"
#include "ui/session/session.h"

namespace md::ui {

// Scans one port, or every adapter at once, and lists devices as they are found.
class ScanScreen final : public QWidget
{
    Q_OBJECT

public:
    explicit ScanScreen(Session &session);

    void start();
    void searchHarder();
    void startDemo();
    bool isScanning() const { return !m_running.isEmpty(); }

signals:
    void deviceChosen(int id);
    void demoTaskChosen(const QString &screen);

private:
    QWidget *buildWelcome();
    QWidget *buildDemoTasks();
    void startWith(const Result<ScanOptions> &options);
    void takeStep(const ScanSummary::NextStep &step);
    void askAndBegin(const QStringList &ports, const ScanOptions &options);
    void begin(const QStringList &ports, const ScanOptions &options);
    void scanPort(const QString &port, ScanOptions options);
    void addResult(const QString &port, const DeviceInfo &device);
    void finishPort(const QString &port, const Result<std::vector<DeviceInfo>> &found,
                    const std::optional<ScanSummary> &summary);
    void markLateFindings(const QString &port, const std::vector<DeviceInfo> &found);
    void showPortsOptions();
    void showOutcome();
    void showState();
    void handOver();

    Session &m_session;
    QCheckBox *m_allAdapters = new QCheckBox(Tr::tr("All adapters at once"));
    ScanForm *m_form;
    QToolButton *m_fold;
    QLabel *m_port = plainLabel();
    QLabel *m_inForce = hintLabel();
    QPushButton *m_quick;
    QPushButton *m_thorough;
    Messages *m_messages = new Messages(m_session, this);
    QTableWidget *m_results;
    QWidget *m_welcome;
    QWidget *m_demoTasks;
    QWidget *m_checklist;
    CoveragePanel *m_coverage;
    ScanGrid *m_grid;
    bool m_showsDemoOptions = false;
    std::optional<ScanOptions>
        m_ownOptions; // the user's options, while the form shows those of the running scan
    std::optional<ScanSummary> m_summary;
    QString m_summarizedPort;
    QString m_gridPort;
    QMap<QString, CancelToken> m_running; // by port
    QStringList m_warnings;
    bool m_failed = false;
};

} // namespace md::ui

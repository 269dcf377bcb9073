#pragma once

#include "jobs/commission/verify.h"
#include "ui/screens/commission/job_panel.h"
#include "ui/screens/commission/report_dialog.h"

namespace md::ui {

// The live bus against the project, and the hand-over report.
class VerifyTab final : public QWidget
{
public:
    explicit VerifyTab(JobPanel &work);

    // Opens the report's particulars and its preview.
    void prepareReport();
    void exportTags();

private:
    using Finish = std::function<void(const std::vector<Verification> &)>;

    struct Verified
    {
        Verification result;
        QJsonObject projectState; // as projectStateOf() gave it then
        std::vector<Endpoint> online;
    };

    ReportDetails details() const;
    // Those of the report that have devices.
    QStringList reportedPorts() const;
    void verifyAll();
    void verifyForPreview();
    void showPreview();
    QJsonObject projectStateOf(const QString &port) const;
    std::vector<Endpoint> onlineOn(const QString &port) const;
    bool isStillValid(const QString &port) const;
    void verifyPorts(QStringList ports, const std::vector<Verification> &results, const Finish &finish);
    void showCheck(const QString &port, const DeviceCheck &checked);
    void noteInTree(const QString &port, const DeviceCheck &checked);
    void showSummary(const std::vector<Verification> &results, const QString &more = {});
    // A port that has just been verified, with nothing changed since, is not verified again.
    void writeReport();
    void saveReport(const QString &path, const std::vector<Verification> &results);

    JobPanel &m_work;
    QComboBox *m_search = new QComboBox;
    QTableWidget *m_table;
    QLabel *m_details = wrappedLabel();
    QPushButton *m_open = nullptr;
    QPointer<ReportDialog> m_dialog;
    QStringList m_triedForPreview; // so that a port that fails is not tried at each keystroke
    QString m_reportPath;
    std::map<QString, Verified> m_verified; // by port
};

} // namespace md::ui

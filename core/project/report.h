#pragma once

#include "project/verification.h"

// The hand-over report: what was seen on the line, set against the project, and what was changed.
namespace md {

// Requests to each device, for the line's quality.
constexpr int reportLineRounds = 20;

// The result at the head of the report, which is also what the screen says after a verification.
struct ReportVerdict
{
    QString devices;      // with the line
    QString signalTotals; // empty if there are no signals
    bool hasDeviceFaults = false;
    bool hasSignalFaults = false;
    bool isComplete = false; // some device was checked, and no signal is still to be

    QString audit; // empty if the report has none
    bool hasAuditFindings = false;

    QString text() const;
};
ReportVerdict reportVerdict(const Project &project, const std::vector<Verification> &ports);

// One page that needs no other file. The project's ReportDetails say what it has.
QString reportHtml(const Project &whole, const std::vector<Verification> &ports, const Catalog &catalog);

// A4 pages with numbers. Needs a QGuiApplication, on any platform.
Result<QByteArray> reportPdf(const QString &html, const QString &title);
// The same without one, by running multidrop-pdf from this program's folder.
Result<QByteArray> reportPdfByHelper(const QString &html, const QString &title);

QString reportTitle(const Project &project);
bool isPdfPath(const QString &path);
// Refuses a name that ends in neither .pdf nor .html, or a folder that does not exist, before the line is
// read.
Status checkReportPath(const QString &path);

} // namespace md

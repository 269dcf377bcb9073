#pragma once

#include "app/cli/command.h"
#include "jobs/listening/feeds.h"

// What the commands that listen to another master share.
namespace md::cli {

QCommandLineOption framingOption();
QCommandLineOption deviceOption();
// --port, --baud, --format, --protocol, --device, --timeout, --duration, --count, --framing, --project and
// --as.
QList<QCommandLineOption> sniffingOptions();

Result<QString> chosenFraming(const Context &context);
// From --baud, --format and --protocol; the second also from --timeout and --framing.
Result<traffic::Sniffer::Options> lineOptions(const Context &context);
Result<traffic::Sniffer::Options> snifferOptions(const Context &context);
Result<QMap<int, QString>> modelsByAddress(const Context &context);
Result<std::optional<Duration>> durationOption(const Context &context);

// If --project names one.
Status openNamedProject(Context &context);
// The same for a capture, which does not say what port it was made on. Gives that of --as, or the only one.
Result<QString> openProjectOfCapture(Context &context);
// The devices and signals that the project has under the second name, with the devices that were last found
// on the port where nothing is planned.
traffic::Listener::Knowledge knowledgeOf(Context &context, const QString &port, const QString &inProject);
// For a job that does the listening itself, on the command's port, with --baud, --format and --protocol.
Result<std::shared_ptr<traffic::PortFeed>> feedFor(Context &context);

struct ListenedLine
{
    QString port; // "replay:FILE" is read at once, with the times that it has
    traffic::Listener::Knowledge knowledge;
    traffic::Sniffer::Options options;
    std::shared_ptr<traffic::Listener> listener; // made by listenTo()
};

// Until `isDone`, the end of the duration, or the end of the captures. It waits for a lost port to return,
// and fails if no request was understood. Either function may be empty.
Status listenTo(Context &context, std::vector<ListenedLine> &lines, std::optional<Duration> duration,
                const traffic::Listener::Subscriber &subscriber, const std::function<bool()> &isDone);

Command auditCommand();

} // namespace md::cli

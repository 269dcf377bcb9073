#include "tests/support/programs.h"

#include <QDeadlineTimer>
#include <QFileInfo>
#include <QJsonDocument>
#include <QSysInfo>
#include <QTcpServer>
#include <QThread>

namespace md::test {

QList<QJsonObject> Run::jsonLines() const
{
    QList<QJsonObject> lines;
    for (const QString &line : out.split('\n', Qt::SkipEmptyParts))
        lines.append(QJsonDocument::fromJson(line.toUtf8()).object());
    return lines;
}

QString builtProgram(const QString &name)
{
    // Under Wine this adds the drive, which a test may then leave.
    static const QString folder = QFileInfo(PROGRAMS_DIR).absoluteFilePath();
    return folder + '/' + name + (QSysInfo::productType() == "windows" ? ".exe" : "");
}

Run run(const QString &program, const QStringList &arguments)
{
    QProcess process;
    process.setStandardInputFile(QProcess::nullDevice());
    process.start(program, arguments);
    if (!process.waitForFinished(patienceMs) || process.exitStatus() != QProcess::NormalExit)
        return {-1, {}, program + ": " + process.errorString() + '\n' + process.readAllStandardError()};
    return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
}

Run cli(const QString &commandLine)
{
    return run(builtProgram("multidrop-cli"), QProcess::splitCommand(commandLine));
}

Background::Background(const QString &program, const QStringList &arguments)
{
    m_process.setProcessChannelMode(QProcess::MergedChannels);
    m_process.start(program, arguments);
    if (!m_process.waitForStarted())
        qFatal("Cannot start %s", qPrintable(program));
}

Background::~Background()
{
    m_process.terminate();
    if (!m_process.waitForFinished(5000)) {
        m_process.kill();
        m_process.waitForFinished();
    }
}

bool Background::waitForOutput(const QString &text)
{
    const QDeadlineTimer deadline(patienceMs);
    while (!(m_output += QString::fromUtf8(m_process.readAll())).contains(text)) {
        if (deadline.hasExpired() || m_process.state() != QProcess::Running)
            return false;
        m_process.waitForReadyRead(100);
    }
    return true;
}

bool waitForFile(const QString &path)
{
    for (const QDeadlineTimer deadline(patienceMs); !QFileInfo::exists(path) && !deadline.hasExpired();)
        QThread::msleep(5);
    return QFileInfo::exists(path);
}

PtyPair::PtyPair()
    : m_socat("socat", {"pty,raw,echo=0,link=" + hostEnd(), "pty,raw,echo=0,link=" + deviceEnd()})
{
    if (!waitForFile(hostEnd()) || !waitForFile(deviceEnd()))
        qFatal("socat made no pseudo-terminals");
}

Simulation::Simulation(const QStringList &options, const QString &port)
    : m_port(port.isEmpty() ? m_folder.filePath("port") : port),
      m_process(builtProgram("multidrop-cli"),
                QStringList{"simulate", "--lang", "en", "--link", m_port} + options)
{
    if (!m_process.waitForOutput("Serving"))
        qFatal("simulate failed: %s", qPrintable(m_process.output()));
}

quint16 freePort()
{
    QTcpServer probe;
    probe.listen(QHostAddress::LocalHost);
    return probe.serverPort();
}

} // namespace md::test

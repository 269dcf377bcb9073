#pragma once

#include "tests/support/needs.h"

#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

// Running our own programs and third-party ones.
namespace md::test {

// Only a hung program takes this long; no test passes by being quick.
constexpr int patienceMs = 120000;

struct Run
{
    int exitCode = -1;
    QString out;
    QString err;

    QList<QJsonObject> jsonLines() const;
    QJsonObject json() const { return jsonLines().value(0); }
};

// A program built beside the tests.
QString builtProgram(const QString &name);
Run run(const QString &program, const QStringList &arguments);
// multidrop-cli with a command line that is split as a shell would.
Run cli(const QString &commandLine);

// A program that runs for as long as this object lives.
class Background
{
public:
    Background(const QString &program, const QStringList &arguments);
    ~Background();

    // Whether the text has appeared on its standard output or error.
    bool waitForOutput(const QString &text);
    const QString &output() const { return m_output; }
    void forgetOutput()
    {
        m_process.readAll();
        m_output.clear();
    }
    QProcess &process() { return m_process; }

private:
    QProcess m_process;
    QString m_output;
};

bool waitForFile(const QString &path);

// Two serial device nodes joined by socat. They take no wire time and ignore the baud rate.
class PtyPair
{
public:
    PtyPair();

    QString hostEnd() const { return m_folder.filePath("host"); }
    QString deviceEnd() const { return m_folder.filePath("device"); }

private:
    QTemporaryDir m_folder;
    Background m_socat;
};

// `multidrop-cli simulate` with these options, on a serial device node.
class Simulation
{
public:
    explicit Simulation(const QStringList &options, const QString &port = {});

    const QString &port() const { return m_port; }

private:
    QTemporaryDir m_folder;
    QString m_port;
    Background m_process;
};

// A TCP port on loopback on which nothing listens.
quint16 freePort();

} // namespace md::test

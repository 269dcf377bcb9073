#include "base/files.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

namespace md::test {

class MonitorCliTest : public QObject
{
    Q_OBJECT

    static QString inputs(const QString &port = "sim:demo")
    {
        return "monitor --json --lang en --protocol modbus --address 3 --baud 115200 --port " + port
               + " di1.count di1.state ";
    }

    QString newPath() const { return m_folder.filePath(QString(QTest::currentTestFunction()) + ".mdrec"); }
    QStringList exported() const { return cli("export " + newPath()).out.split('\n', Qt::SkipEmptyParts); }

    QTemporaryDir m_folder;

private slots:
    void theExportHoldsWhatWasPrinted()
    {
        const Run recorded = cli(inputs() + "--interval 20 --count 5 --record " + newPath());
        QCOMPARE(recorded.exitCode, 0);
        QStringList expected{"time,di1.count,di1.state"};
        for (const QJsonObject &line : recorded.jsonLines())
            expected << QString("%1,%2,%3")
                            .arg(line["time"].toString())
                            .arg(line["di1.count"].toInt())
                            .arg(line["di1.state"].toBool());
        QCOMPARE(expected.size(), 6);
        QCOMPARE(exported(), expected);

        QCOMPARE(cli(inputs() + "--count 1 --record " + newPath()).exitCode, 2);
        QCOMPARE(cli(inputs() + "nokey --count 1 --overwrite --record " + newPath()).exitCode, 2);
        QCOMPARE(exported(), expected);
        QCOMPARE(cli(inputs() + "--count 1 --overwrite --record " + newPath()).exitCode, 0);
        QCOMPARE(exported().size(), 2);
        QCOMPARE(cli("export " + newPath() + "x").exitCode, 2);
        QVERIFY(!QFile::exists(newPath() + "x"));
    }

    void aKilledProgramLeavesWhatItHadRecordedWhole()
    {
        NEEDS_PROGRAMS("python:sqlite3");
        Background monitor(builtProgram("multidrop-cli"),
                           QProcess::splitCommand(inputs() + "--interval 10 --record " + newPath()));
        QVERIFY(monitor.waitForOutput("di1.count"));
        // Rows reach the file while it runs.
        QStringList before;
        QVERIFY(QTest::qWaitFor([&] { return (before = exported()).size() > 10; }, patienceMs));
        monitor.process().kill();
        monitor.process().waitForFinished();
        QCOMPARE(exported().mid(0, before.size()), before);
        const Run checked = run(
            "/usr/bin/python3",
            {"-c",
             "import sqlite3, sys; print(sqlite3.connect(sys.argv[1]).execute('PRAGMA integrity_check').fetchall())",
             newPath()});
        QCOMPARE(checked.out, "[('ok',)]\n");
    }

    void monitoringOutlivesAFileThatCannotGrow()
    {
        NEEDS_PROGRAMS("bash");
        const Run limited = run("bash", {"-c",
                                         "trap '' XFSZ; ulimit -f 56; exec \"$0\" " + inputs()
                                             + "di*.count --interval 0 --count 120 --record " + newPath(),
                                         builtProgram("multidrop-cli")});
        QCOMPARE(limited.jsonLines().size(), 120);
        QCOMPARE(limited.exitCode, 1);
        VERIFY_CONTAINS(limited.err, "has stopped");
        QCOMPARE(cli("export " + newPath()).exitCode, 0);
    }

    void anUnpluggedAdapterLeavesAGap()
    {
        const QString port = m_folder.filePath("adapter");
        std::optional<Simulation> line(std::in_place, QStringList(), port);
        Background monitor(builtProgram("multidrop-cli"),
                           QProcess::splitCommand(inputs(port) + "--interval 50 --record " + newPath()));
        QVERIFY(monitor.waitForOutput("di1.count"));
        line.reset();
        QVERIFY(monitor.waitForOutput("null"));
        line.emplace(QStringList(), port);
        QVERIFY(monitor.waitForOutput("The port is back."));
        monitor.process().terminate();
        QVERIFY(monitor.process().waitForFinished());
        const QStringList rows = exported();
        QVERIFY(!rows[1].endsWith(",,") && !rows.last().endsWith(",,"));
        QVERIFY(rows.join('\n').contains(",,\n"));
    }

    void aProjectNamesTheValues()
    {
        const QString project = TESTS_DIR "/samples/monitor-v1.json";
        const Run watched =
            cli("monitor --json --count 3 --interval 400 --project " + project + " --record " + newPath());
        QCOMPARE(watched.exitCode, 0);
        QCOMPARE(watched.jsonLines().size(), 3);
        const QJsonObject last = watched.jsonLines().last();
        QVERIFY2(last["Flow"].isDouble() && last["I-7080 #5 ch0.value"].isDouble()
                     && last["=K3 di1.state"].isBool(),
                 qPrintable(watched.out));
        VERIFY_CONTAINS(watched.err, "is above the limit of 1 L/min");
        VERIFY_CONTAINS(exported().value(0), ",'=K3 di1.state,");
        QCOMPARE(exported().size(), 3); // the first cycle has no rate yet
        QCOMPARE(cli("monitor --address 3 --project " + project).exitCode, 2);
    }

    void aProjectMaySpanPorts()
    {
        const Simulation other({});
        QByteArray text = readFile(TESTS_DIR "/samples/monitor-v1.json", megabyte).value();
        text.replace(text.lastIndexOf("sim:demo"), 8, other.port().toUtf8());
        const QString project = m_folder.filePath("two.json");
        VERIFY_OK(writeFile(project, text));
        const Run watched = cli("monitor --json --count 4 --interval 400 --project " + project);
        QCOMPARE(watched.exitCode, 0);
        VERIFY_CONTAINS(watched.out, "\"I-7017 #6 ai0.value\":");
        QVERIFY2(!watched.out.contains("value\":null"), qPrintable(watched.out + watched.err));
        QCOMPARE(cli("monitor --port sim:demo --project " + project).exitCode, 2);
    }
};

MD_TEST(MonitorCliTest);

} // namespace md::test

#include "monitor_cli_test.moc"

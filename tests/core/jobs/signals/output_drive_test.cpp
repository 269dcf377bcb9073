#include "base/files.h"
#include "jobs/signals/output_drive.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

#include <QDir>

namespace md::test {

class OutputDriveTest : public QObject
{
    Q_OBJECT

    struct RelayRig : Rig
    {
        sim::Module &relays = add("I-7060");
        OutputTest test{{endpointOf(relays), "I-7060", "7060"}, "do1", "KM1"};
        JobControl control;

        Result<bool> drive() { return driveOutput(bus, catalog(), test, control); }
        bool isOn() { return open(relays)->get({"do1"}).value().first().toBool(); }
    };

private slots:
    void init() { QDir(configFolder() + "/held-outputs").removeRecursively(); }

    void isJournalledFirstAndPutBackOnRelease()
    {
        RelayRig rig;
        std::size_t journalledAtWrite = 0;
        rig.line->faults.onRequest = [&](const QByteArray &request) {
            if (request.contains("#011101"))
                journalledAtWrite = heldOutputs().size();
        };
        rig.test.onDriven = [&](bool state) {
            QVERIFY(state && rig.isOn());
            rig.control.cancel.cancel();
        };
        QCOMPARE(rig.drive().value(), true);
        QCOMPARE(journalledAtWrite, 1);
        QVERIFY(!rig.isOn());
        QVERIFY(heldOutputs().empty());
    }

    void isHeldForTenSecondsAtMost()
    {
        RelayRig rig;
        QMap<QByteArray, Time> sentAt;
        rig.line->faults.onRequest = [&](const QByteArray &request) {
            sentAt[request.trimmed()] = rig.clock.now();
        };
        QCOMPARE(rig.drive().value(), true);
        const Duration held = sentAt["#011100"] - sentAt["#011101"];
        QVERIFY2(held > 9s && held <= 10s, qPrintable(QString::number(toMilliseconds(held))));
    }

    void anOutputThatIsOnIsSwitchedOffAndOnAgain()
    {
        RelayRig rig;
        VERIFY_OK(applied(*rig.open(rig.relays), {{"do1", true}}));
        rig.test.onDriven = [&](bool state) { QVERIFY(!state && !rig.isOn()); };
        QCOMPARE(rig.drive().value(), true);
        QVERIFY(rig.isOn());
    }

    void aClickIsNotAHold()
    {
        RelayRig rig;
        rig.control.cancel.cancel();
        QCOMPARE(rig.drive().value(), false);
        QCOMPARE(rig.takeRequests(), QStringList());
    }

    void nothingIsSentBesideAnotherMaster()
    {
        RelayRig rig;
        rig.line->faults.foreignFrames = {"$052\r"};
        rig.line->faults.foreignInterval = 1s;
        VERIFY_ERROR(rig.drive(), LineBusy, "Another master");
        QCOMPARE(rig.takeRequests(), QStringList());
    }

    void aMasterThatStartsMeanwhileEndsTheTest()
    {
        RelayRig rig;
        rig.test.onDriven = [&](bool) {
            rig.line->faults.foreignFrames = {"$052\r"};
            rig.line->faults.foreignInterval = 1s;
        };
        VERIFY_ERROR(rig.drive(), LineBusy, "Another master");
        QVERIFY(rig.clock.now() < 5s);
        rig.line->faults.foreignFrames.clear();
        QVERIFY(!rig.isOn());
    }

    void anOutputThatCannotBePutBackIsReportedAndOfferedLater()
    {
        RelayRig rig;
        rig.test.onDriven = [&](bool) { rig.line->faults.dropRate = 1; };
        const auto driven = rig.drive();
        VERIFY_ERROR(driven, Failed, "could NOT be switched back off");
        QCOMPARE(driven.error().code, Error::OutputStuck);
        rig.line->faults.dropRate = 0;
        QVERIFY(rig.isOn());
        VERIFY_ERROR(rig.drive(), Failed, "has not been put back");

        VERIFY_OK(putOutputBack(rig.bus, catalog(), heldOutputs().at(0)));
        QVERIFY(!rig.isOn());
        QVERIFY(heldOutputs().empty());
    }

    void nothingIsDrivenWithoutAJournal()
    {
        RelayRig rig;
        VERIFY_OK(writeFile(configFolder() + "/held-outputs", "in the folder's way"));
        const auto driven = rig.drive();
        QFile::remove(configFolder() + "/held-outputs");
        QVERIFY(!driven);
        QCOMPARE(rig.takeRequests().filter("#011"), QStringList());
    }

    void version1Opens()
    {
        QDir().mkpath(configFolder() + "/held-outputs");
        QVERIFY(QFile::copy(TESTS_DIR "/samples/held-output-v1.json",
                            configFolder() + "/held-outputs/sample.json"));
        const HeldOutput output = heldOutputs().at(0);
        QCOMPARE(output.title(), QString("KM1 (I-7060, address 7, do0)"));
        QCOMPARE(output.port, QString("COM3"));
        QVERIFY(output.oldState);
    }
};

MD_TEST(OutputDriveTest);

} // namespace md::test

#include "output_drive_test.moc"

#include "base/files.h"
#include "base/text.h"
#include "protocols/modbus/change_finder.h"
#include "protocols/modbus/editor/profile_draft.h"
#include "protocols/modbus/register_binding.h"
#include "sim/register_device.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

#include <QJsonArray>

namespace md::test {

class UnknownDeviceTest : public QObject
{
    Q_OBJECT

    using Slave = sim::RegisterDevice;
    using Field = ProfileDraft::Field;

    // One register of 32 bits, at 7001.
    struct FlowComputer : Slave
    {
        QByteArray value = QByteArray::fromHex("41280000");

        tl::expected<QByteArray, Code> execute(const QByteArray &pdu, Time now) override
        {
            if (pdu == QByteArray::fromHex("031B590001"))
                return "\x03\x04" + value;
            if (!pdu.startsWith(QByteArray::fromHex("101B59000104")))
                return Slave::execute(pdu, now);
            value = pdu.mid(6);
            return pdu.left(5);
        }
    };

    static int rowOf(const ProfileDraft &draft, const QString &key)
    {
        int row = 0;
        while (row + 1 < draft.rowCount() && draft.firstKey(row) != key)
            ++row;
        return row;
    }

private slots:
    void theRarerTypesAreReadAndWritten_data()
    {
        QTest::addColumn<QString>("type");
        QTest::addColumn<modbus::Words>("words");
        QTest::addColumn<QString>("value");
        const auto add = [](const char *type, const modbus::Words &words, const char *value) {
            QTest::addRow("%s %s", type, value) << QString(type) << words << QString(value);
        };
        add("f16", {0x3C00}, "1");
        add("f16", {0x4A8D}, "13.1");
        add("f16", {0xFBFF}, "-65504");
        add("sm16", {0x8005}, "-5");
        add("sm32", {0x8001, 0}, "-65536");
        add("mod10k64", {4321, 8765, 2, 0}, "287654321");
        add("mod10k64", {9999, 9999, 9999, 8998}, "8998999999999999");
        add("mod10k32:cdab", {0xFFFF, 0xFFFE}, "-10002");
        add("u48", {0xFFFF, 0xFFFF, 0xFFFE}, "281474976710654");
        add("i48:cdab", {0xFFFE, 0xFFFF, 0xFFFF}, "-2");
    }

    void theRarerTypesAreReadAndWritten()
    {
        QFETCH(const QString, type);
        QFETCH(const modbus::Words, words);
        QFETCH(const QString, value);
        const Setting setting = rawRegisterSetting("holding.0:" + type)->value();
        QCOMPARE(valueText(decodeRegisters(setting, words)), value);
        const auto parsed = setting.parse(value);
        VERIFY_OK(parsed);
        QCOMPARE(encodeRegisters(setting, *parsed), words);
    }

    void aSignedByteAndBadDigits()
    {
        RegisterBinding byte;
        byte.type = RegisterBinding::Type::Sm16;
        byte.mask = 0xFF;
        QCOMPARE(valueText(decodeRegisters(settingFor(byte, "t"), {0x1C85})), "-5");
        QCOMPARE(encodeRegisters(settingFor(byte, "t"), -6, {0x1C85}), modbus::Words{0x1C86});
        VERIFY_ERROR(readingOf(rawRegisterSetting("holding.0:mod10k32")->value(), {10000, 0}), NoValue,
                     "not modulo");
    }

    void anEnronRegisterIsOneAddress()
    {
        Rig rig;
        const auto module = std::make_shared<FlowComputer>();
        rig.line->add(module);
        const auto device =
            openDevice(rig.bus, catalog().generic(modbus::protocol()), {Rig::endpointOf(*module)}).value();
        const auto read = device->get({"holding.7001:f32:enron"});
        VERIFY_OK(read);
        QCOMPARE(valueText(read->first()), "10.5");
        VERIFY_OK(applied(*device, {{"holding.7001:f32:enron", "1.5"}}));
        QCOMPARE(module->value.toHex(), "3fc00000");
    }

    void theUsualPlacesAreExploredFirst()
    {
        Rig rig;
        auto &drive = rig.add<Slave>("register-device");
        drive.define(Slave::HoldingRegisters, 0x2001, {4250});
        drive.define(Slave::HoldingRegisters, 0x2100, QList<int>(6, 1));
        drive.define(Slave::HoldingRegisters, 0x2110, {1});
        drive.define(Slave::InputRegisters, 2980, QList<int>(40, 1));
        const Exploration found = exploreRegisters(rig.bus, Rig::endpointOf(drive), {});
        const std::vector<RegisterSpan> expected{{modbus::Table::Holding, 0x2001, 1},
                                                 {modbus::Table::Holding, 0x2100, 6},
                                                 {modbus::Table::Holding, 0x2110, 1},
                                                 {modbus::Table::Input, 2980, 40}};
        QVERIFY(!found.error && found.blocks == expected);
        QVERIFY(rig.bus.wire().requestsSent() < 450);
        VERIFY_CONTAINS(found.remarks.join(' '), "Only the usual places");

        drive.define(Slave::HoldingRegisters, 0, {1, 2});
        drive.define(Slave::HoldingRegisters, 650, {1});
        const Exploration all = exploreRegisters(rig.bus, Rig::endpointOf(drive), {.alwaysSweeps = true});
        QCOMPARE(all.blocks.size(), expected.size() + 2);
        QCOMPARE(all.blocks.back().first, 650);
    }

    void whatChangedSetsAsideWhatMovesByItself()
    {
        Rig rig;
        auto &device = rig.add<Slave>("register-device");
        device.quirks.stillInputs = false;
        int flags = 0x10;
        device.define(Slave::HoldingRegisters, 0, {5, 50});
        device.defineMoving(Slave::HoldingRegisters, 2, 2, [&](Time now) {
            const auto ticks = static_cast<int>(sim::seconds(now) * 2);
            return QList<int>{ticks, flags | (ticks % 2) << 15};
        });
        const Endpoint endpoint = Rig::endpointOf(device);
        auto baseline = takeBaseline(
            rig.bus, endpoint, exploreRegisters(rig.bus, endpoint, {{modbus::Table::Holding}, {{0, 9}}}), {});
        VERIFY_OK(baseline);
        QCOMPARE(baseline->movingBits.size(), 2U);
        QCOMPARE(findChanges(rig.bus, *baseline)->size(), 0U);
        device.define(Slave::HoldingRegisters, 1, {60});
        flags |= 4;
        const auto changes = findChanges(rig.bus, *baseline);
        QCOMPARE(changes->size(), 2U);
        QCOMPARE(changes->front().key(), "holding.1");
        QCOMPARE(changes->front().after, 60);
        QCOMPARE(changes->back().bits, QList<int>{2});
        QVERIFY(device.written.isEmpty());
    }

    void aDraftIsBuiltReadAndUndone()
    {
        Rig rig;
        auto &device = rig.add<Slave>("register-device");
        device.define(Slave::HoldingRegisters, 0x10, {2301, 1});
        ProfileDraft draft = ProfileDraft::of(catalog(), "generic-modbus").value();
        VERIFY_OK(draft.addRow(-1));
        for (const auto &[field, text] : {std::pair(Field::Label, "Voltage"),
                                          {Field::Address, "0x10"},
                                          {Field::Scale, "0,1"},
                                          {Field::Unit, "V"},
                                          {Field::Group, "Mains"},
                                          {Field::Access, "rw"}})
            VERIFY_OK(draft.set(0, field, text));
        QCOMPARE(draft.text(0, Field::Role), "live");
        VERIFY_OK(draft.addRow(0));
        VERIFY_OK(draft.set(1, Field::Choices, "0=Off; 1=On"));
        const auto texts = readForDraft(rig.bus, {Rig::endpointOf(device)}, *draft.profile(),
                                        {"voltage", draft.firstKey(1)});
        QCOMPARE(texts["voltage"], "230.1 V");
        VERIFY_CONTAINS(texts[draft.firstKey(1)], "On");
        VERIFY_ERROR(draft.set(0, Field::Type, "f128"), InvalidInput, "type");
        VERIFY_OK(draft.set(1, Field::Choices, ""));
        VERIFY_OK(draft.set(1, Field::Bits, "0=Run; 3=Fault"));
        QCOMPARE(draft.text(1, Field::Bits), "0=Run; 3=Fault");
        VERIFY_OK(draft.removeRow(0));
        VERIFY_OK(draft.undo());
        QCOMPARE(draft.text(0, Field::Group), "Mains");
        QVERIFY(draft.canRedo());
    }

    void aDraftKeepsWhatItDoesNotKnow()
    {
        const QTemporaryDir folder;
        const QByteArray start = R"({"format": "multidrop-profile", "version": 3, "protocols": ["modbus"], )";
        VERIFY_OK(writeFile(folder.filePath("base.json"), start + R"("model": "Base", "settings": [
            {"key": "u", "label": {"en": "U", "ru": "У"}, "unit": "V", "help": "Mains", "modbus": {"address": 1, "no_value": [65535]}},
            {"key": "i", "modbus": {"address": 2}}]})"));
        VERIFY_OK(writeFile(folder.filePath("own.json"),
                            start + R"("model": "Own", "extends": "Base", "comment": "Mine"})"));
        ProfileDraft draft = ProfileDraft::of(Catalog(folder.path()), "Own").value();
        VERIFY_OK(draft.set(0, Field::Label, "Voltage"));
        VERIFY_OK(draft.set(0, Field::Unit, ""));
        QCOMPARE(draft.firstKey(0), "u");
        const SettingRef edited = draft.profile()->find("u");
        QCOMPARE(edited->unit + edited->label.en + edited->label.ru + edited->help.en, "VoltageУMains");
        QCOMPARE(registerBinding(*edited)->markers.size(), 1U);
        QCOMPARE(draft.jsonAs("Own")->value("comment").toString(), "Mine");
        QCOMPARE(draft.pathFor("Own"), folder.filePath("own.json"));

        ProfileDraft copy = ProfileDraft::of(catalog(), "PRE-M-16DI").value();
        QVERIFY(copy.isCopy() && copy.model() != "PRE-M-16DI" && copy.pathFor(copy.model()).isEmpty());
        VERIFY_OK(copy.set(rowOf(copy, "di1.count"), Field::Unit, "pcs"));
        QCOMPARE(copy.profile()->find("di16.count")->unit, "pcs");
    }
};

MD_TEST(UnknownDeviceTest);

} // namespace md::test

#include "unknown_device_test.moc"

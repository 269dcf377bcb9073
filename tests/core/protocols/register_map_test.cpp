#include "base/code_page.h"
#include "base/files.h"
#include "protocols/modbus/import/columns.h"
#include "protocols/modbus/import/trial.h"
#include "sim/register_device.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/workbooks.h"

#include <QJsonArray>
#include <QStringEncoder>

namespace md::test {

using regmap::AddressBase;
using Kind = regmap::ImportNote::Kind;

class RegisterMapTest : public QObject
{
    Q_OBJECT

    static Result<regmap::Import> imported(const QByteArray &bytes, std::optional<AddressBase> base = {},
                                           const QString &name = "map.csv")
    {
        MD_LET(map, regmap::parseRegisterMap(bytes, name));
        return regmap::importRegisterMap(map, {"Mine", base});
    }

    // "key table.address type access scale" for each entry, or the error.
    static QString summary(const Result<regmap::Import> &import)
    {
        if (!import)
            return import.error().text();
        QStringList lines;
        for (const regmap::MapEntry &entry : import->entries) {
            lines.append(QString("%1 %2.%3 %4 %5 %6")
                             .arg(entry.key, modbus::tableName(entry.binding.table),
                                  QString::number(entry.binding.address), entry.typeText(),
                                  regmap::accessText(entry.access), entry.scaleText())
                             .trimmed());
        }
        return lines.join("; ");
    }

    static QString notes(const Result<regmap::Import> &import, Kind kind)
    {
        return import ? import->notesOf(kind).join('\n') : import.error().text();
    }

private slots:
    void aFileAsPeopleSaveItReadsLikeAcleanOne()
    {
        QCOMPARE(
            summary(imported(*readFile(TESTS_DIR "/samples/register-map.csv", megabyte))),
            "setpoint holding.0 i16 rw ×0.1 °C; total_energy holding.2 u32 r kWh; napryazhenie_seti input.2 f32 r V");
        const QString saved =
            "Карта регистров;;\r\n\r\n АДРЕС ;Наименование;Тип данных;Множитель;;\r\nУставки\r\n40 001;Setpoint;INT16;0,1;;\r\n;;;;\r\n"
            "40003;\"Total\nenergy\";DWORD;1\r\n30003;Сеть;Real;\r\n";
        QByteArray win1251;
        for (const QChar c : saved)
            win1251 += *encodeChar(c, CodePage::Win1251);
        const QByteArray utf16 = QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(
            QString(saved).replace(';', '\t'));
        for (const QByteArray &bytes :
             {win1251, utf16, utf16.mid(2), QByteArray("\xEF\xBB\xBFsep=;\r\n" + saved.toUtf8())})
            QCOMPARE(summary(imported(bytes)),
                     "setpoint holding.0 i16 r ×0.1; total_energy holding.2 u32 r; set input.2 f32 r");
        QCOMPARE(summary(imported("Address;Name;Unit\n0;Z\xE4hler;m\xB3\n")), "zahler holding.0 u16 r m³");
    }

    void mapsAreRead_data()
    {
        QTest::addColumn<QString>("map");
        QTest::addColumn<QString>("expected");
        const auto add = [](const char *name, const char *map, const char *expected) {
            QTest::newRow(name) << QString(map).replace(" / ", "\n") << QString(expected);
        };
        add("bits",
            "Address,Bit,Name,Type,Access / 0,4,A,bool,RW / 1,,B,bool (bit 3),R / 5.b8,,C,bool,R / 6,4-7,D,u16,R",
            "a holding.0 u16 bit 4 rw; b holding.1 u16 bit 3 r; c holding.5 u16 bit 8 r; d holding.6 u16 bits 4-7 r");
        add("other headers", "Address,Name,Type,Scale Factor,Writable / 0,T,int16,0.1,yes",
            "t holding.0 i16 rw ×0.1");
        add("divisor and offset", "Address,Name,Divisor,Offset / 0,T,10,-40", "t holding.0 u16 r ×0.1 -40");
        add("decimals", "Address,Name,Decimal places / 0,T,2", "t holding.0 u16 r ×0.01");
        add("step in the unit", "Address,Name,Unit / 0,U,0.1V / 1,N,1/min",
            "u holding.0 u16 r ×0.1 V; n holding.1 u16 r 1/min");
        add("gain by the unit", "Address,Name,Unit,Gain / 0,U,V,10", "u holding.0 u16 r ×0.1 V");
        add("gain by the range", "Address,Name,Scalefactor,Range / 0,U,10,0 to 6553.5 / 1,E,0.1,",
            "u holding.0 u16 r ×0.1; e holding.1 u16 r ×10");
        add("exponents", "Address,Name,Scale / 0,A,-2 / 1,B,0", "a holding.0 u16 r ×0.01; b holding.1 u16 r");
        add("writable 3xxxx", "Address,Name,Type,Access / 32080,P,int32,RW", "p holding.32080 i32 rw");
        add("table named otherwise", "Address,Name,Function / 32080,P,03", "p holding.32080 u16 r");
        add("table by values", "Name,DataType,DeviceType,Address / START,BOOL,coil,0", "start coil.0 bit r");
        add("type holds the table", "Address,Name,Type / 0,A,Input Register / 1,B,Coil",
            "a input.0 u16 r; b coil.1 bit r");
        add("headings", "Address,Name / Input registers / 0,A / Holding registers / 0,B",
            "a input.0 u16 r; b holding.0 u16 r");
        add("exact header", "Name,Offset,Address / Temp,0,0x64", "temp holding.100 u16 r");
        add("offset as address", "Name,Offset,Address / A,0,40001 / B,1,40002",
            "a holding.0 u16 r; b holding.1 u16 r");
        add("two notations", "Register,Address,Name / 3000,2999,A", "a holding.2999 u16 r");
        add("split header", "Address,,Name / Dec,Hex, / 16,10,A / 26,1A,B",
            "a holding.16 u16 r; b holding.26 u16 r");
        add("types",
            "ID,Name,Type / 0,A,float (64 bit) / 4,B,floatsw / 6,C,INT 16 / 7,D,Unsigned 32-bit / 9,E,uint64le / 13,F,BCD",
            "a holding.0 f64 r; b holding.4 f32 cdab r; c holding.6 i16 r; d holding.7 u32 r; e holding.9 u64 dcba r; f holding.13 bcd16 r");
        add("lengths",
            "Registers,Name,Type,Size,Word order / 0-1,A,int,,CDAB / 2,B,string,8, / 10,C,unsigned,4,",
            "a holding.0 i32 cdab r; b holding.2 text[8] r; c holding.10 u64 r");
        add("widths alone", "Register,Variable name,Documented name,Type / 0,,A,8bit / 0.b8,B,,3bit",
            "a holding.0 u16 bits 0-7 r; b holding.0 u16 bits 8-10 r");
        add("three type columns", "address,name,type,format,value_type / 0,A,input,s16,switch",
            "a input.0 i16 r");
        add("list of bits", "Address,Name,Values / 0,S,Bit 0: Pump; Bit 2: Fan",
            "s holding.0 u16 r; pump holding.0 u16 bit 0 r; fan holding.0 u16 bit 2 r");
        add("an index is no function", "Address,Name,Index / 0,A,[1] / 1,B,[2] / 2,C,[4]",
            "a holding.0 u16 r; b holding.1 u16 r; c holding.2 u16 r");
        add("nor is a fuse", "Address,Name,Fuse / 0,A,F1 / 1,B,F4", "a holding.0 u16 r; b holding.1 u16 r");
        add("functions by their values", "Address,Name,X / 0,A,FC04 / 1,B,03/06",
            "a input.0 u16 r; b holding.1 u16 rw");
        add("decimals of a float", "Address,Type,Name,Scale,Decimals / 0,float,A,1,3 / 2,u16,B,1,2",
            "a holding.0 f32 r; b holding.2 u16 r");
        add("bare hex", "Name,Address / A,08 / B,0A / C,20 / D,2010",
            "a holding.8 u16 r; b holding.10 u16 r; c holding.32 u16 r; d holding.8208 u16 r");
        add("a step among other words",
            "Address;Name;Unit;Notes / 0;A;-5.0 ~5.0, Unit:0.1kW, default:0 / 1;B;V;Resolution: 0,01 V / 2;C (0.1 Hz) / 3;D;32 bit code / 4;E;2 words",
            "a holding.0 i16 r ×0.1 kW; b holding.1 u16 r ×0.01 V; c_0_1_hz holding.2 u16 r ×0.1 Hz; d holding.3 u16 r; e holding.4 u16 r");
        add("last address",
            "addr,addr_end,type,name / 0x10,0x11,unsigned,A / 0x12,0x15,string,B / 0x16,,u16,C",
            "a holding.16 u32 r; b holding.18 text[4] r; c holding.22 u16 r");
        add("access above the table",
            "### Holding registers / Access: Read/Write / |Name|Address| / |---|---| / |A|40001| / Limits / |B|40002| / ### Status / |Name|Address| / |C|40003|",
            "a holding.0 u16 rw; b holding.1 u16 rw; c holding.2 u16 r");
        add("access in a heading", "Address,Name / Parameters (R/W) / 0,A / Status / 1,B",
            "a holding.0 u16 rw; b holding.1 u16 r");
        add("modpoll",
            "device,d,1 / poll,input_register,1,4,BE_LE / ref,T,1,int16,r,°C,0.1 / ref,E,2,float32,r / poll,coil,8,1,BE_BE / ref,K,8,bool,rw",
            "t input.1 i16 r ×0.1 °C; e input.2 f32 cdab r; k coil.8 bit rw");
        add("ioBroker",
            "_address\tname\ttype\tlen\tfactor\tformula\trole\troom\tisScale / 30001\tA\tuint16be\t1\t0\tx * Math.pow(10, sf['30002']) / 30002\tS\tint16be\t1\t0,5",
            "a input.0 u16 r ×10^[input.1]; s input.1 i16 r ×0.5");
        add("Wiren Board",
            R"({"device_type": "X", // a comment / "device": {"setup": [{"address": 1, "value": 2}], "channels": [{"name": "T", "reg_type": "input", "address": "0x10", "format": "s32", "word_order": "little_endian", "type": "temperature", "scale": 0.1}, {"name": "F", "address": "18:2:1", "readonly": true},], "parameters": {"p": {"title": "P", "address": 5}}}})",
            "t input.16 i32 cdab r ×0.1 °C; f holding.18 u16 bit 2 r; p holding.5 u16 rw");
        add("mbmap 2",
            R"({"mbmap": 2, "model": "X", "address_base": 1, "byte_order": "little", "registers": [{"name": "A", "area": "input", "address": 1, "type": "uint32"}]})",
            "a input.0 u32 badc r");
        add("mbmap 1",
            "@mbmap=1 / @byte_order=CDAB / name,area,address,type,bit,bits / A,input,7,float32 / B,holding,1,uint16,8,4",
            "a input.7 f32 cdab r; b holding.1 u16 bits 8-11 r");
    }

    void mapsAreRead()
    {
        QFETCH(QString, map);
        QFETCH(QString, expected);
        QCOMPARE(summary(imported(map.toUtf8())), expected);
    }

    void aWorkbookIsReadSheetBySheet()
    {
        const auto import = imported(zipOf(workbookParts(
            {{"Notes", "Read me"},
             {"Input registers",
              "Modbus|Name|Bytes|Data type|Format\nRegister\n0|Code|6|STRING\n1\n2\n3-9|Reserved\n10|T|2|INT16|0,01°C",
              {"B3:B5", "D3:D5"}},
             {"Settings", "Address|Name|Access\n0|Limit|RW"}})));
        QCOMPARE(summary(import),
                 "code input.0 text[3] r; t input.10 i16 r ×0.01 °C; limit holding.0 u16 rw");
        QVERIFY(!import->entries.back().isConfig);
        VERIFY_CONTAINS(notes(import, Kind::Fact), "\"Notes\" has no register table");
        VERIFY_CONTAINS(notes(import, Kind::Skipped), "Input registers, row 6: it is reserved");
    }

    void anAmbiguousBaseIsAskedNotGuessed()
    {
        const QByteArray map = "Register,Name,Table\n1,A,input\n10,B,holding\n";
        QCOMPARE(imported(map).error().code, Error::AmbiguousBase);
        QCOMPARE(summary(imported(map, AddressBase::One)), "a input.0 u16 r; b holding.9 u16 r");
        QCOMPARE(imported("Address,Name\n40001,A\n7,B\n").error().code, Error::AmbiguousBase);
        QCOMPARE(summary(imported("Address,Name\n0x10,A\n00FFh,A\n")),
                 "a holding.16 u16 r; a_255 holding.255 u16 r");
        QCOMPARE(summary(imported("Address,Name\n0,Address\n", {}, "coils.tsv")),
                 "register_address coil.0 bit r");
    }

    void everyGuessColumnAndSkippedRowIsNamed()
    {
        const auto import = imported(
            "Address,Name,Type,Gain,Colour\n32080,A,int32,10,red\nten,B\n32084,C,quaternion\n32085,D,,0\n32086,\"E\n");
        QCOMPARE(summary(import), "a input.2079 i32 r ×10");
        for (const char *guess : {"references", "multiplies", "high word first"})
            VERIFY_CONTAINS(notes(import, Kind::Guess), guess);
        VERIFY_CONTAINS(notes(import, Kind::Fact), "Columns ignored: E (Colour)");
        for (const char *place :
             {"row 3: column A", "row 4: column C", "row 5: column D", "row 6: a quotation mark"})
            VERIFY_CONTAINS(notes(import, Kind::Skipped), place);
        VERIFY_CONTAINS(notes(imported("Address,Name,Formula\n0,A,x/2+1\n1,B,x*x\n"), Kind::Skipped),
                        "row 3");
    }

    void columnsCanBeChosenByHand()
    {
        auto map = *regmap::parseRegisterMap("0;Level;10\n1;Flow;100\n", "map.csv");
        VERIFY_ERROR(regmap::importRegisterMap(map, {"M"}), InvalidInput, "no header row");
        for (const char *assignment : {"A=address", "B=name", "C=divisor"})
            VERIFY_OK(regmap::assignColumn(map, assignment));
        QCOMPARE(summary(regmap::importRegisterMap(map, {"M"})),
                 "level holding.0 u16 r ×0.1; flow holding.1 u16 r ×0.01");
        VERIFY_ERROR(regmap::assignColumn(map, "Z=name"), InvalidInput, "no column Z");
    }

    void aRestoreNeverWritesAcommand()
    {
        const auto restored = [](const QByteArray &header, const std::optional<QStringList> &keys) {
            const auto map = regmap::parseRegisterMap(
                header + "\n0,Control word,RW\n1,Stop bits,RW\n2,Пуск,RW\n3,Ramp,RW\n4,Key,W\n", "m");
            QStringList found;
            for (const QJsonValue setting :
                 regmap::importRegisterMap(*map, {.model = "M", .configKeys = keys})
                     ->profile["settings"]
                     .toArray()) {
                if (setting["role"] == "config")
                    found.append(setting["key"].toString());
            }
            return found;
        };
        QCOMPARE(restored("Address,Name,Access", {}), QStringList{"ramp"});
        QCOMPARE(restored("Address,Name,Permission", {}), QStringList());
        QCOMPARE(restored("Address,Name,Permission", QStringList{"ra*"}), QStringList{"ramp"});
    }

    void onlyPlainSettingsAreGuessedToBeConfiguration()
    {
        const auto roleOf = [](const QByteArray &row) {
            const QJsonValue setting =
                imported("Address,Access,Name,Unit,Description\n0,RW," + row)->profile["settings"][0];
            return setting["role"].toString() + (setting["role_guessed"].toBool() ? "?" : "");
        };
        for (const char *row :
             {"FilterTime,,Smoothing", "Transformer ratio", "Setpoint,°C", "Output mode", "Уставка,°C"})
            QCOMPARE(roleOf(row), "config?");
        for (const char *row :
             {"Slave ID", "Modbus address", "BaudRate", "Parity", "Скорость обмена", "Line,bps",
              "Delivered,kWh", "Total volume", "ZeroTotals", "Go,,Writing 77 activates it",
              "Положение задвижки,,Запись 1 открывает", "Relay 2", "System time", "Password"})
            QVERIFY2(roleOf(row) == "live", row);
    }

    void aRangeInTheNotesLimitsAWrite()
    {
        const auto limitsOf = [](const QByteArray &note) {
            const regmap::MapEntry entry =
                imported("Address;Access;Scale;Name;Description;Notes\n0;RW;0,01;F;Frequency;" + note)
                    ->entries[0];
            return entry.max ? QString("%1 %2").arg(*entry.min).arg(*entry.max) : QString();
        };
        for (const char *note : {"0...50,00", "Задание 0…50,00 Гц", "Range: 0 - 50 Hz", "Default 10, 0-50"})
            QCOMPARE(limitsOf(note), "0 50");
        for (const char *note : {"See 3-5 of the manual", "bits 0..3", "0..10 or 0..20", "Since 1.2"})
            QVERIFY2(limitsOf(note).isEmpty(), note);
    }

    void whatMayBeMisreadIsNeverSilent()
    {
        VERIFY_CONTAINS(notes(imported("Address,Name\n0A,A\n10,B\n"), Kind::Guess),
                        "as hex, because it holds 0A");
        VERIFY_CONTAINS(notes(imported("Address,Name\n0x0A,A\n10,B\n"), Kind::Guess),
                        "10 and the like were read as decimal");
        VERIFY_CONTAINS(notes(imported("Address,Name,Unit\n0,A,230 V\n"), Kind::Warning),
                        "taken as its scale");
        VERIFY_CONTAINS(notes(imported("Address,Name,Notes\n0,A,value x10\n"), Kind::Warning),
                        "may give a scale");
        VERIFY_CONTAINS(notes(imported("Address;Name;Notes\n0;A;0...50,00\n"), Kind::Warning),
                        "gives no scale");
    }

    void listsAndCommandsAreProduced()
    {
        const auto import =
            imported("Address,Name,Access,Values\n0,Mode,RW,0=Off; 1=Auto\n1,Reset,W,165=Reset\n");
        QCOMPARE(import->profile["settings"][0]["choices"][1]["label"].toString(), "Auto");
        QCOMPARE(import->profile["actions"][0]["modbus"]["value"].toInt(), 165);
    }

    void aTrialShowsTheRightColumnAndOnlyReads()
    {
        Rig rig;
        auto &module = rig.add<sim::RegisterDevice>("register-device");
        module.define(sim::RegisterDevice::InputRegisters, 0, {0x199A, 0x4366, 500, 0});
        const auto map =
            regmap::parseRegisterMap("Address,Name,Type,Unit\n1,U,float,V\n3,F,u16,0.1Hz\n", "m");
        const auto trial = regmap::tryOnDevice(rig.bus, Rig::endpointOf(module), *map, {"M"});
        VERIFY_OK(trial);
        const auto right =
            std::find_if(trial->columns.begin(), trial->columns.end(), [](const regmap::TrialColumn &column) {
                return column.values == QStringList{"230.1 V", "50 Hz"};
            });
        QVERIFY(right != trial->columns.end());
        QCOMPARE(summary(regmap::importRegisterMap(*map, right->options)),
                 "u input.0 f32 cdab r V; f input.2 u16 r ×0.1 Hz");
        QVERIFY(module.written.isEmpty());
    }
};

MD_TEST(RegisterMapTest);

} // namespace md::test

#include "register_map_test.moc"

#include "base/files.h"
#include "device/identity/store.h"
#include "jobs/tag_export/tag_export.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

#include <QXmlStreamReader>

namespace md::test {

class TagExportTest : public QObject
{
    Q_OBJECT

    static Project sample() { return Project::load(TESTS_DIR "/samples/project-v2.json").value(); }

    static Project sampleWith(const SignalList &list)
    {
        Project project = sample();
        putSignals(project.ports[0], list);
        return project;
    }

    static Result<TagExport> exportOf(const Project &project, const QString &key,
                                      const Store &store = Store())
    {
        const std::vector<TagForm> forms = tagForms();
        return exportTags(tagListOf(project, catalog(), store),
                          *std::ranges::find(forms, key, &TagForm::key));
    }

private slots:
    void theTableHasBothCountingsAndTheCommand()
    {
        const QString text = exportOf(sample(), "table")->text;
        for (const char *cells :
             {",3,input,0,30001,,5,,,u16,1,0,,r,", ",3,holding,34,40035,,,,,u16,0.01,0,m³,",
              ",5,holding,2,40003,CDAB,,,,f32,1,0,",
              R"(,26,,,,,,#1A,"signed number 4 after "">""",decimal,0.625,-2.5,bar,r,)"})
            VERIFY_CONTAINS(text, cells);
    }

    void eachSystemGetsItsOwnSpelling()
    {
        const QList<std::pair<QString, QStringList>> expected{
            {"kepware",
             {"KK1,300001.5,Boolean,1,RO,", "TT1,400003,Float,1,R/W,",
              "LT1,400005,Word,1,R/W,1000,Linear,0,1000,-2,-1.5,Double,0,0,m,", "First Word Low = Enable"}},
            {"rapid-scada",
             {R"(dataBlock="HoldingRegisters" address="2")", R"(<Elem type="float" byteOrder="2301")",
              "KK1 is bit 5 of Bits30001", "Cnl * 0.0005 - 2"}},
            {"telegraf",
             {R"({ register = "holding", address = 2, name = "TT1", type = "FLOAT32" })",
              "byte_order = \"CDAB\"", "type = \"BIT\", bit = 5", "scale = 0.01", "scale = 0.0005",
              R"(tags.name == \"COM3\" && tags.slave_id == \"5\")",
              "factor = 1.0\n    offset = -2.0\n    fields = [\"LT1\"]"}},
            {"zabbix",
             {"modbus.get[rtu://COM3:9600:8n1,5,3,2,1,float,mle]", "return ((value >> 5) & 1);",
              "return value * 0.0005 - 2;"}}};
        for (const auto &[form, pieces] : expected) {
            const TagExport made = exportOf(sample(), form).value();
            for (const QString &piece :
                 pieces + QStringList{"PT1 is left out. This system does not speak DCON."})
                VERIFY_CONTAINS(made.text + made.notes().join('\n'), piece);
        }
    }

    void theLearntLimitsGoWithTheFile()
    {
        Store store;
        VERIFY_OK(
            store.editQuirks("COM3", sample().ports[0].devices[2].info.endpoint, [](KnownQuirks &known) {
                known.learnt = {.timeout = 1500ms, .rest = 60ms, .readLimit = 2};
                return Status();
            }));
        const QString telegraf = exportOf(sample(), "telegraf", store)->text;
        for (const char *line : {"timeout = \"1500ms\"", "pause_between_requests = \"60ms\"",
                                 "max_word_registers_per_request = 2"})
            VERIFY_CONTAINS(telegraf, line);
        VERIFY_CONTAINS(exportOf(sample(), "kepware", store)->notes().join('\n'), "1500");
        QCOMPARE(exportOf(sample(), "rapid-scada", store)->text.count("<ElemGroup "),
                 exportOf(sample(), "rapid-scada")->text.count("<ElemGroup ") + 1);
    }

    void withoutSignalsItTakesTheMeasuredValuesButNoSideEffect()
    {
        for (const TagForm &form : tagForms()) {
            const TagExport made = exportOf(sampleWith({}), form.key).value();
            VERIFY_CONTAINS(made.text, "A1_di16");
            QVERIFY(!made.text.contains("A1_inputs") && !made.text.contains("filter"));
            VERIFY_CONTAINS(made.notes().join('\n'), "A1_inputs is left out. Reading it has a side effect");
        }
        VERIFY_ERROR(exportOf(sampleWith({{.tag = "X", .module = "A1", .channel = "discrete.0"}}), "table"),
                     InvalidInput, "side effect");
    }

    void whatASystemCannotExpressIsLeftOut()
    {
        SignalList list;
        for (const char *key : {"holding.0:u32", "holding.2:i32", "holding.4:f32:cdab", "holding.6:bcd16",
                                "holding.8:i64", "holding.20:f16"})
            list.push_back({.tag = 'T' + QString::number(list.size()), .module = "A3", .channel = key});
        list.push_back({.tag = "T6", .address = 77, .channel = "1"});
        const QMap<QString, QString> leftOut{{"table", "T6"},
                                             {"kepware", "T6T5T2"},
                                             {"rapid-scada", "T6T3T5"},
                                             {"telegraf", "T6T3"},
                                             {"zabbix", "T6T3T4T5"}};
        for (auto form = leftOut.begin(); form != leftOut.end(); ++form) {
            const TagExport made = exportOf(sampleWith(list), form.key()).value();
            QString tags;
            for (const Tags::LeftOut &value : made.list.leftOut)
                tags += value.tag;
            QCOMPARE(tags, *form);
        }
    }

    void namesStayText()
    {
        const QString name = "=a.b,\"<c>\\${HOME}";
        const Project project =
            sampleWith({{.tag = name, .module = "A3", .channel = "holding.0", .description = "@sum\nnext"}});
        for (const char *form : {"table", "zabbix"})
            VERIFY_CONTAINS(exportOf(project, form)->text, "\n\"'=a.b,\"\"<c>\\${HOME}\",");
        VERIFY_CONTAINS(exportOf(project, "kepware")->text, "\nT_a_b___c____HOME_,400001,");
        VERIFY_CONTAINS(exportOf(project, "kepware")->text, ",'@sum next,");
        const QString toml = "name = \"=a.b,\\\"<c>\\\\\\u0024{HOME}\"";
        VERIFY_CONTAINS(exportOf(project, "telegraf")->text, toml);
        QXmlStreamReader xml(exportOf(project, "rapid-scada")->text);
        while (!xml.atEnd() && xml.name() != u"Elem")
            xml.readNext();
        QCOMPARE(xml.attributes().value("name").toString(), name + " @sum next");
    }

    void eachDeviceGetsAFileWhereTheFormHasNoUnitId()
    {
        const QTemporaryDir folder;
        const TagExport made = exportOf(sample(), "kepware").value();
        const QString path = folder.filePath("tags.csv");
        QCOMPARE(made.save(path, Overwrite::No).value(),
                 (QStringList{path, folder.filePath("tags-A1_3.csv"), folder.filePath("tags-A3_5.csv")}));
        const QByteArray own = readFile(folder.filePath("tags-A3_5.csv"), megabyte).value();
        QVERIFY(own.contains("TT1") && !own.contains("KK1"));
        VERIFY_ERROR(made.save(path, Overwrite::No), InvalidInput, "exists");
        VERIFY_OK(sample().save(path));
        VERIFY_ERROR(made.save(path, Overwrite::Yes), InvalidInput, "is a project");
    }
};

MD_TEST(TagExportTest);

} // namespace md::test

#include "tag_export_test.moc"

#pragma once

#include "device/profile/key_faults.h"
#include "ui/screens/device/device_link.h"
#include "ui/widgets/message_bar.h"
#include "ui/widgets/value_editor.h"

#include <QFormLayout>

namespace md::ui {

// Fields for a profile's settings, with the bar that applies them. Edits stay marked until Apply, which shows
// old and new and then says what happened to each. The caller arranges the pieces; each setting goes into the
// first piece that asks for it.
class SettingsForm final : public DeviceTab
{
    Q_OBJECT

public:
    // Which settings its groups and tables take. A flag that reports a fault belongs to every part.
    enum class Part { All, Values, Settings };

    static constexpr Duration fastPolling = 300ms; // for a few values in large type

    explicit SettingsForm(DeviceLink &link, Part part = Part::All);

    // A box with the group's settings and actions; null if it has none over this protocol.
    QWidget *group(const QString &id);
    // The same for any settings.
    QWidget *groupOf(const QString &title, const SettingList &settings);
    // Null if nothing is left of it.
    QWidget *table(const ValueTable &whole);
    // Lays the given groups out in balanced columns. No ids: all of them, after the profile's tables.
    QLayout *columnsOf(QStringList ids = {});
    // One declared setting without a label, for a sentence or a card.
    ValueEditor *field(const QString &key, double readingScale = 0);
    // Leaves these settings to another tab.
    void leaveOut(const QStringList &keys) { m_placed.unite({keys.begin(), keys.end()}); }
    // These read-only settings are bytes of flags. Call it after their groups have been made.
    void showInHex(const QStringList &keys);
    // The live values among the fields are polled while it is on screen, and so are `alsoPolled`. A long form
    // gets a search box.
    void setContent(QWidget *content, const QStringList &alsoPolled = {}, Duration interval = 1s);

    // For controls of a page's own. intended() is what was read, with the edits that are valid.
    Values intended() const;
    const Values &edits() const { return m_edits; }
    // Replaces the edits of `keys`.
    void setEdits(const QStringList &keys, const Values &edits);
    // What is wrong among intended(), beyond the profile's own rules.
    void setRules(std::function<KeyFaults(const Values &)> rules) { m_rules = std::move(rules); }
    // Takes these settings out of the project. Null on a page that shows the device.
    QAbstractButton *leaveOpenButton(const QStringList &keys);
    bool hasEditors() const;
    bool isApplying() const { return m_applying; }

signals:
    // A value or an edit has changed.
    void shown();

private:
    struct Field
    {
        SettingRef setting;
        ValueEditor *editor = nullptr;
        QLabel *label = nullptr;              // none in a table or a sentence
        QLabel *reasons = nullptr;            // shared by its box
        QWidget *box = nullptr;               // its group or table
        QFormLayout *form = nullptr;          // of its group
        QAbstractButton *leaveOpen = nullptr; // only on a page that edits the project
        QLabel *rowLabel = nullptr;           // of the first value in a table's row
        QString rowName;
    };

    // settings_form_layout.cpp
    bool takes(const Setting &setting) const;
    bool isEditable(const Setting &setting) const;
    Field &addField(const SettingRef &setting, double readingScale, bool isInTable = false);
    void addRow(QFormLayout *form, const SettingRef &setting, QLabel *reasons);
    void addActionRow(QFormLayout *form, const Action &action, const QString &groupId);
    void addKeepAlive(QFormLayout *form);
    QWidget *boxAround(const QString &title, QLayout *content, std::size_t firstField);
    void search(const QString &words);

    void showField(const Field &field, const Values &intended);
    void showReasons(const Values &intended);
    void noteEdit(const Setting &setting, const Value &input);
    void findFaults();
    void showValues();
    void showEdits();
    void apply();
    void send(const Setting &command, const Value &choice);
    void showReport(const Result<ApplyReport> &report);

    Part m_part;
    double m_readingScale = 0;
    std::vector<Field> m_fields;
    QSet<QString> m_placed;
    Values m_edits;                  // as typed
    QMap<QString, QString> m_faults; // why an edit cannot be applied
    std::function<KeyFaults(const Values &)> m_rules;
    MessageBar *m_summary = new MessageBar;
    QPushButton *m_apply;
    QPushButton *m_revert;
    QLabel *m_noMatch = hintLabel(Tr::tr("No setting matches."));
    bool m_applying = false;
};

// A form of the given groups, or of all, in balanced columns.
QWidget *settingsTab(DeviceLink &link, const QStringList &groups = {},
                     SettingsForm::Part part = SettingsForm::Part::All);

} // namespace md::ui

#pragma once

#include "ui/families/modbus/column_preview.h"
#include "ui/families/modbus/trial_panel.h"

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QTabWidget>

namespace md::ui {

// Shows what a register map would become as a profile, and saves it in the user's folder.
class ImportDialog final : public QDialog
{
public:
    ImportDialog(Session &session, QWidget *parent);

    void load(const QString &path);
    // A table that was copied in a spreadsheet, a browser or a PDF viewer.
    void paste();
    QString model() const;

private:
    void layOut();
    void chooseFile();
    void take(const Result<regmap::RegisterMap> &map);
    regmap::ImportOptions options() const;
    void adopt(const regmap::ImportOptions &tried);
    void preview();
    void showEntries();
    void showNotes();
    void showVerdict();
    void tickAll(Qt::CheckState state);
    void save();

    Session &m_session;
    regmap::RegisterMap m_map;
    regmap::Import m_import;
    QSet<QString> m_ticked; // the keys that the user has called configuration
    QLineEdit *m_model = new QLineEdit;
    QComboBox *m_base;
    QComboBox *m_table;
    QComboBox *m_order;
    QComboBox *m_gain;
    QComboBox *m_device;
    QLabel *m_deviceLabel = plainLabel(Tr::tr("Device address"));
    MessageBar *m_messages = new MessageBar;
    QTabWidget *m_tabs = new QTabWidget;
    QTableWidget *m_entries;
    QListWidget *m_notes = new QListWidget;
    ColumnPreview *m_columns;
    TrialPanel *m_trial;
    QPushButton *m_save;
};

} // namespace md::ui

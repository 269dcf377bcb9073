#pragma once

#include "ui/tables/table_preview.h"
#include "ui/widgets/message_bar.h"

#include <QDialog>

namespace md::ui {

// The preview for a table that is taken whole, as a plan and an I/O list are.
class TableDialog final : public QDialog
{
public:
    struct Outcome
    {
        DocumentReading reading;
        Status status;
        QStringList notes;
        bool offersOption = false;
        std::function<void()> take;
    };
    struct Task
    {
        QString title;
        qint64 largestFile = 0;
        HeaderTest isHeader;
        std::vector<ColumnMeaning> meanings;
        QString option; // the text of a tick box that the outcome may offer
        std::function<Outcome(const Document &, bool isOptionOn)> read;
    };

    // A file that reads with nothing to remark is taken at once, and no dialog opens. An empty path stands
    // for the clipboard.
    static void offer(QWidget *parent, const Task &task, const QString &path);
    // The same for a file that has been read already.
    static void offer(QWidget *parent, const Task &task, const QByteArray &bytes, const QString &source);
    // The preview outlasts the members that it shows.
    ~TableDialog() override { m_preview->clear(); }

private:
    TableDialog(QWidget *parent, Task task);

    void takeOrOpen();
    void loadFile(const QString &path);
    void load(const QByteArray &bytes, const QString &source, const QString &pages = {});
    void adopt(const Result<Document> &document, const QString &pages);
    void read();

    Task m_task;
    Document m_document;
    Outcome m_outcome;
    TablePreview *m_preview;
    BackgroundJob *m_job = new BackgroundJob;
    QCheckBox *m_option;
    MessageBar *m_messages = new MessageBar;
    QPushButton *m_take;
};

} // namespace md::ui

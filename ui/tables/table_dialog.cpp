#include "ui/tables/table_dialog.h"

#include "document/pdf.h"
#include "ui/tables/project_tables.h"

#include <QFileDialog>

namespace md::ui {

void TableDialog::offer(QWidget *parent, const Task &task, const QString &path)
{
    auto *dialog = new TableDialog(parent, task);
    dialog->loadFile(path);
    path.isEmpty() ? dialog->open() : dialog->takeOrOpen();
}

void TableDialog::offer(QWidget *parent, const Task &task, const QByteArray &bytes, const QString &source)
{
    auto *dialog = new TableDialog(parent, task);
    dialog->load(bytes, source);
    dialog->takeOrOpen();
}

void TableDialog::takeOrOpen()
{
    if (!m_outcome.take || !m_outcome.notes.isEmpty())
        return open();
    const auto take = m_outcome.take;
    delete this;
    take();
}

TableDialog::TableDialog(QWidget *parent, Task task)
    : QDialog(parent), m_task(std::move(task)),
      m_preview(new TablePreview(m_document, m_task.meanings, [this] { read(); })),
      m_option(new QCheckBox(m_task.option)),
      m_take(makePrimary(button(Tr::tr("Take the table"), "take-table", this, [this] {
          accept();
          m_outcome.take();
      })))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(m_task.title);
    m_option->setObjectName("table-option");
    const auto chooseFile = [this] {
        if (const QString path = QFileDialog::getOpenFileName(this, windowTitle(), {}, documentFilter());
            !path.isEmpty())
            loadFile(path);
    };
    setLayout(column(
        {row({button(Tr::tr("Open a file..."), "open-table", this, chooseFile),
              button(Tr::tr("Paste a table"), "paste-table", this, [this] { loadFile({}); }),
              {m_job, 1},
              {}}),
         {m_preview, 1},
         m_messages,
         row({m_option, {}, m_take, button(Tr::tr("Cancel"), "cancel-table", this, [this] { reject(); })})}));
    for (QPushButton *one : findChildren<QPushButton *>()) // Enter belongs to the fields
        one->setAutoDefault(false);
    m_option->hide();
    m_take->setEnabled(false);
    connect(m_option, &QCheckBox::toggled, this, &TableDialog::read);
    m_preview->onPagesChosen = [this](const QString &pages) {
        load(m_document.bytes, m_document.source, pages);
    };
    resize(1100, 580);
}

void TableDialog::loadFile(const QString &path)
{
    const auto bytes = path.isEmpty() ? pastedTable() : readDocumentFile(path, m_task.largestFile);
    if (!bytes)
        return m_messages->showError(bytes.error());
    if (path.isEmpty() && bytes->size() > m_task.largestFile)
        return m_messages->showMessage(Tone::Bad, Tr::tr("The clipboard holds too much text for a table."));
    load(*bytes, path.isEmpty() ? Tr::tr("The clipboard") : QFileInfo(path).fileName());
}

void TableDialog::load(const QByteArray &bytes, const QString &source, const QString &pages)
{
    const DocumentOptions options{.isHeader = m_task.isHeader, .pages = pages};
    m_job->stop();
    if (!isPdf(bytes))
        return adopt(parseDocument(bytes, source, options), pages);
    m_job->start([this, bytes, source, options](const JobControl &control) {
        return [this, options, document = parseDocument(bytes, source, options, control)] {
            adopt(document, options.pages);
        };
    });
}

void TableDialog::adopt(const Result<Document> &document, const QString &pages)
{
    if (!document)
        return m_messages->showError(document.error());
    m_preview->clear();
    m_document = *document;
    read();
    m_preview->reload(pages);
}

void TableDialog::read()
{
    constexpr qsizetype mostLinesShown = 4;
    m_outcome = m_task.read(m_document, m_option->isChecked());
    m_preview->showReading(m_outcome.reading);
    m_option->setHidden(!m_outcome.offersOption);
    m_take->setEnabled(m_outcome.status.has_value());
    const QStringList lines =
        m_outcome.status ? m_outcome.notes : m_outcome.status.error().text().split('\n');
    const QString text =
        lines.mid(0, mostLinesShown).join('\n') + (lines.size() > mostLinesShown ? "\n…" : "");
    if (lines.isEmpty())
        m_messages->showMessage(Tone::Good, Tr::tr("The table has no faults."));
    else
        m_messages->showMessage(m_outcome.status ? Tone::Warning : Tone::Bad, text);
    setPlainToolTip(m_messages, lines.mid(0, 50).join('\n'));
}

} // namespace md::ui

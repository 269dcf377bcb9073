#pragma once

#include "ui/widgets/icon_label.h"

#include <QBoxLayout>
#include <QIcon>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>
#include <QToolButton>

// Small pieces that keep the screens alike.
namespace md::ui {

enum class Tone { Info, Good, Warning, Bad };

bool isDarkPalette();
// Readable on the window's background in a light or a dark palette.
QColor toneColor(Tone tone);
// Tells the nth series of a chart from the others.
QColor seriesColor(int index);
// For outlines and separators.
QColor lineColor();
// resources/icons/NAME.svg, in the colour that the palette has for text when it is painted.
QIcon icon(const QString &name);
QIcon icon(const QString &name, QPalette::ColorRole role);
QString toneIcon(Tone tone);

// Labels never interpret markup: names come from devices and files.
QLabel *plainLabel(const QString &text = {});
QLabel *wrappedLabel(const QString &text = {});
QLabel *hintLabel(const QString &text = {});
QLabel *headingLabel(const QString &text = {}, double scale = 1.3);
// Numbered lines.
QLabel *stepsLabel(const QStringList &steps);
void setPlainToolTip(QWidget *widget, const QString &text);
// For the text of a button, tab or group box, where & would mark a shortcut.
QString withoutMnemonic(QString text);

// F1 opens this part of the guide while the widget is on screen.
void setHelpTopic(QWidget *widget, const QString &topic);
inline constexpr const char *helpTopicProperty = "helpTopic";

// `name` is the object name by which tests find it.
QPushButton *button(const QString &text, const QString &name, QObject *context,
                    const std::function<void()> &onClick);
// Gives it the accent colour. A screen shows one such button at a time.
QPushButton *makePrimary(QPushButton *button);
inline constexpr const char *primaryProperty = "primary";
// A flat button that shows only its icon; the title is its tooltip and its accessible name.
QToolButton *iconButton(const QString &iconName, const QString &title, const QString &name, QObject *context,
                        const std::function<void()> &onClick);
QAbstractItemDelegate *paddedDelegate(QObject *parent, QSize padding);
// Gives it the titles of its columns as an accessible name, until the screen has a better one.
void nameByColumns(QTableView &table);
// A read-only table that selects whole rows.
QTableWidget *plainTable(const QStringList &headers);
void setRow(QTableWidget *table, int row, const QStringList &cells);
// Puts a device's row after those with the same or a lower address, and returns its index.
int insertRowByAddress(QTableWidget *table, int address, const QStringList &cells);

// An item of row() or column(); a default one is a stretch.
struct LayoutItem
{
    LayoutItem() = default;
    LayoutItem(QWidget *content, int share = 0) : widget(content), stretch(share) {}
    LayoutItem(QLayout *content, int share = 0) : layout(content), stretch(share) {}

    QWidget *widget = nullptr;
    QLayout *layout = nullptr;
    int stretch = 1;
};
QBoxLayout *row(std::initializer_list<LayoutItem> items);
QBoxLayout *column(std::initializer_list<LayoutItem> items);
QWidget *groupBox(const QString &title, QLayout *content);
QWidget *widgetOf(QLayout *content);
// Scrolls only if the window is too small for it.
QWidget *scrollable(QLayout *content);

} // namespace md::ui

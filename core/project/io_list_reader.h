#pragma once

#include "document/document.h"
#include "project/signal_list.h"

namespace md {

constexpr std::size_t mostSignals = 10000;
constexpr qint64 largestIoListFile = 10 * qint64(1024 * 1024);

struct IoList
{
    SignalList list;
    QStringList notes; // the sheets, columns and rows that were left out
};

// An engineer's own I/O list: a table in any document, with English or Russian headers. Every fault is in the
// one error, with its row and column. See docs/user/signal-check.md.
Result<IoList> parseIoList(const QByteArray &bytes, const QString &source);

// The same for a document that the user may have corrected. `reading` is filled in even if it fails.
Result<IoList> readIoListIn(const Document &document, DocumentReading &reading);
std::vector<ColumnMeaning> ioListColumnMeanings();

// Whether the cells are the header of such a list, even one that lacks a column.
bool isIoListHeader(const QStringList &cells);
// Whether the cells name a tag, a module and a channel.
bool isWholeIoListHeader(const QStringList &cells);

// Gives the signal a resting state ("0", "NC") or a range ("4..20 mA"); an empty text takes both away.
Status setExpectation(Signal &signal, const QString &text);

} // namespace md

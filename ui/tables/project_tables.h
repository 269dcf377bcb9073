#pragma once

#include "project/io_list_reader.h"
#include "project/plan.h"

class QWidget;

// Plans and I/O lists on their way through the preview. An empty path stands for the clipboard.
namespace md::ui {

// If a workbook has an I/O list on other sheets, that is offered to `takeSignals` after the plan is taken.
void offerPlan(QWidget *parent, const QString &path, const std::shared_ptr<const Catalog> &catalog,
               const std::function<void(const Plan &, const QString &source)> &take,
               const std::function<void(const IoList &)> &takeSignals = {});
void offerIoList(QWidget *parent, const QString &path, const std::function<void(const IoList &)> &take);
// For a file dialog.
QString documentFilter();

} // namespace md::ui

#pragma once

#include "ui/session/screen_host.h"

#include <QListWidget>

namespace md::ui {

// The first screen, with the three ways in: a workbook or a recent project, a scan, the demo.
class StartPage final : public QWidget
{
public:
    StartPage(ScreenHost &window, const std::function<void()> &addDevice);

private:
    void showEvent(QShowEvent *event) override;
    void showPort();

    ScreenHost &m_window;
    QLabel *m_port = wrappedLabel();
    QListWidget *m_recent;
    QLabel *m_noRecent;
};

} // namespace md::ui

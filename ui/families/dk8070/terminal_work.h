#pragma once

#include "families/dk8070/screens.h"
#include "ui/screens/device/device_link.h"

namespace md::ui {

// The screens and user characters that a terminal's page edits. Each change goes into the project at once if
// the terminal is there; until then it counts as an edit that was not applied.
class TerminalWork final : public QObject
{
    Q_OBJECT

public:
    TerminalWork(DeviceLink &link, QObject *parent);

    const dk8070::Screens &screens() const { return *m_screens; }
    // They follow every change.
    std::shared_ptr<const dk8070::Glyphs> glyphs() const { return {m_screens, &m_screens->glyphs}; }

    // A change that fails is dropped, and the user is told why.
    bool edit(const std::function<Status(dk8070::Screens &)> &change);
    // Adds the terminal to the project if need be, and has the project saved to its file.
    QPushButton *saveButton();
    // Says where the work is kept.
    QLabel *stateLabel();

signals:
    void changed();

private:
    void followProject();
    void store();
    void save(QWidget &from);
    QString stateText() const;

    DeviceLink &m_link;
    std::shared_ptr<dk8070::Screens> m_screens = std::make_shared<dk8070::Screens>();
    QJsonObject m_inProject; // as last read or written
    bool m_isDraft = false;  // it has changes that the project lacks
    // Why what the project holds cannot be read. It is then left as it is, and nothing can be edited.
    std::optional<Error> m_damage;
};

} // namespace md::ui

#pragma once

#include "device/profile/catalog.h"
#include "project/project.h"
#include "ui/screens/commission/link_form.h"
#include "ui/session/session.h"
#include "ui/widgets/message_bar.h"
#include "ui/widgets/value_editor.h"

#include "ui/widgets/address_box.h"
#include <QCheckBox>
#include <QDialog>
#include <QLineEdit>
#include <QScrollArea>

namespace md::ui {

// What a device of the project is and where it belongs. Its wanted settings are on its page.
class DeviceDialog final : public QDialog
{
public:
    // With `isPlaced` the device stands for the one that the project, or the bus, has at its endpoint.
    DeviceDialog(Session &session, QString port, ProjectDevice device, bool isPlaced, QWidget *parent);

    // Puts the device into the project, and closes only if that holds.
    void accept() override;

private:
    Status put();

    Session &m_session;
    QString m_port;
    ProjectDevice m_device;
    bool m_isPlaced;
    QLineEdit *m_tag = new QLineEdit;
    QComboBox *m_model = new QComboBox;
    QLineEdit *m_name = new QLineEdit;
    AddressBox *m_address = new AddressBox;
    LinkForm *m_link = new LinkForm("device", false);
    QLineEdit *m_notes = new QLineEdit;
    MessageBar *m_messages = new MessageBar;
};

} // namespace md::ui

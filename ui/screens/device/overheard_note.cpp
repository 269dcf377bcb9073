#include "ui/screens/device/overheard_note.h"

#include "ui/session/listening.h"
#include "ui/widgets/elided_label.h"
#include "ui/widgets/views.h"

namespace md::ui {

QWidget *overheardNote(DeviceLink &link, const SettingList &settings)
{
    auto *note = new ElidedLabel;
    note->setObjectName("overheard-note");
    note->setForegroundRole(QPalette::PlaceholderText);
    note->hide();
    QObject::connect(&link, &DeviceLink::valuesChanged, note, [&link, note, settings] {
        const Listening &listening = link.session().service<Listening>();
        const bool isOverheard = link.source().isDevice() && listening.listenerOf(link.record().port);
        note->setVisible(isOverheard);
        if (!isOverheard)
            return;
        QStringList keys;
        QStringList each;
        for (const SettingRef &setting : settings) {
            keys.append(setting->key);
            const QString age = link.noteOf(*setting);
            each.append(link.labelOf(*setting) + ": " + (age.isEmpty() ? link.textOf(*setting) : age));
        }
        const QString oldest = listening.ageText(link.record(), keys);
        note->setText(oldest.isEmpty() ? link.textOf(*settings.front()) : oldest);
        note->setToolTip(plainTip(each));
    });
    return note;
}

} // namespace md::ui

// The Registers tab on a port that is listened to: it shows the blocks that the controller uses.

#include "protocols/modbus/register_write.h"
#include "ui/families/modbus/registers_tab.h"
#include "ui/session/listening.h"

namespace md::ui {

void RegistersTab::followController()
{
    Listening &listening = m_link.session().service<Listening>();
    m_grid->ageOf = [this, &listening](const QString &key) {
        return listening.ageText(m_link.record(), {key});
    };
    const auto showBlocks = [this, &listening] {
        const auto listener = listening.listenerOf(m_link.record().port);
        if (!listener || !m_grid->edits().empty())
            return;
        const auto blocks = traffic::blocksOf(listener->requestsTo(m_link.record().info.endpoint));
        if (std::exchange(m_overheard, blocks) == blocks)
            return;
        m_hasRead = true;
        m_repeat->setChecked(true);
        showSpans(blocks);
    };
    connect(&listening, &Listening::updated, this, showBlocks);
    // It reads nothing by itself, so the end of listening must not start it.
    connect(&listening, &Listening::sourceChanged, this, [this](const QString &port) {
        if (port != m_link.record().port)
            return;
        m_overheard.clear();
        m_hasRead = false;
        m_grid->forgetWords();
        updatePolling();
    });
    showBlocks();
}

} // namespace md::ui

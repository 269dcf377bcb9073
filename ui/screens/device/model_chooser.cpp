#include "ui/screens/device/model_chooser.h"

#include "device/identity/identify.h"
#include "device/identity/model_check.h"

namespace md::ui {

ModelChooser::ModelChooser(DeviceLink &link, QWidget *parent) : QComboBox(parent), m_link(link)
{
    setObjectName("model");
    setAccessibleName(Tr::tr("Model"));
    setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(16);
    setToolTip(Tr::tr("The device was not recognised. If you know its model, choose it."));
    hide();
    connect(this, &QComboBox::textActivated, this, &ModelChooser::choose);
    connect(&link.session(), &Session::deviceChanged, this, &ModelChooser::showIfNeeded);
    connect(&link.session(), &Session::catalogChanged, this, [this] {
        hide();
        showIfNeeded();
    });
    showIfNeeded();
}

void ModelChooser::showIfNeeded()
{
    const DeviceRecord &record = m_link.record();
    const bool isInQuestion = m_link.profile().isGeneric() || record.info.chosenFor
                              || !record.assumption.isEmpty()
                              || record.state == DeviceRecord::State::Displaced;
    if (!isHidden() || !isInQuestion || !m_link.source().isRealDevice())
        return;
    show();
    fill();
    if (m_link.session().portMode(record.port) != PortMode::Listening)
        recogniseFully();
}

void ModelChooser::fill()
{
    clear();
    const auto catalog = m_link.session().catalog();
    QStringList others;
    for (const ProfileRef &profile : catalog->summaries()) {
        if (profile->protocols.contains(m_link.protocol()) && !m_suggested.contains(profile->model))
            others.append(profile->model);
    }
    others.sort(Qt::CaseInsensitive);
    addItems(m_suggested + others);
    if (!m_suggested.isEmpty())
        insertSeparator(static_cast<int>(m_suggested.size()));
    setCurrentText(m_link.profile().model);
}

void ModelChooser::choose(const QString &model)
{
    const auto profile = m_link.session().catalog()->find(model);
    if (!profile)
        return m_link.messages().showError(profile.error());
    const auto change = [this, chosen = *profile] { m_link.chooseModel(chosen); };
    setCurrentText(m_link.profile().model); // the page is made anew if the choice holds
    if (model == m_link.profile().model || m_link.session().unappliedEdits(m_link.id()) == 0)
        return change();
    m_link.messages().ask(
        Tr::tr("Edits that were not applied will be lost: %1.").arg(m_link.record().title()),
        Tr::tr("Change the model"), change);
}

// A device that does not answer is left to the page's own reads to report.
void ModelChooser::recogniseFully()
{
    using Findings = std::pair<Recognition, DeviceInfo>;
    const auto job = [catalog = m_link.session().catalog(),
                      endpoint = m_link.record().info.endpoint](Bus &bus) -> Result<Findings> {
        MD_LET(found, identify(bus, *catalog, endpoint));
        MD_LET(recognition, isRecognised(*catalog, found)
                                ? Recognition{found.model, found.name, found.firmware}
                                : recognise(bus, *catalog, found, IdentifyEffort::Full));
        recognition.applyTo(found);
        return Findings(recognition, withChosenModel(bus, *catalog, found).value_or(found));
    };
    // Listed as a job, so that the reads which a device ignores are not counted as errors of the line.
    const JobOptions options{.title = Tr::tr("Recognising the model"),
                             .port = m_link.record().port,
                             .priority = BusWorker::Priority::User};
    m_link.session().start(
        options, this, [job](Bus &bus, const JobControl &) { return job(bus); },
        [this](const Result<Findings> &found) {
            if (found)
                take(found->first, found->second);
        });
}

void ModelChooser::take(const Recognition &found, const DeviceInfo &asChosen)
{
    m_suggested = found.model.isEmpty() ? found.looksLike : QStringList{found.model};
    fill();
    if (!m_link.profile().isGeneric())
        return;
    if (asChosen.chosenFor)
        return choose(asChosen.model);
    Messages &messages = m_link.messages();
    if (found.looksLike.size() == 1) {
        const QString model = found.looksLike.first();
        messages.ask(Tr::tr("This device looks like %1. Check its label.").arg(model),
                     Tr::tr("Open as %1").arg(model), [this, model] { choose(model); });
    } else if (!found.looksLike.isEmpty()) {
        messages.showMessage(
            Tone::Info,
            Tr::tr("This device looks like %1. Check its label, then choose its model at the top.")
                .arg(found.looksLike.join(" / ")));
    }
    m_link.session().editDevice(m_link.id(), [&](DeviceRecord &record) { found.applyTo(record.info); });
}

} // namespace md::ui

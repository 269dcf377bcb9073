#include "ui/widgets/style.h"

#include "ui/widgets/theme.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace md::ui {

namespace {

constexpr int cornerRadius = 4;
constexpr int cardInset = 9;

struct ThemeColors
{
    QRgb window, base, alternateBase, button, text, hint, disabled, accent, link;
};

QPalette paletteOf(const ThemeColors &colors)
{
    QPalette palette(QColor(colors.button), QColor(colors.window));
    palette.setColor(QPalette::Base, colors.base);
    palette.setColor(QPalette::AlternateBase, colors.alternateBase);
    palette.setColor(QPalette::ToolTipBase, colors.base);
    palette.setColor(QPalette::Highlight, colors.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, colors.link);
    palette.setColor(QPalette::PlaceholderText, colors.hint);
    palette.setColor(QPalette::Disabled, QPalette::Base, colors.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colors.text);
        palette.setColor(QPalette::Disabled, role, colors.disabled);
    }
    return palette;
}

void drawBox(QPainter *painter, const QRect &rect, const QBrush &fill, const QColor &outline,
             int radius = cornerRadius)
{
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setBrush(fill);
    painter->setPen(outline.isValid() ? QPen(outline) : QPen(Qt::NoPen));
    painter->drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter->restore();
}

QColor controlOutline(const QStyleOption &option)
{
    if (!option.state.testFlag(QStyle::State_Enabled))
        return lineColor();
    if (option.state.testFlag(QStyle::State_HasFocus))
        return option.palette.link().color();
    return isDarkPalette() ? lineColor().lighter(145) : lineColor().darker(118);
}

bool isAccented(const QStyleOption &option, const QWidget *widget)
{
    return widget && widget->property(primaryProperty).toBool()
           && option.state.testFlag(QStyle::State_Enabled);
}

void drawButtonPanel(const QStyleOption &option, QPainter *painter, const QWidget *widget)
{
    const bool isPrimary = isAccented(option, widget);
    QColor fill = isPrimary ? option.palette.highlight().color() : option.palette.button().color();
    if (!option.state.testFlag(QStyle::State_Enabled))
        fill = option.palette.window().color();
    else if (option.state.testAnyFlags(QStyle::State_Sunken | QStyle::State_On))
        fill = isDarkPalette() && !isPrimary ? fill.lighter(150) : fill.darker(116);
    else if (option.state.testFlag(QStyle::State_MouseOver))
        fill = isDarkPalette() || isPrimary ? fill.lighter(114) : fill.darker(104);
    drawBox(painter, option.rect, fill, isPrimary ? fill : controlOutline(option));
    if (isPrimary && option.state.testFlag(QStyle::State_HasFocus))
        drawBox(painter, option.rect.adjusted(2, 2, -2, -2), Qt::NoBrush, Qt::white, 2);
}

void drawCheckBox(const QStyleOption &option, QPainter *painter)
{
    const bool isOn = option.state.testFlag(QStyle::State_On);
    const bool isEnabled = option.state.testFlag(QStyle::State_Enabled);
    const QColor on = isEnabled ? option.palette.highlight().color() : option.palette.text().color();
    drawBox(painter, option.rect, isOn ? QBrush(on) : option.palette.base(),
            isOn ? on : controlOutline(option), 3);
    const QRectF box = option.rect;
    const auto at = [&](double x, double y) {
        return box.topLeft() + QPointF(x * box.width(), y * box.height());
    };
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(isOn ? QColor(Qt::white) : option.palette.placeholderText().color(), 1.8,
                         Qt::SolidLine, Qt::RoundCap));
    if (isOn)
        painter->drawPolyline(QPolygonF({at(0.26, 0.52), at(0.43, 0.69), at(0.74, 0.32)}));
    else if (option.state.testFlag(QStyle::State_NoChange))
        painter->drawLine(at(0.3, 0.5), at(0.7, 0.5));
    painter->restore();
}

void drawRadioButton(const QStyleOption &option, QPainter *painter)
{
    const bool isOn = option.state.testFlag(QStyle::State_On);
    const bool isEnabled = option.state.testFlag(QStyle::State_Enabled);
    const QColor on = isEnabled ? option.palette.highlight().color() : option.palette.text().color();
    const int radius = option.rect.width() / 2;
    drawBox(painter, option.rect, isOn ? QBrush(on) : option.palette.base(),
            isOn ? on : controlOutline(option), radius);
    if (isOn)
        drawBox(painter, option.rect.adjusted(4, 4, -4, -4), Qt::white, {}, radius);
}

// Fusion, made flat: tabs are underlined, groups are cards and the primary button has the accent colour.
class FlatStyle final : public QProxyStyle
{
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                       const QWidget *widget) const override
    {
        const QRect &rect = option->rect;
        switch (element) {
        case PE_PanelButtonCommand:
            return drawButtonPanel(*option, painter, widget);
        case PE_IndicatorCheckBox:
        case PE_IndicatorItemViewItemCheck:
            return drawCheckBox(*option, painter);
        case PE_IndicatorRadioButton:
            return drawRadioButton(*option, painter);
        case PE_FrameLineEdit:
            return drawBox(painter, rect, Qt::NoBrush, controlOutline(*option), 3);
        case PE_Frame:
            return drawBox(painter, rect, Qt::NoBrush, lineColor(), 0);
        case PE_FrameTabWidget:
            return painter->fillRect(rect.x(), rect.y() + 1, rect.width(), 1, lineColor());
        case PE_FrameTabBarBase:
            return painter->fillRect(rect.x(), rect.bottom(), rect.width(), 1, lineColor());
        case PE_PanelStatusBar:
            return painter->fillRect(rect.x(), rect.y(), rect.width(), 1, lineColor());
        case PE_FrameStatusBarItem:
            return;
        default:
            return QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    void drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                     const QWidget *widget) const override
    {
        const QRect &rect = option->rect;
        const auto *button = qstyleoption_cast<const QStyleOptionButton *>(option);
        const auto *progress = qstyleoption_cast<const QStyleOptionProgressBar *>(option);
        if (element == CE_PushButtonLabel && button && isAccented(*option, widget)) {
            QStyleOptionButton label = *button;
            label.palette.setColor(QPalette::ButtonText, option->palette.highlightedText().color());
            if (!label.icon.isNull())
                label.icon = icon(label.icon.name(), QPalette::HighlightedText);
            QProxyStyle::drawControl(element, &label, painter, widget);
        } else if (element == CE_TabBarTabShape) {
            if (option->state.testAnyFlags(State_Selected | State_MouseOver)) {
                const bool isSelected = option->state.testFlag(State_Selected);
                painter->fillRect(rect.x() + 4, rect.bottom() - 2, rect.width() - 8, 3,
                                  isSelected ? option->palette.link().color() : lineColor());
            }
        } else if (element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
            painter->fillRect(rect, option->palette.window());
            painter->fillRect(rect.x(), rect.bottom(), rect.width(), 1, lineColor());
            painter->fillRect(rect.right(), rect.y() + 4, 1, rect.height() - 8, lineColor());
        } else if (element == CE_Splitter) {
            const bool isUpright = rect.height() > rect.width();
            painter->fillRect(isUpright ? QRect(rect.x(), rect.y(), 1, rect.height())
                                        : QRect(rect.x(), rect.y(), rect.width(), 1),
                              lineColor());
        } else if (element == CE_ProgressBarGroove) {
            drawBox(painter, rect, lineColor(), {}, 3);
        } else if (element == CE_ProgressBarContents && progress && progress->maximum > progress->minimum) {
            const double done = static_cast<double>(progress->progress - progress->minimum)
                                / (progress->maximum - progress->minimum);
            if (done > 0)
                drawBox(painter, QRect(rect.topLeft(), QSize(qRound(rect.width() * done), rect.height())),
                        option->palette.highlight(), {}, 3);
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex *option, QPainter *painter,
                            const QWidget *widget) const override
    {
        const auto *group = qstyleoption_cast<const QStyleOptionGroupBox *>(option);
        if (!isCard(control, group))
            return QProxyStyle::drawComplexControl(control, option, painter, widget);
        drawBox(painter, group->rect, group->palette.brush(QPalette::Active, QPalette::Base), lineColor(), 6);
        painter->save();
        QFont font = painter->font();
        font.setBold(true);
        painter->setFont(font);
        painter->setPen(group->palette.windowText().color());
        const QRect title = group->rect.adjusted(cardInset, 6, -cardInset, 0);
        painter->drawText(title, Qt::TextHideMnemonic,
                          QFontMetrics(font).elidedText(group->text, Qt::ElideRight, title.width()));
        painter->restore();
    }

    QRect subControlRect(ComplexControl control, const QStyleOptionComplex *option, SubControl part,
                         const QWidget *widget) const override
    {
        const auto *group = qstyleoption_cast<const QStyleOptionGroupBox *>(option);
        if (isCard(control, group) && part == SC_GroupBoxContents)
            return group->rect.adjusted(0, group->text.isEmpty() ? 0 : group->fontMetrics.height() + 5, 0, 0);
        return QProxyStyle::subControlRect(control, option, part, widget);
    }

    QSize sizeFromContents(ContentsType type, const QStyleOption *option, const QSize &contents,
                           const QWidget *widget) const override
    {
        const QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
        const auto *button = qstyleoption_cast<const QStyleOptionButton *>(option);
        if (type == CT_PushButton && button && !button->text.isEmpty())
            return size + QSize(10, 2);
        if (type == CT_GroupBox) // the title is bold
            return {contents.width() * 115 / 100 + 2 * cardInset, size.height()};
        return size;
    }

    int pixelMetric(PixelMetric metric, const QStyleOption *option, const QWidget *widget) const override
    {
        if (metric == PM_TabBarTabHSpace)
            return 16;
        if (metric == PM_TabBarTabVSpace)
            return 14;
        return QProxyStyle::pixelMetric(metric, option, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption *option, const QWidget *widget,
                  QStyleHintReturn *result) const override
    {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, result);
    }

private:
    static bool isCard(ComplexControl control, const QStyleOptionGroupBox *group)
    {
        return control == CC_GroupBox && group && !group->subControls.testFlag(SC_GroupBoxCheckBox);
    }
};

} // namespace

Theme themeNamed(const QString &name)
{
    if (name == "dark")
        return Theme::Dark;
    return name == "light" ? Theme::Light : Theme::System;
}

void applyTheme(Theme theme)
{
    constexpr ThemeColors light{0xF2F3F5, 0xFFFFFF, 0xF7F8FA, 0xFCFCFD, 0x1B1F24,
                                0x5F6773, 0x969CA5, 0x1F66C9, 0x1F66C9};
    constexpr ThemeColors dark{0x1E2024, 0x292C32, 0x2F333A, 0x373B43, 0xE6E8EB,
                               0xA2A8B2, 0x777D87, 0x2F6FD0, 0x7CB7FF};
    static const bool isSystemDark = [] {
        const bool wasDark = isDarkPalette();
        QApplication::setStyle(new FlatStyle);
        return wasDark;
    }();
    const bool isDark = theme == Theme::Dark || (theme == Theme::System && isSystemDark);
    QApplication::setPalette(paletteOf(isDark ? dark : light));
    QToolTip::setPalette(QApplication::palette());
}

} // namespace md::ui

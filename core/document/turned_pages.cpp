#include "document/page.h"

namespace md::layout {

void transposeIfTurned(Page &page)
{
    const auto isUpright = [](const Word &word) {
        return word.text.size() > 3 && word.box.width() > word.box.height();
    };
    if (std::ranges::count_if(page.words, &Word::isTurned) <= std::ranges::count_if(page.words, isUpright))
        return;
    std::erase_if(page.words, isUpright); // the running title and the footer
    // The words come in the order in which they are read.
    int upwards = 0;
    for (std::size_t index = 1; index < page.words.size(); ++index) {
        const QRectF &before = page.words[index - 1].box;
        const QRectF &box = page.words[index].box;
        if (std::abs(box.left() - before.left()) < 1)
            upwards += box.top() < before.top() ? 1 : -1;
    }
    page.turn = upwards >= 0 ? Page::Turn::Up : Page::Turn::Down;
    for (Word &word : page.words)
        word.box = {word.box.y(), word.box.x(), word.box.height(), word.box.width()};
}

void finishTurning(Page &page)
{
    if (page.turn == Page::Turn::None)
        return;
    const bool mirrorsX = page.turn == Page::Turn::Up;
    for (Word &word : page.words) {
        if (mirrorsX)
            word.box.moveLeft(page.height - word.box.right());
        else
            word.box.moveTop(page.height - word.box.bottom());
    }
    for (Rule &rule : mirrorsX ? page.across : page.down)
        rule = {rule.at, page.height - rule.to, page.height - rule.from};
    for (Rule &rule : mirrorsX ? page.down : page.across)
        rule.at = page.height - rule.at;
}

} // namespace md::layout

#include "document/page.h"

// Tables that have no lines between their columns. A row is known by the number in it, which is an address
// as a rule.
namespace md::layout {

namespace {

constexpr std::size_t mostLinesInRow = 24;
constexpr std::size_t mostAlignedColumns = 40;

bool sharesWidth(const QRectF &one, const QRectF &other)
{
    return one.left() < other.right() && other.left() < one.right();
}

// The line's first number, or the one that stands under `column`.
const Word *numberIn(const Line &line, const QRectF &column = {})
{
    if (line.phrases.size() < 2 || line.phrases.size() > mostAlignedColumns)
        return nullptr;
    for (const Word &word : line.words) {
        const bool startsPhrase = std::ranges::any_of(
            line.phrases, [&](const Word &phrase) { return phrase.box.left() == word.box.left(); });
        if (startsPhrase && (column.isNull() || sharesWidth(word.box, column)) && startsWithNumber(word.text))
            return &word;
    }
    return nullptr;
}

bool touchesColumn(const Line &line, const QRectF &column)
{
    return std::ranges::any_of(line.phrases,
                               [&](const Word &phrase) { return sharesWidth(phrase.box, column); });
}

// In heights of a line.
double spaceAbove(const Lines &lines, std::size_t index)
{
    return (lines[index].box.top() - lines[index - 1].box.bottom()) / lines[index].words.front().box.height();
}

// The lines that start rows, from `first` on, and the end of the last row.
std::pair<std::vector<std::size_t>, std::size_t> runOfRows(const Lines &lines, std::size_t first,
                                                           const QRectF &column)
{
    std::vector<std::size_t> starts{first};
    std::size_t end = first + 1;
    for (std::size_t index = first + 1; index < lines.size() && index - starts.back() < mostLinesInRow;
         ++index) {
        const bool isNumbered = numberIn(lines[index], column) != nullptr;
        if (spaceAbove(lines, index) > 3 || (!isNumbered && touchesColumn(lines[index], column)))
            break;
        if (isNumbered)
            starts.push_back(index);
        if (isNumbered || (end == index && spaceAbove(lines, index) < 0.6))
            end = index + 1;
    }
    return {starts, end};
}

// The header's lines, as a first and an end; equal if there is none.
std::pair<std::size_t, std::size_t> headerAbove(const Lines &lines, std::size_t from, std::size_t firstRow,
                                                const QRectF &column)
{
    constexpr std::size_t farthest = 8;
    const std::size_t fewest =
        std::min<std::size_t>(std::max<std::size_t>(lines[firstRow].phrases.size() - 1, 2), 3);
    for (std::size_t index = firstRow;
         index-- > from && firstRow - index <= farthest && spaceAbove(lines, index + 1) < 3;) {
        if (lines[index].phrases.size() < fewest || lines[index].phrases.size() > mostAlignedColumns)
            continue;
        const auto belongs = [&](std::size_t line, double space) {
            return (lines[line].phrases.size() > 1 && space < 0.6)
                   || (lines[line].words.size() < 3 && space < 0.15);
        };
        std::size_t first = index;
        std::size_t end = index + 1;
        while (first > from && index - first < 4 && belongs(first - 1, spaceAbove(lines, first)))
            --first;
        while (end < firstRow && belongs(end, spaceAbove(lines, end))
               && spaceAbove(lines, end) <= spaceAbove(lines, end + 1))
            ++end;
        const auto standsOverColumn = [&](const Line &line) {
            return touchesColumn(line, column.adjusted(-20, 0, 20, 0));
        };
        if (std::any_of(&lines[first], &lines[end], standsOverColumn))
            return {first, end};
    }
    return {firstRow, firstRow};
}

// The width of each column's header. Two that stand close are parted where the rows start a new cell.
std::vector<QRectF> headerWidths(const Lines &header, const Lines &body, std::size_t rows)
{
    const auto startsCells = [&](const QRectF &left, const QRectF &right) {
        const auto parted = std::ranges::count_if(body, [&](const Line &line) {
            const auto isUnderLeft = [&](const Word &phrase) {
                return sharesWidth(phrase.box, left) && !sharesWidth(phrase.box, right);
            };
            return std::ranges::any_of(line.phrases, [&](const Word &phrase) {
                return std::abs(phrase.box.left() - right.left()) < 1
                       || (sharesWidth(phrase.box, right) && !sharesWidth(phrase.box, left)
                           && std::ranges::any_of(line.phrases, isUnderLeft));
            });
        });
        return static_cast<std::size_t>(parted) * 2 > rows;
    };
    std::vector<QRectF> boxes;
    for (const Line &line : header) {
        for (const Word &word : line.words) {
            const bool startsPhrase = std::ranges::any_of(
                line.phrases, [&](const Word &phrase) { return phrase.box.left() == word.box.left(); });
            if (startsPhrase || startsCells(boxes.back(), word.box))
                boxes.push_back(word.box);
            else
                boxes.back() |= word.box;
        }
    }
    return joinedWidths(boxes);
}

// Cutting a word is worse than cutting between two.
int costOfEdge(const Lines &body, double x)
{
    constexpr std::size_t enoughLines = 200;
    const auto isCut = [x](const Word &word) { return word.box.left() < x && x < word.box.right(); };
    int cost = 0;
    for (std::size_t index = 0; index < std::min(body.size(), enoughLines); ++index) {
        if (std::ranges::any_of(body[index].phrases, isCut))
            cost += std::ranges::any_of(body[index].words, isCut) ? 3 : 1;
    }
    return cost;
}

std::vector<double> edgesUnder(const std::vector<QRectF> &headers, const Lines &body)
{
    std::vector<double> edges{headers.front().left()};
    for (std::size_t index = 1; index < headers.size(); ++index) {
        // As near as it can be to the start of the header on its right.
        const double wanted = headers[index].left() - 1;
        const double lowest = std::max(headers[index - 1].center().x(), edges.back() + 1);
        double best = std::max(wanted, lowest);
        int least = costOfEdge(body, best);
        for (int step = 1; least > 0 && step < 400; ++step) {
            for (const double x : {wanted - step, wanted + step}) {
                const int cost =
                    x >= lowest && x <= headers[index].center().x() ? costOfEdge(body, x) : least;
                best = cost < least ? x : best;
                least = std::min(least, cost);
            }
        }
        edges.push_back(best);
    }
    edges.push_back(std::max(headers.back().right(), edges.back() + 1));
    return edges;
}

std::vector<double> edgesWithoutHeader(const Lines &body, const std::vector<double> &before)
{
    if (before.size() > 2) {
        int cost = 0;
        for (std::size_t index = 1; index + 1 < before.size(); ++index)
            cost += costOfEdge(body, before[index]);
        const Grid lent{.edges = before};
        const Words &phrases =
            std::ranges::max_element(body, {}, [](const Line &line) { return line.phrases.size(); })->phrases;
        const bool isSpread =
            lent.columnAt(phrases.front().box.center().x()) < lent.columnAt(phrases.back().box.center().x());
        if (isSpread && static_cast<std::size_t>(cost) * 2 <= body.size())
            return before;
    }
    std::vector<QRectF> boxes;
    for (const Line &line : body) {
        for (const Word &phrase : line.phrases)
            boxes.push_back(phrase.box);
    }
    std::vector<double> edges;
    const std::vector<QRectF> widths = joinedWidths(boxes);
    edges.reserve(widths.size() + 1);
    for (const QRectF &width : widths)
        edges.push_back(width.left() - 1);
    edges.push_back(widths.back().right());
    return edges;
}

} // namespace

std::optional<AlignedGrid> findAlignedGrid(const Lines &lines, std::size_t from,
                                           const std::vector<Rule> &across, const std::vector<double> &before)
{
    for (std::size_t first = from; first < lines.size(); ++first) {
        const Word *number = numberIn(lines[first]);
        if (!number)
            continue;
        const auto [rowLines, end] = runOfRows(lines, first, number->box);
        const auto [headerFirst, headerEnd] = headerAbove(lines, from, first, number->box);
        const auto part = [&](std::size_t begin, std::size_t stop) {
            return Lines(lines.data() + begin, lines.data() + stop);
        };
        // Between a header and its first row there may be a heading, and the first lines of that row.
        std::size_t bodyFirst = first;
        while (bodyFirst > (headerFirst < headerEnd ? headerEnd : from)
               && !touchesColumn(lines[bodyFirst - 1], number->box) && spaceAbove(lines, bodyFirst) < 0.3
               && lines[bodyFirst - 1].box.left() > number->box.left())
            --bodyFirst;
        const Lines header = part(headerFirst, headerEnd);
        const Lines body = part(bodyFirst, end);
        Grid grid{.edges = header.empty() ? edgesWithoutHeader(body, before)
                                          : edgesUnder(headerWidths(header, body, rowLines.size()), body)};
        if (grid.columns() < 2 || (header.empty() && rowLines.size() < 3 && grid.edges != before))
            continue;
        Words headerWords;
        for (const Line &line : header)
            headerWords.insert(headerWords.end(), line.words.begin(), line.words.end());
        if (!header.empty())
            grid.addRow(headerWords).doubt.clear();
        for (std::size_t index = headerEnd; index < bodyFirst; ++index) {
            TableRow &heading = grid.addRow(lines[index].words);
            heading.cells = QStringList{lines[index].text()};
            heading.doubt.clear();
        }
        // A heading in the middle of the table lies across its columns, and belongs to no row.
        Lines kept;
        std::vector<std::size_t> starts;
        for (std::size_t index = bodyFirst; index < end; ++index) {
            const Line &line = lines[index];
            if (std::ranges::binary_search(rowLines, index))
                starts.push_back(kept.size());
            if (line.phrases.size() > 1
                || grid.columnAt(line.box.right()) - grid.columnAt(line.box.left()) < 2)
                kept.push_back(line);
        }
        grid.addRows(kept, starts, across);
        return AlignedGrid{grid, std::min(headerFirst, bodyFirst), end};
    }
    return {};
}

} // namespace md::layout

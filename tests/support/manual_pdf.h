#pragma once

#include <QByteArray>
#include <QStringList>

namespace md::test {

// Writes a small PDF of A4 pages with text in Helvetica. Positions are in points from the top left.
class ManualPdf
{
public:
    void newPage() { m_pages.append(QByteArray()); }

    // Operators of the page's own language.
    void draw(const QByteArray &operators) { m_pages.last() += operators; }

    void text(int x, int y, const QString &words)
    {
        const QString escaped = QString(words).replace('(', "\\(").replace(')', "\\)");
        m_pages.last() +=
            QString("BT /F 9 Tf %1 %2 Td (%3) Tj ET\n").arg(x).arg(pageHeight - y).arg(escaped).toLatin1();
    }

    void line(int x, int y, int toX, int toY)
    {
        m_pages.last() += QString("0.5 w %1 %2 m %3 %4 l S\n")
                              .arg(x)
                              .arg(pageHeight - y)
                              .arg(toX)
                              .arg(pageHeight - toY)
                              .toLatin1();
    }

    // A cell may have several lines. Gives the top of the next row.
    int row(int top, const QList<int> &edges, const QStringList &cells, bool isRuled)
    {
        constexpr int linePitch = 11;
        int bottom = top;
        for (int column = 0; column < cells.size(); ++column) {
            int y = top;
            for (const QString &words : cells[column].split('\n'))
                text(edges[column] + 4, y += linePitch, words);
            bottom = std::max(bottom, y + 5);
        }
        if (isRuled) {
            for (const int y : {top, bottom})
                line(edges.first(), y, edges.last(), y);
            for (const int x : edges)
                line(x, top, x, bottom);
        }
        return bottom;
    }

    QByteArray bytes() const
    {
        constexpr int firstPageObject = 4;
        QByteArray kids;
        QByteArrayList objects{
            "<</Type/Catalog/Pages 2 0 R>>", {}, "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"};
        for (qsizetype page = 0; page < m_pages.size(); ++page) {
            const qsizetype number = firstPageObject + 2 * page;
            kids += QByteArray::number(number) + " 0 R ";
            objects
                << "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents "
                       + QByteArray::number(number + 1) + " 0 R>>"
                << "<</Length " + QByteArray::number(m_pages[page].size()) + ">>\nstream\n" + m_pages[page]
                       + "\nendstream";
        }
        objects[1] = "<</Type/Pages/Count " + QByteArray::number(m_pages.size()) + "/Kids[" + kids + "]>>";
        const QByteArray count = QByteArray::number(objects.size() + 1);
        QByteArray file = "%PDF-1.4\n";
        QByteArray places = "xref\n0 " + count + "\n0000000000 65535 f \n";
        for (qsizetype index = 0; index < objects.size(); ++index) {
            places += QByteArray::number(file.size()).rightJustified(10, '0') + " 00000 n \n";
            file += QByteArray::number(index + 1) + " 0 obj\n" + objects[index] + "\nendobj\n";
        }
        return file + places + "trailer\n<</Size " + count + "/Root 1 0 R>>\nstartxref\n"
               + QByteArray::number(file.size()) + "\n%%EOF\n";
    }

private:
    static constexpr int pageHeight = 842;
    QByteArrayList m_pages;
};

// A page of prose with an example of a frame, and then a table over two pages: a wrapped cell, a repeated
// header and a footer on each page. It lists input registers 0, 1, 2 and 4.
inline QByteArray tankManual(bool isRuled)
{
    const QList<int> edges{50, 110, 260, 330, 400};
    const QStringList header{"Address", "Name", "Type", "Unit"};
    const QList<QList<QStringList>> pages{
        {{"Slave address", "Function", "Register", "CRC"}, {"01", "04", "0000", "31CA"}},
        {header,
         {"0", "Tank level", "uint16", "mm"},
         {"1", "Warmth at the\nbottom of the tank", "int16", "0.1 C"}},
        {header, {"2", "Pumped volume", "uint32", "l"}, {"4", "Stage", "uint16", ""}}};
    ManualPdf pdf;
    for (int page = 0; page < pages.size(); ++page) {
        pdf.newPage();
        if (page < 2)
            pdf.text(50, 120, page == 0 ? "3 A request looks like this" : "4 Input registers");
        int top = 140;
        for (const QStringList &cells : pages[page])
            top = pdf.row(top, edges, cells, isRuled);
        pdf.row(790, edges, {QString::number(page + 1), "Tank manual", "", "ACME"}, false);
    }
    return pdf.bytes();
}

} // namespace md::test

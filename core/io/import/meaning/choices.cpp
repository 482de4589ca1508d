#include "core/io/import/meaning/choices.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/presentation/qt_text.h"

#include <QCryptographicHash>

#include <algorithm>

namespace stochtrans {
namespace {

constexpr QChar bar = u'|';
constexpr std::size_t mostNotes = 100;

QString labelOf(std::optional<TableKind> kind)
{
    return kind ? toQt(describe(*kind).label) : QStringLiteral("Nothing");
}

std::optional<TableKind> kindLabelled(const QString& label)
{
    const auto found = std::ranges::find(tableKinds(), label.toStdString(), &KindDescription::label);
    return found == tableKinds().end() ? std::nullopt : std::optional(found->kind);
}

QString digestOf(const QStringList& parts)
{
    return QCryptographicHash::hash(parts.join(bar).toUtf8(), QCryptographicHash::Md5).toHex().left(8);
}

/// The words of the range's header, without the digits and dates that change from week to week. None if the
/// range begins with numbers, and so has nothing to know it by when it has grown.
std::optional<QString> headerDigest(const Grid& sheet, const QRect& range)
{
    for (int row = sheet.rowFrom(range.top()); row < sheet.rowCount() && sheet.line(row) <= range.bottom();
         ++row) {
        const auto cells = sheet.cells(row, range.left(), range.right());
        if (hasNumber(sheet, cells))
            break;
        QStringList words;
        for (const Grid::Cell& cell : cells)
            if (cellKind(sheet, cell) == CellKind::Text)
                words << sheet.text(row, cell.column).removeIf([](QChar letter) { return letter.isDigit(); });
        words.removeDuplicates();
        if (cells.size() > 1)
            return digestOf(words);
    }
    return std::nullopt;
}

std::optional<QRect> blockAt(std::span<const QRect> blocks, QPoint corner)
{
    const auto found =
        std::ranges::find_if(blocks, [corner](const QRect& block) { return block.contains(corner); });
    return found == blocks.end() ? std::nullopt : std::optional(*found);
}

/// The extent of the range's block, and the words in the range's rows and in those beside them. A row or a
/// column more or less changes it, and other numbers do not.
QString layoutDigest(const Grid& sheet, const QRect& range, std::span<const QRect> blocks)
{
    QStringList parts{rangeText(blockAt(blocks, range.topLeft()).value_or(range))};
    for (int row = sheet.rowFrom(range.top() - 1); row < sheet.rowFrom(range.bottom() + 2); ++row)
        for (const Grid::Cell& cell : sheet.cells(row))
            if (cellKind(sheet, cell) == CellKind::Text &&
                sheet.cells(row).size() > 1) // A title may name the week.
                parts << rangeText(QRect(cell.column, sheet.line(row), 1, 1)) + sheet.text(row, cell.column);
    return digestOf(parts);
}

/// None if the note is of a column, an option or another sheet.
std::optional<QRect> rangeOfNote(const QString& note, const Grid& sheet)
{
    return note.startsWith(u"column|") || note.section(bar, 4) != sheet.sheet
               ? std::nullopt
               : parseRange(note.section(bar, 2, 2));
}

/// An option has one value, a heading has one meaning in a kind of table, a range holds one table, and a
/// table has one range.
bool overrules(const QString& fresh, const QString& old)
{
    const auto agree = [&](int first, int last) {
        return fresh.section(bar, first, last).compare(old.section(bar, first, last), Qt::CaseInsensitive) ==
               0;
    };
    if (fresh.startsWith(u"option|") || old.startsWith(u"option|"))
        return agree(0, 1);
    const auto choiceOf = [](const QString& note) {
        return ColumnChoice{{}, note.section(bar, 2, 2), kindLabelled(note.section(bar, 1, 1))};
    };
    if (fresh.startsWith(u"column|") || old.startsWith(u"column|"))
        return agree(0, 1) && (agree(3, -1) || compete(choiceOf(fresh), choiceOf(old)));
    return agree(2, -1) || (agree(1, 1) && kindLabelled(old.section(bar, 1, 1)));
}

} // namespace

std::string noteOf(const ColumnChoice& choice)
{
    const auto role = choice.kind ? roleOfMeaning(choice.meaning, *choice.kind) : std::nullopt;
    return QStringList{"column", labelOf(choice.kind), toQt(role.value_or(roles::ignored)), choice.heading}
        .join(bar)
        .toStdString();
}

std::string noteOf(const BlockChoice& choice, std::span<const QRect> blocks)
{
    const QRect& range = choice.range;
    const auto block = blockAt(blocks, range.topLeft());
    const auto header =
        block && range.bottom() >= block->bottom() ? headerDigest(*choice.sheet, range) : std::nullopt;
    const QString extent = !header                                          ? "range"
                           : range.right() >= block.value_or(range).right() ? "block"
                                                                            : "columns";
    return QStringList{extent, labelOf(choice.kind), rangeText(range),
                       header ? *header : layoutDigest(*choice.sheet, range, blocks), choice.sheet->sheet}
        .join(bar)
        .toStdString();
}

std::vector<ColumnChoice> recallColumns(std::span<const std::string> notes)
{
    std::vector<ColumnChoice> choices;
    for (const std::string& note : notes)
        if (const QString text = toQt(note); text.section(bar, 0, 0) == u"column")
            if (const auto kind = kindLabelled(text.section(bar, 1, 1)))
                choices.push_back({text.section(bar, 3), text.section(bar, 2, 2), kind});
    return choices;
}

std::vector<BlockChoice> recallBlocks(std::span<const std::string> notes, const GridPointer& sheet,
                                      std::span<const QRect> blocks)
{
    std::vector<BlockChoice> choices;
    for (const std::string& note : notes.last(std::min(notes.size(), mostNotes))) {
        const QString text = toQt(note);
        const QString extent = text.section(bar, 0, 0);
        auto range = rangeOfNote(text, *sheet);
        if (!range)
            continue;
        if (const auto block = blockAt(blocks, range->topLeft()); block && extent != u"range")
            range->setBottomRight({extent == u"block" ? block->right() : range->right(), block->bottom()});
        if (text.section(bar, 3, 3) ==
            (extent == u"range" ? layoutDigest(*sheet, *range, blocks) : headerDigest(*sheet, *range)))
            choices.push_back({sheet, *range, kindLabelled(text.section(bar, 1, 1))});
    }
    return choices;
}

bool speaksOf(std::span<const std::string> notes, const Grid& sheet)
{
    return std::ranges::any_of(
        notes, [&](const std::string& note) { return rangeOfNote(toQt(note), sheet).has_value(); });
}

std::vector<std::string> mergedNotes(std::vector<std::string> old, std::span<const std::string> fresh)
{
    std::erase_if(old, [&](const std::string& note) {
        return std::ranges::any_of(
            fresh, [&](const std::string& other) { return overrules(toQt(other), toQt(note)); });
    });
    old.insert(old.end(), fresh.begin(), fresh.end());
    old.erase(old.begin(), old.end() - static_cast<std::ptrdiff_t>(std::min(old.size(), mostNotes)));
    return old;
}

} // namespace stochtrans

#include "core/io/import/meaning/findings.h"

#include <algorithm>

namespace stochtrans {
namespace {

std::vector<BlockChoice> followedBlocks(const Choices& choices, std::span<const Finding* const> used)
{
    std::vector<BlockChoice> blocks = choices.blocks;
    for (const Finding* own : used) {
        const bool isNamed =
            own->source->isNarrowed && (!own->isMargin() || own->authority == Authority::Chosen);
        if (isNamed || own->authority == Authority::Remembered)
            blocks.push_back({own->block.sheet, own->block.range, own->kind});
    }
    return blocks;
}

std::vector<ColumnChoice> followedColumns(std::span<const Finding* const> used)
{
    std::vector<ColumnChoice> columns;
    for (const Finding* own : used)
        for (const ColumnChoice& choice : own->followed)
            if (choice.kind == own->readAs() && std::ranges::count(columns, choice) == 0)
                columns.push_back(choice);
    return columns;
}

bool isAmong(const ColumnChoice& choice, std::span<const ColumnChoice> followed)
{
    const bool mayBeLetters = choice.heading.size() <= 2 && columnOfLetters(choice.heading);
    return std::ranges::any_of(followed, [&](const ColumnChoice& own) {
        return own.meaning == choice.meaning &&
               (mayBeLetters || own.heading.compare(choice.heading.simplified(), Qt::CaseInsensitive) == 0);
    });
}

} // namespace

std::vector<std::string> followedChoices(const Choices& choices, std::span<const SheetBlocks> sheets,
                                         std::span<const Finding* const> used, ImportLog& log)
{
    std::vector<std::string> notes;
    for (const BlockChoice& choice : followedBlocks(choices, used)) {
        const auto sheet = std::ranges::find(sheets, choice.sheet, &SheetBlocks::sheet);
        // A whole text file is not left out again: next week's may have the same headings, and be wanted.
        if (sheet != sheets.end() &&
            (choice.kind || !choice.sheet->sheet.isEmpty() || sheet->blocks.size() > 1))
            notes.push_back(noteOf(choice, sheet->blocks));
    }
    for (const SheetBlocks& own : sheets)
        for (const BlockChoice& choice : own.source->kind
                                             ? std::vector<BlockChoice>()
                                             : recallBlocks(choices.remembered, own.sheet, own.blocks))
            if (!choice.kind && std::ranges::count(choices.blocks, own.sheet, &BlockChoice::sheet) == 0) {
                log.warn(own.sheet->source + ": " + rangeText(choice.range) +
                         " is left out, as in an earlier import.");
                notes.push_back(noteOf(choice, own.blocks));
            }
    const std::vector<ColumnChoice> columns = followedColumns(used);
    const std::vector<ColumnChoice> recalled = recallColumns(choices.remembered);
    for (const ColumnChoice& choice : columns) {
        if (std::ranges::count(recalled, choice) > 0 &&
            std::ranges::count(choices.columns, choice.heading, &ColumnChoice::heading) == 0)
            log.note(QStringLiteral("%1 is taken for \"%2\", as in an earlier import.")
                         .arg(quotation(choice.heading), choice.meaning));
        notes.push_back(noteOf(choice));
    }
    for (const ColumnChoice& choice : choices.columns)
        if (!choice.kind && log.errors.empty() && !isAmong(choice, columns))
            log.error(QStringLiteral("No table has a column %1 that can hold %2.")
                          .arg(quotation(choice.heading), quotation(choice.meaning)));
    return notes;
}

} // namespace stochtrans

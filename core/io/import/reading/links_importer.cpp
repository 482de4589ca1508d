#include "core/io/import/reading/table_importers.h"
#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/project/links.h"

#include <array>
#include <unordered_map>

namespace stochtrans {
namespace {

/// The links of one kind of gap, as they are read.
struct LinkList {
    const TableField& field;
    QStringList words; ///< That name it in the column "Applies to".
    std::vector<Link> links = {};
    std::unordered_map<std::int64_t, int> lines = {}; ///< Where each pair of consumers was listed.

    [[nodiscard]] bool isNamedBy(const QStringList& label) const
    {
        return std::ranges::any_of(label, [this](const QString& word) { return words.contains(word); });
    }

    void add(TableReader& reader, int row, int column, const Link& link)
    {
        const auto [first, isNew] =
            lines.emplace(std::int64_t{link.row} << 32 | link.column, reader.grid().line(row));
        if (isNew)
            links.push_back(link);
        else
            reader.error(row, column, QStringLiteral("row %1 lists the same link").arg(first->second));
    }
};

void storeLinks(const TableReader& reader, Project& project, std::optional<int> product,
                const TableField& field, const std::vector<Link>& links)
{
    overwriteMatrix(project, product, field, [&](Matrix& matrix, std::optional<int>) {
        if (reader.merges())
            mergeLinks(matrix, links);
        else
            replaceLinks(matrix, links);
    });
}

} // namespace

void importOwnLinks(TableReader& reader, Project& project, std::optional<int> product)
{
    const TableField& field = *describe(reader.kind()).field;
    const NameIndex consumers(project.consumers);
    const auto end = [&](int row, std::string_view role) {
        return reader.lookUp(row, reader.column(role), consumers, "consumer").value_or(0);
    };
    std::vector<Link> links;
    for (const int row : reader.dataRows(reader.column(roles::linkFrom)))
        links.push_back({end(row, roles::linkTo), end(row, roles::linkFrom),
                         reader.number(row, roles::linkShare, field.range, missing)});
    storeLinks(reader, project, product, field, links);
}

void importLinks(TableReader& reader, Project& project, std::optional<int> product)
{
    if (!reader.require({roles::linkFrom, roles::linkTo, roles::linkShare}))
        return;
    const int fromColumn = reader.column(roles::linkFrom).value_or(0);
    const int toColumn = reader.column(roles::linkTo).value_or(0);
    const std::optional<int> gapColumn = reader.column(roles::linkGap);
    const TableField& usual = *describe(reader.kind()).field;
    std::array lists{LinkList{fields::shortageCorrection, {"shortage", "shortages", "both"}},
                     LinkList{fields::surplusCorrection, {"surplus", "surpluses", "both"}}};
    const NameIndex consumers(project.consumers);
    int named = 0;
    for (const int row : reader.dataRows(fromColumn, &consumers)) {
        named = reader.labelRow(row, fromColumn, named);
        const auto from = reader.lookUp(named, fromColumn, consumers, "consumer");
        const auto to = reader.lookUp(row, toColumn, consumers, "consumer");
        const double share = reader.number(row, roles::linkShare, usual.range);
        const QString gap =
            reader.isBlank(row, gapColumn) ? toQt(usual.key) : reader.grid().text(row, gapColumn.value_or(0));
        const QStringList words = wordsOfLabel(gap);
        if (std::ranges::none_of(lists, [&](const LinkList& list) { return list.isNamedBy(words); }))
            reader.error(row, gapColumn, quotation(gap) + " must be shortage, surplus or both");
        for (LinkList& list : lists)
            if (from && to && list.isNamedBy(words))
                list.add(reader, row, fromColumn, {*to, *from, share});
    }
    for (const LinkList& list : lists)
        if (!list.links.empty())
            storeLinks(reader, project, product, list.field, list.links);

    reader.note(
        QStringLiteral("each link works one way: action at \"From\" closes that share of a gap at \"To\"%1")
            .arg(gapColumn ? QString()
                           : QStringLiteral(". Without a column \"Applies to\", the gap is a %1")
                                 .arg(toQt(usual.key))));
}

} // namespace stochtrans

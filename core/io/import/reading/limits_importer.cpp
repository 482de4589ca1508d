#include "core/io/import/reading/table_importers.h"

#include <cmath>
#include <map>
#include <set>

namespace stochtrans {
namespace {

/// The supplier or the consumer of a limit, which is none for all. The outer none is a name that is not
/// known.
std::optional<std::optional<int>> endOf(TableReader& reader, int row, std::string_view role,
                                        const NameIndex& names, const char* noun)
{
    static const QStringList wordsForAll{"all", "(all)",         "any",          "total",
                                         "*",   "all suppliers", "all consumers"};
    const std::optional<int> column = reader.column(role);
    const QString text = reader.grid().text(row, column.value_or(-1));
    if (text.isEmpty() || (!names.has(reader.grid().rawText(row, column.value_or(-1))) &&
                           wordsForAll.contains(text, Qt::CaseInsensitive)))
        return std::optional<int>();
    const std::optional<int> site = reader.lookUp(row, column, names, noun);
    return site ? std::optional(site) : std::nullopt;
}

} // namespace

void importOwnLimits(TableReader& reader, const Outline& outline, std::vector<Limit>& limits)
{
    const NameIndex suppliers(outline.suppliers);
    const NameIndex consumers(outline.consumers);
    std::vector<Limit> saved;
    std::set<std::pair<std::optional<int>, std::optional<int>>> ends;
    for (int row = reader.layout().headerRow + 1; row < reader.grid().rowCount(); ++row) {
        saved.push_back({endOf(reader, row, roles::supplier, suppliers, "supplier").value_or(std::nullopt),
                         endOf(reader, row, roles::consumer, consumers, "consumer").value_or(std::nullopt),
                         reader.number(row, roles::limit, Range::NotNegative, missing)});
        ends.emplace(saved.back().supplier, saved.back().consumer);
    }
    std::erase_if(limits, [&](const Limit& old) {
        return !reader.merges() || ends.contains({old.supplier, old.consumer});
    });
    limits.insert(limits.end(), saved.begin(), saved.end());
}

void importLimits(TableReader& reader, const Outline& outline, std::vector<Limit>& limits)
{
    if (!reader.require({roles::limit}))
        return;
    if (!reader.merges())
        limits.clear();
    struct Known {
        std::size_t place;
        int line = 0; ///< Zero for one that the scenario had.
    };
    std::map<std::pair<std::optional<int>, std::optional<int>>, Known> known;
    for (const Limit& limit : limits)
        known.try_emplace({limit.supplier, limit.consumer},
                          Known{static_cast<std::size_t>(&limit - limits.data())});
    const NameIndex suppliers(outline.suppliers);
    const NameIndex consumers(outline.consumers);
    const std::optional<int> loads = reader.column(roles::limit);
    double sum = 0;
    for (const int row : reader.dataRows(loads)) {
        const auto from = endOf(reader, row, roles::supplier, suppliers, "supplier");
        const auto to = endOf(reader, row, roles::consumer, consumers, "consumer");
        // As with a capacity, an empty cell is no limit.
        if (!from || !to || reader.isBlank(row, loads))
            continue;
        const Limit limit{*from, *to, reader.number(row, loads, Range::NotNegative, missing)};
        if (!*from && !*to && sum > 0 && std::abs(limit.load - sum) <= 1e-9 * sum) {
            reader.note(QStringLiteral("left out %1, which adds up the rows above it")
                            .arg(reader.grid().rowName(row)));
            continue;
        }
        sum += limit.load;
        const auto [entry, isNew] = known.try_emplace({*from, *to}, Known{limits.size()});
        if (const int first = std::exchange(entry->second.line, reader.grid().line(row)); isNew)
            limits.push_back(limit);
        else if (first == 0)
            limits[entry->second.place] = limit;
        else
            reader.error(row, loads, QStringLiteral("row %1 limits the same routes").arg(first));
    }
}

} // namespace stochtrans

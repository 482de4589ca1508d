#include "core/io/import/meaning/column_choice.h"

#include "core/io/tables/cell_range.h"
#include "core/presentation/qt_text.h"

#include <algorithm>

namespace stochtrans {

std::optional<std::string_view> roleOfMeaning(const QString& meaning, TableKind kind)
{
    if (meaning.compare("ignore", Qt::CaseInsensitive) == 0 || meaning == toQt(roles::ignored))
        return roles::ignored;
    if (roleOfHeading(meaning, {&productName, 1}))
        return roles::product;
    for (const auto* list : {&describe(kind).list, &describe(kind).matrix}) {
        for (const ColumnRole& role : *list)
            if (meaning == toQt(role.key))
                return role.key;
        if (const auto match = roleOfHeading(meaning, *list))
            return match->role;
    }
    return std::nullopt;
}

bool compete(const ColumnChoice& first, const ColumnChoice& second)
{
    const auto kind = first.kind ? first.kind : second.kind;
    const auto role =
        kind && second.kind.value_or(*kind) == kind ? roleOfMeaning(first.meaning, *kind) : std::nullopt;
    return role && role != roles::ignored && role != roles::entries && role != roles::period &&
           role != roles::event && role == roleOfMeaning(second.meaning, kind.value_or(TableKind::Costs));
}

bool Clues::mayHoldProducts(const QString& heading, int column) const
{
    return std::ranges::any_of(choices_, [&](const ColumnChoice& choice) {
        return (choice.heading.simplified().compare(heading, Qt::CaseInsensitive) == 0 ||
                choice.heading == columnLetters(column)) &&
               roleOfMeaning(choice.meaning, TableKind::Products) == roles::product;
    });
}

std::optional<std::string_view> Clues::chosenRole(TableKind kind, const QString& heading,
                                                  std::optional<int> column)
{
    for (auto choice = choices_.rbegin(); choice != choices_.rend(); ++choice) {
        const bool isByHeading = choice->heading.simplified().compare(heading, Qt::CaseInsensitive) == 0;
        // A letter that was remembered is that of a column without a heading.
        const bool isByLetters = column && choice->heading == columnLetters(*column) &&
                                 (heading.isEmpty() || !choice->kind) &&
                                 !headings_.contains(choice->heading, Qt::CaseInsensitive);
        if ((!isByHeading && !isByLetters) || choice->kind.value_or(kind) != kind)
            continue;
        if (const auto role = roleOfMeaning(choice->meaning, kind)) {
            const ColumnChoice own{heading.isEmpty() ? choice->heading : heading, choice->meaning, kind};
            if (std::ranges::count(followed_, own) == 0)
                followed_.push_back(own);
            return role;
        }
    }
    return std::nullopt;
}

} // namespace stochtrans

#include "core/io/import/meaning/list_layout.h"

#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/project/size_caps.h"

#include <QRegularExpression>

#include <algorithm>
#include <functional>

namespace stochtrans {
namespace {

/// How a column came by its role. A weaker ground gives way to a stronger one.
enum class Ground { None, Guess, Fallback, Heading, User };

class ListLayouter {
public:
    ListLayouter(const Survey& survey, TableKind kind, Clues& clues)
        : grid_(survey.grid()), columns_(survey.columns), kind_(describe(kind)),
          clues_(clues), layout_{survey.header, false,
                                 std::vector(survey.grid().columnCount(), roles::ignored)},
          grounds_(columns_.size(), Ground::None), hasLetters_(!survey.grid().isTurned())
    {
    }

    ListReading read(const Block& block)
    {
        followChoices();
        followHeadings(false);
        // Beside a column of consumers, "Quantity" heads the quantities even if a site has that name.
        if ((has(roles::consumer) && (kind_.kind == TableKind::History || has(roles::supplier))) ||
            (has(roles::linkFrom) && has(roles::linkTo)))
            followHeadings(true);
        const TableKind kind = kind_.kind;
        if (kind == TableKind::Events)
            findPeriod();
        ListFit fit = ListFit::Clear;
        if (kind == TableKind::Suppliers || kind == TableKind::Consumers)
            fit = completeSites();
        else if (kind == TableKind::History)
            fit = completeHistory();
        else if (kind == TableKind::Costs || kind == TableKind::Plan)
            fit = completeRoutes();
        else if (kind == TableKind::Products)
            fit = completeProducts();
        else if (kind == TableKind::Limits)
            fit = completeLimits();
        else if (kind == TableKind::Locations)
            fit = completeLocations();
        else if (listsLinks(kind))
            fit = completeLinks();
        else if (!std::ranges::all_of(std::span(kind_.list).first(kind_.requiredColumns),
                                      [this](const ColumnRole& role) { return has(role.key); }))
            fit = ListFit::Lacking;
        ListReading reading{block.table(kind, layout_), fit};
        for (int column = 0; column < std::ssize(columns_); ++column)
            if (grounds_[column] == Ground::Guess ||
                (grounds_[column] == Ground::Fallback && layout_.roles[column] == roles::quantity))
                reading.table.notes << QStringLiteral("took %1 for \"%2\"")
                                           .arg(columns_[column].heading.isEmpty()
                                                    ? block.grid->columnName(column)
                                                    : quotation(columns_[column].heading),
                                                toQt(std::ranges::find(kind_.list, layout_.roles[column],
                                                                       &ColumnRole::key)
                                                         ->label));
        return reading;
    }

private:
    using Score = std::function<int(const ColumnProfile&)>;

    [[nodiscard]] bool has(std::string_view role) const { return layout_.column(role).has_value(); }
    [[nodiscard]] Ground groundOf(std::string_view role) const
    {
        const auto column = layout_.column(role);
        return column ? grounds_[*column] : Ground::None;
    }
    [[nodiscard]] const ColumnProfile& profileOf(std::string_view role) const
    {
        return columns_[layout_.column(role).value_or(0)];
    }
    /// Such a column belongs to a matrix.
    [[nodiscard]] bool isHeadedByName(int column) const
    {
        const QString& heading = columns_[column].heading;
        return !kind_.matrix.empty() &&
               (clues_.names().has(heading) || (kind_.kind == TableKind::History &&
                                                clues_.names().consumers.has(withoutMeasure(heading)))) &&
               !columns_[column].holdsWords();
    }

    void assign(int column, std::string_view role, Ground ground)
    {
        layout_.roles[column] = role;
        grounds_[column] = ground;
    }

    void release(std::string_view role)
    {
        for (int column = 0; column < std::ssize(columns_); ++column)
            if (layout_.roles[column] == role)
                assign(column, roles::ignored, Ground::None);
    }

    /// The columns without a role that have the highest score above zero.
    [[nodiscard]] std::vector<int> bestFree(const Score& score, Ground weakest = Ground::None) const
    {
        std::vector<int> best;
        int highest = 1;
        for (int column = 0; column < std::ssize(columns_); ++column) {
            const int own =
                grounds_[column] > weakest || columns_[column].filled == 0 || isHeadedByName(column)
                    ? 0
                    : score(columns_[column]);
            if (own > highest)
                best.clear();
            highest = std::max(highest, own);
            if (own == highest)
                best.push_back(column);
        }
        return best;
    }

    /// Gives the role to the one column of numbers that scores highest. Returns whether there is one.
    bool assignNumbers(std::string_view role, Ground ground, const Score& score)
    {
        const std::vector<int> best = bestFree(
            [&](const ColumnProfile& own) { return own.holdsNumbers() && !own.isIndex() ? score(own) : 0; });
        if (best.size() == 1) {
            release(role);
            assign(best.front(), role, ground);
        }
        return best.size() == 1;
    }

    bool assignOnlyNumbers(std::string_view role)
    {
        return assignNumbers(role, Ground::Guess, [role](const ColumnProfile& own) {
            return role == fields::cost.key || !isNoQuantity(own.heading) ? 1 : 0;
        });
    }

    void followChoices()
    {
        for (int column = 0; column < std::ssize(columns_); ++column)
            if (const auto role = clues_.chosenRole(kind_.kind, columns_[column].heading,
                                                    hasLetters_ ? std::optional(column) : std::nullopt))
                assign(column,
                       std::ranges::count(kind_.list, *role, &ColumnRole::key) > 0 ? *role : roles::ignored,
                       Ground::User);
    }

    /// Two columns under equally good headings both get the role, for the reader to report.
    void followHeadings(bool evenIfNames)
    {
        std::vector<std::optional<HeadingMatch>> matches;
        matches.reserve(columns_.size());
        for (int column = 0; column < std::ssize(columns_); ++column)
            matches.push_back(columns_[column].heading.isEmpty() || (isHeadedByName(column) && !evenIfNames)
                                  ? std::nullopt
                                  : roleOfHeading(columns_[column].heading, kind_.list));
        for (const Ground ground : {Ground::Heading, Ground::Fallback})
            for (int column = 0; column < std::ssize(columns_); ++column)
                if (const auto& match = matches[column];
                    match && match->isFallback == (ground == Ground::Fallback) &&
                    grounds_[column] == Ground::None && groundOf(match->role) <= ground)
                    assign(column, match->role, ground);
    }

    /// A column of known names has the role, whatever the headings say.
    void findNames(std::string_view role, int ColumnProfile::*count)
    {
        if (groundOf(role) == Ground::User)
            return;
        // Without a heading, words come before numbers, which may be quantities.
        std::optional<int> best;
        std::pair highest(0.5, true);
        for (int column = 0; column < std::ssize(columns_); ++column) {
            const ColumnProfile& own = columns_[column];
            const bool isHeaded = layout_.roles[column] == role;
            const std::pair score(own.*count / std::max(1.0, 1.0 * own.filled), isHeaded);
            if (score > highest && (isHeaded || (grounds_[column] != Ground::User && own.holdsWords() &&
                                                 !holdsOtherNames(column)))) {
                best = column;
                highest = score;
            }
        }
        if (const std::vector<int> numbered = bestFree(
                [&](const ColumnProfile& own) { return own.*count == own.filled && !own.isIndex() ? 1 : 0; });
            !best && !has(role) && !numbered.empty())
            best = numbered.front();
        if (best) {
            const Ground ground = layout_.roles[*best] == role ? grounds_[*best] : Ground::Guess;
            release(role);
            assign(*best, role, ground);
        }
    }

    [[nodiscard]] bool holdsOtherNames(int column) const
    {
        const ColumnProfile& own = columns_[column];
        return (layout_.roles[column] == roles::supplier && own.isMostly(own.suppliers)) ||
               (layout_.roles[column] == roles::consumer && own.isMostly(own.consumers));
    }

    /// Suppliers and consumers may head their names with anything, such as "Name", "City" or "Stock (t)".
    void adoptNames(std::string_view role)
    {
        std::vector<int> best = bestFree([](const ColumnProfile& own) {
            const bool isName = own.heading.compare("name", Qt::CaseInsensitive) == 0;
            return isName ? 5 : own.holdsDates() ? 0 : own.holdsWords() ? (own.repeats() ? 3 : 4) : 1;
        });
        const auto first =
            std::ranges::find_if(columns_, [](const ColumnProfile& own) { return own.filled > 0; });
        if (const auto column = static_cast<int>(first - columns_.begin());
            first != columns_.end() && first->numbers == 0 && !first->repeats() &&
            grounds_[column] != Ground::User && (best.empty() || !columns_[best.front()].holdsWords()))
            best = {column};
        if (!best.empty())
            assign(best.front(), role, Ground::Fallback);
    }

    /// "City" heads the names if nothing suits better, and is an address only beside them.
    void adoptNamesBeforeAddresses(std::string_view role)
    {
        for (const std::string_view address : {roles::town, roles::state, roles::country})
            if (groundOf(address) != Ground::User)
                release(address);
        adoptNames(role);
        followHeadings(false);
    }

    /// With stocks, demands or other amounts, it is rather a list of suppliers or consumers.
    ListFit completeLocations()
    {
        if (!has(roles::town) && !(has("latitude") && has("longitude")))
            return ListFit::Lacking;
        const Score sites = [](const ColumnProfile& own) {
            return own.isMostly(own.suppliers + own.consumers) && !own.isIndex() ? 2
                   : partyOfLabel(own.heading)                                   ? 1
                                                                                 : 0;
        };
        if (const std::vector<int> named = bestFree(sites); !has(roles::site) && !named.empty())
            assign(named.front(), roles::site, Ground::Heading);
        if (!has(roles::site))
            adoptNamesBeforeAddresses(roles::site);
        if (!has(roles::site) || !(has(roles::town) || has("latitude")) || profileOf(roles::site).repeats())
            return ListFit::Lacking;
        const Score amounts = [](const ColumnProfile& own) {
            const bool isField = fieldRoleOf(own.heading, TableKind::Suppliers) ||
                                 fieldRoleOf(own.heading, TableKind::Consumers) ||
                                 subjectOfTitle(own.heading) == Subject::Cost;
            return isField || (own.holdsNumbers() && !own.isIndex() && !isNoQuantity(own.heading)) ? 1 : 0;
        };
        return bestFree(amounts).empty() ? ListFit::Clear : ListFit::Possible;
    }

    ListFit completeSites()
    {
        const bool isSuppliers = kind_.kind == TableKind::Suppliers;
        const std::string_view names = kind_.list.front().key;
        const std::string_view amount = isSuppliers ? "stock" : "mean";
        const bool isHeaded = has(names);
        if (!isHeaded)
            adoptNamesBeforeAddresses(names);
        if (!has(names))
            return ListFit::Lacking;
        const auto hasAny = [this](std::initializer_list<std::string_view> keys) {
            return std::ranges::any_of(keys, [this](std::string_view key) { return has(key); });
        };
        if (!hasAny({amount, "value", "type"}))
            assignNumbers(amount, Ground::Guess, [&](const ColumnProfile& own) {
                return marginOfLabel(own.heading).margin == (isSuppliers ? Margin::Stock : Margin::Demand)
                           ? 1
                           : 0;
            });
        const auto values = std::ranges::count_if(layout_.roles, [&](std::string_view role) {
            return role != roles::ignored && role != names && !tellsLocation(role);
        });
        const bool hasDates = std::ranges::any_of(columns_, &ColumnProfile::holdsDates);
        if (profileOf(names).repeats() && (!isHeaded || hasDates))
            return ListFit::Lacking;
        if (hasAny({amount, "shortage_penalty"}) || (isHeaded && values > 0))
            return ListFit::Clear;
        return values > 0 || assignOnlyNumbers(amount) ? ListFit::Possible : ListFit::Lacking;
    }

    ListFit completeRoutes()
    {
        const std::string_view value = kind_.list[2].key;
        findNames(roles::supplier, &ColumnProfile::suppliers);
        findNames(roles::consumer, &ColumnProfile::consumers);
        if (!has(roles::supplier) || !has(roles::consumer))
            return ListFit::Lacking;
        const bool isPlan = kind_.kind == TableKind::Plan;
        const auto says = [isPlan](const ColumnProfile& own) {
            const Subject subject = subjectOfTitle(own.heading);
            return subject == (isPlan ? Subject::Plan : Subject::Cost) ? 1 : 0;
        };
        if (has(value) || assignNumbers(value, Ground::Guess, says))
            return ListFit::Clear;
        assignOnlyNumbers(value);
        return ListFit::Possible;
    }

    /// Whether a column that has no role here would have one of these in another kind of list.
    [[nodiscard]] bool leavesOut(TableKind kind, std::initializer_list<std::string_view> keys) const
    {
        for (int column = 0; column < std::ssize(columns_); ++column)
            if (const auto match = roleOfHeading(columns_[column].heading, describe(kind).list);
                match && grounds_[column] == Ground::None && std::ranges::count(keys, match->role) > 0)
                return true;
        return false;
    }

    /// Products with demands stand for consumers, and those with sites or dates are rows of another table.
    ListFit completeProducts()
    {
        static const QRegularExpression perPack(R"((\bper\s+|/\s*)(case|pack|box|carton|tray|crate)\b)",
                                                QRegularExpression::CaseInsensitiveOption);
        if (!has(roles::product) || leavesOut(TableKind::Consumers, {roles::consumer}) ||
            leavesOut(TableKind::History, {roles::period}))
            return ListFit::Lacking;
        if (!has("pack"))
            assignNumbers("pack", Ground::Guess, [](const ColumnProfile& own) {
                return own.heading.contains(perPack) && subjectOfTitle(own.heading) != Subject::Cost ? 1 : 0;
            });
        if (listsKnownProducts() && !leavesOut(TableKind::Suppliers, {roles::supplier}))
            return ListFit::Clear;
        if (leavesOut(TableKind::Consumers, {"mean"}) || leavesOut(TableKind::Suppliers, {"stock"}))
            return ListFit::Lacking;
        return has("size") || has("pack") ? ListFit::Clear : ListFit::Possible;
    }

    [[nodiscard]] bool listsKnownProducts() const
    {
        const int names = layout_.column(roles::product).value_or(0);
        int known = 0;
        for (int row = layout_.headerRow + 1; row < grid_.rowCount() && row <= caps::products; ++row)
            known += clues_.names().products.has(grid_.text(row, names)) ? 1 : 0;
        return known > 0 && columns_[names].isMostly(known) && !columns_[names].repeats();
    }

    /// With costs or stocks beside it, a limit is that of one product's routes or suppliers.
    [[nodiscard]] ListFit completeLimits() const
    {
        if (!has(roles::limit) || !(has(roles::supplier) || has(roles::consumer)) ||
            leavesOut(TableKind::Costs, {fields::cost.key}) || leavesOut(TableKind::Consumers, {"mean"}))
            return ListFit::Lacking;
        const bool isAlone = std::ranges::count_if(columns_, &ColumnProfile::holdsNumbers) == 1 ||
                             profileOf(roles::supplier).holdsNumbers() ||
                             profileOf(roles::consumer).holdsNumbers();
        return groundOf(roles::limit) >= Ground::Heading && isAlone ? ListFit::Clear : ListFit::Possible;
    }

    ListFit completeLinks()
    {
        for (const std::string_view end : {roles::linkFrom, roles::linkTo})
            if (const std::vector<int> named = bestFree([](const ColumnProfile& own) {
                    return own.holdsWords() && own.isMostly(own.consumers) ? 1 : 0;
                });
                !has(end) && !named.empty())
                assign(named.front(), end, Ground::Guess);
        if (!has(roles::linkFrom) || !has(roles::linkTo))
            return ListFit::Lacking;
        // The shares that suppliers have in a consumer are no links.
        if (const ColumnProfile& from = profileOf(roles::linkFrom); from.suppliers > from.consumers)
            return ListFit::Lacking;
        // The only numbers between two consumers may as well be distances.
        return has(roles::linkShare)                 ? ListFit::Clear
               : assignOnlyNumbers(roles::linkShare) ? ListFit::Possible
                                                     : ListFit::Lacking;
    }

    void findPeriod()
    {
        const auto isDated = [this](int column) {
            return layout_.roles[column] == roles::period && columns_[column].holdsDates();
        };
        for (int column = 0; column < std::ssize(columns_); ++column)
            if (isDated(column))
                return;
        // "KW" beside "Jahr".
        for (const int column : bestFree([](const ColumnProfile& own) {
                 return wordsOfLabel(own.heading).size() == 1 && !isPeriodLabel(own.heading) &&
                                isPeriodLabel(own.heading + " 1")
                            ? 1
                            : 0;
             }))
            if (groundOf(roles::period) != Ground::User && columns_[column].heading.size() > 1 &&
                !columns_[column].holdsDates())
                assign(column, roles::period, Ground::Heading);
        const std::vector<int> best = bestFree([](const ColumnProfile& own) {
            // Demand arises when it is ordered.
            static const QRegularExpression later("ship|deliver|due|birth",
                                                  QRegularExpression::CaseInsensitiveOption);
            const bool saysDate = wordsOfLabel(own.heading).contains("date");
            return (own.holdsDates() ? 4 : 0) + (saysDate ? (own.heading.contains(later) ? 1 : 2) : 0);
        });
        if (!best.empty() && groundOf(roles::period) != Ground::User)
            assign(best.front(), roles::period, Ground::Guess);
    }

    ListFit completeHistory()
    {
        findPeriod();
        findNames(roles::consumer, &ColumnProfile::consumers);
        // "Sales" and "Amount" may be money, and give way to a heading that speaks of units.
        const auto score = [this](const ColumnProfile& own) {
            return quantityScore(own.heading) - (has(roles::quantity) ? 1 : 0);
        };
        if (groundOf(roles::quantity) < Ground::Heading)
            assignNumbers(roles::quantity, Ground::Guess, score);
        if (!has(roles::consumer)) {
            const std::vector<int> named = bestFree([](const ColumnProfile& own) {
                return own.repeats() && partyOfLabel(own.heading) == Party::Consumers ? 1 : 0;
            });
            if (named.size() == 1)
                assign(named.front(), roles::consumer, Ground::Guess);
        }
        if (!has(roles::consumer))
            return has(roles::period) && has(roles::quantity) ? ListFit::Possible : ListFit::Lacking;
        const bool hasQuantity = has(roles::quantity);
        if (!has(roles::period))
            if (const auto labels = bestFree(
                    [](const ColumnProfile& own) { return own.holdsWords() && own.repeats() ? 1 : 0; });
                labels.size() == 1 && profileOf(roles::consumer).repeats())
                assign(labels.front(), roles::period, Ground::Guess);
        if (!hasQuantity)
            assignOnlyNumbers(roles::quantity);
        const bool isDated = has(roles::period) && (groundOf(roles::period) != Ground::Guess ||
                                                    !profileOf(roles::period).holdsWords());
        if (isDated && (hasQuantity || profileOf(roles::consumer).repeats()))
            return ListFit::Clear;
        return has(roles::period) || hasQuantity ? ListFit::Possible : ListFit::Lacking;
    }

    const Grid& grid_;
    const std::vector<ColumnProfile>& columns_;
    const KindDescription& kind_;
    Clues& clues_;
    Layout layout_;
    std::vector<Ground> grounds_;
    bool hasLetters_;
};

} // namespace

ListReading readAsList(const Survey& survey, TableKind kind, Clues& clues)
{
    return ListLayouter(survey, kind, clues).read(survey.block);
}

} // namespace stochtrans

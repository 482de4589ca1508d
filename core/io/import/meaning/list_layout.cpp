#include "core/io/import/meaning/layouts.h"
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

/// A column of a list, with the role that it has so far.
struct ListColumn : ColumnProfile {
    bool isHeadedByName = false; ///< Then it belongs to a matrix.
    std::string_view role = roles::ignored;
    Ground ground = Ground::None;

    void assign(std::string_view newRole, Ground newGround)
    {
        role = newRole;
        ground = newGround;
    }
};

class ListLayouter {
public:
    ListLayouter(const Survey& survey, TableKind kind, Clues& clues)
        : survey_(survey), kind_(describe(kind)), known_(clues.names())
    {
        for (int index = 0; index < std::ssize(survey.columns); ++index) {
            const ColumnProfile& own = survey.columns[index];
            columns_.push_back({own, isHeadedByName(own)});
            if (const auto role = clues.chosenRole(
                    kind, own.heading, survey.grid().isTurned() ? std::nullopt : std::optional(index)))
                columns_.back().assign(
                    std::ranges::count(kind_.list, *role, &ColumnRole::key) > 0 ? *role : roles::ignored,
                    Ground::User);
        }
    }

    ListReading read()
    {
        followHeadings(false);
        // Beside a column of consumers, "Quantity" heads the quantities even if a site has that name.
        if ((has(roles::consumer) && (kind_.kind == TableKind::History || has(roles::supplier))) ||
            (has(roles::linkFrom) && has(roles::linkTo)))
            followHeadings(true);
        const ListFit fit = complete();
        const Grid& grid = survey_.grid();
        ImportTable table = survey_.block.table(
            kind_.kind, {survey_.header, false, std::vector(grid.columnCount(), roles::ignored)});
        for (int index = 0; index < std::ssize(columns_); ++index) {
            const ListColumn& own = columns_[index];
            table.layout.roles[index] = own.role;
            if (own.ground == Ground::Guess ||
                (own.ground == Ground::Fallback && own.role == roles::quantity))
                table.notes
                    << QStringLiteral("took %1 for \"%2\"")
                           .arg(own.heading.isEmpty() ? grid.columnName(index) : quotation(own.heading),
                                toQt(std::ranges::find(kind_.list, own.role, &ColumnRole::key)->label));
        }
        return {std::move(table), fit};
    }

private:
    using Score = std::function<int(const ColumnProfile&)>;

    [[nodiscard]] bool has(std::string_view role) const
    {
        return std::ranges::count(columns_, role, &ListColumn::role) > 0;
    }
    [[nodiscard]] Ground groundOf(std::string_view role) const
    {
        return has(role) ? profileOf(role).ground : Ground::None;
    }

    /// The first column with the role, or else the first of all.
    [[nodiscard]] const ListColumn& profileOf(std::string_view role) const
    {
        const auto found = std::ranges::find(columns_, role, &ListColumn::role);
        return found != columns_.end() ? *found : columns_.front();
    }

    /// Finds by their contents the columns that no heading names.
    ListFit complete()
    {
        const TableKind kind = kind_.kind;
        if (kind == TableKind::Suppliers || kind == TableKind::Consumers)
            return completeSites();
        if (kind == TableKind::History)
            return completeHistory();
        if (kind == TableKind::Costs || kind == TableKind::Plan)
            return completeRoutes();
        if (kind == TableKind::Products)
            return completeProducts();
        if (kind == TableKind::Limits)
            return completeLimits();
        if (kind == TableKind::Locations)
            return completeLocations();
        if (listsLinks(kind))
            return completeLinks();
        if (kind == TableKind::Events)
            findPeriod();
        const auto isThere = [this](const ColumnRole& role) { return has(role.key); };
        return std::ranges::all_of(kind_.list, isThere) ? ListFit::Clear : ListFit::Lacking;
    }

    [[nodiscard]] bool isHeadedByName(const ColumnProfile& own) const
    {
        return !kind_.matrix.empty() && !own.holdsWords() &&
               (known_.has(own.heading) ||
                (kind_.kind == TableKind::History && known_.consumers.has(withoutMeasure(own.heading))));
    }

    void release(std::string_view role)
    {
        for (ListColumn& own : columns_)
            if (own.role == role)
                own.assign(roles::ignored, Ground::None);
    }

    /// The columns without a role that have the highest score above zero.
    std::vector<ListColumn*> bestFree(const Score& score)
    {
        std::vector<ListColumn*> best;
        int highest = 1;
        for (ListColumn& own : columns_) {
            const int points =
                own.ground != Ground::None || own.filled == 0 || own.isHeadedByName ? 0 : score(own);
            if (points > highest)
                best.clear();
            highest = std::max(highest, points);
            if (points == highest)
                best.push_back(&own);
        }
        return best;
    }

    /// Gives the role to the first of those.
    void assignFirst(std::string_view role, Ground ground, const Score& score)
    {
        if (const std::vector<ListColumn*> best = bestFree(score); !best.empty())
            best.front()->assign(role, ground);
    }

    /// Moves the role to the one column that scores highest. Returns whether there is one.
    bool guess(std::string_view role, const Score& score)
    {
        const std::vector<ListColumn*> best = bestFree(score);
        if (best.size() == 1) {
            release(role);
            best.front()->assign(role, Ground::Guess);
        }
        return best.size() == 1;
    }

    bool assignNumbers(std::string_view role, const Score& score)
    {
        return guess(role, [&](const ColumnProfile& own) { return own.holdsAmounts() ? score(own) : 0; });
    }

    bool assignOnlyNumbers(std::string_view role)
    {
        return assignNumbers(role, [role](const ColumnProfile& own) {
            return role == fields::cost.key || !isNoQuantity(own.heading);
        });
    }

    /// Two columns under equally good headings both get the role, for the reader to report.
    void followHeadings(bool evenIfNames)
    {
        std::vector<std::pair<ListColumn*, HeadingMatch>> matches;
        for (ListColumn& own : columns_)
            if (own.ground == Ground::None && !own.heading.isEmpty() && (!own.isHeadedByName || evenIfNames))
                if (const auto match = roleOfHeading(own.heading, kind_.list))
                    matches.emplace_back(&own, *match);
        for (const Ground ground : {Ground::Heading, Ground::Fallback})
            for (const auto& [own, match] : matches)
                if (match.isFallback == (ground == Ground::Fallback) && groundOf(match.role) <= ground)
                    own->assign(match.role, ground);
    }

    /// A column of known names has the role, whatever the headings say.
    void findNames(std::string_view role, int ColumnProfile::*count)
    {
        if (groundOf(role) == Ground::User)
            return;
        // Without a heading, words come before numbers, which may be quantities.
        ListColumn* best = nullptr;
        std::pair highest(0.5, true);
        for (ListColumn& own : columns_) {
            const bool isHeaded = own.role == role;
            const bool holdsOtherNames = (own.role == roles::supplier && own.isMostly(own.suppliers)) ||
                                         (own.role == roles::consumer && own.isMostly(own.consumers));
            const std::pair score(own.*count / std::max(1.0, 1.0 * own.filled), isHeaded);
            if (score > highest &&
                (isHeaded || (own.ground != Ground::User && own.holdsWords() && !holdsOtherNames))) {
                best = &own;
                highest = score;
            }
        }
        if (best != nullptr) {
            const Ground ground = best->role == role ? best->ground : Ground::Guess;
            release(role);
            best->assign(role, ground);
        } else if (!has(role)) {
            assignFirst(role, Ground::Guess,
                        [&](const ColumnProfile& own) { return own.*count == own.filled && !own.isIndex(); });
        }
    }

    /// Suppliers and consumers may head their names with anything, such as "Name", "City" or "Stock (t)". A
    /// town is an address only beside them.
    void adoptNames(std::string_view role)
    {
        for (const std::string_view address : {roles::town, roles::state, roles::country})
            if (groundOf(address) != Ground::User)
                release(address);
        std::vector<ListColumn*> best = bestFree([](const ColumnProfile& own) {
            const bool isName = own.heading.compare("name", Qt::CaseInsensitive) == 0;
            return isName ? 5 : own.holdsDates() ? 0 : own.holdsWords() ? (own.repeats() ? 3 : 4) : 1;
        });
        const auto first =
            std::ranges::find_if(columns_, [](const ListColumn& own) { return own.filled > 0; });
        if (first != columns_.end() && first->numbers == 0 && !first->repeats() &&
            first->ground != Ground::User && (best.empty() || !best.front()->holdsWords()))
            best = {&*first};
        if (!best.empty())
            best.front()->assign(role, Ground::Fallback);
        followHeadings(false);
    }

    /// With stocks, demands or other amounts, it is rather a list of suppliers or consumers.
    ListFit completeLocations()
    {
        if (!has(roles::town) && !(has("latitude") && has("longitude")))
            return ListFit::Lacking;
        if (!has(roles::site))
            assignFirst(roles::site, Ground::Heading, [](const ColumnProfile& own) {
                if (own.isMostly(own.suppliers + own.consumers) && !own.isIndex())
                    return 2;
                return partyOfLabel(own.heading) ? 1 : 0;
            });
        if (!has(roles::site))
            adoptNames(roles::site);
        if (!has(roles::site) || !(has(roles::town) || has("latitude")) || profileOf(roles::site).repeats())
            return ListFit::Lacking;
        const Score amounts = [](const ColumnProfile& own) {
            const bool isField = fieldRoleOf(own.heading, TableKind::Suppliers) ||
                                 fieldRoleOf(own.heading, TableKind::Consumers) ||
                                 subjectOfTitle(own.heading) == Subject::Cost;
            return isField || (own.holdsAmounts() && !isNoQuantity(own.heading));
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
            adoptNames(names);
        if (!has(names))
            return ListFit::Lacking;
        const auto hasAny = [this](std::initializer_list<std::string_view> keys) {
            return std::ranges::any_of(keys, [this](std::string_view key) { return has(key); });
        };
        if (!hasAny({amount, "value", "type"}))
            assignNumbers(amount, [&](const ColumnProfile& own) {
                return marginOfLabel(own.heading).margin == (isSuppliers ? Margin::Stock : Margin::Demand);
            });
        const auto values = std::ranges::count_if(columns_, [&](const ListColumn& own) {
            return own.role != roles::ignored && own.role != names && !tellsLocation(own.role);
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
        const Subject subject = kind_.kind == TableKind::Plan ? Subject::Plan : Subject::Cost;
        const auto says = [subject](const ColumnProfile& own) {
            return subjectOfTitle(own.heading) == subject;
        };
        if (has(value) || assignNumbers(value, says))
            return ListFit::Clear;
        assignOnlyNumbers(value);
        return ListFit::Possible;
    }

    /// Whether a column that has no role here would have one of these in another kind of list.
    [[nodiscard]] bool leavesOut(TableKind kind, std::initializer_list<std::string_view> keys) const
    {
        return std::ranges::any_of(columns_, [&](const ListColumn& own) {
            const auto match = roleOfHeading(own.heading, describe(kind).list);
            return match && own.ground == Ground::None && std::ranges::count(keys, match->role) > 0;
        });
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
            assignNumbers("pack", [](const ColumnProfile& own) {
                return own.heading.contains(perPack) && subjectOfTitle(own.heading) != Subject::Cost;
            });
        if (listsKnownProducts() && !leavesOut(TableKind::Suppliers, {roles::supplier}))
            return ListFit::Clear;
        if (leavesOut(TableKind::Consumers, {"mean"}) || leavesOut(TableKind::Suppliers, {"stock"}))
            return ListFit::Lacking;
        return has("size") || has("pack") ? ListFit::Clear : ListFit::Possible;
    }

    [[nodiscard]] bool listsKnownProducts() const
    {
        const ListColumn& names = profileOf(roles::product);
        const auto column = static_cast<int>(&names - columns_.data());
        int known = 0;
        for (int row = survey_.header + 1; row < survey_.grid().rowCount() && row <= caps::products; ++row)
            known += known_.products.has(survey_.grid().text(row, column)) ? 1 : 0;
        return known > 0 && names.isMostly(known) && !names.repeats();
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
            if (!has(end))
                assignFirst(end, Ground::Guess, [](const ColumnProfile& own) {
                    return own.holdsWords() && own.isMostly(own.consumers);
                });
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
        const auto isDated = [](const ListColumn& own) {
            return own.role == roles::period && own.holdsDates();
        };
        if (groundOf(roles::period) == Ground::User || std::ranges::any_of(columns_, isDated))
            return;
        // "KW" beside "Jahr".
        const Score countsPeriods = [](const ColumnProfile& own) {
            return own.heading.size() > 1 && !own.holdsDates() && wordsOfLabel(own.heading).size() == 1 &&
                   !isPeriodLabel(own.heading) && isPeriodLabel(own.heading + " 1");
        };
        for (ListColumn* own : bestFree(countsPeriods))
            own->assign(roles::period, Ground::Heading);
        assignFirst(roles::period, Ground::Guess, [](const ColumnProfile& own) {
            // Demand arises when it is ordered.
            static const QRegularExpression later("ship|deliver|due|birth",
                                                  QRegularExpression::CaseInsensitiveOption);
            const bool saysDate = wordsOfLabel(own.heading).contains("date");
            return (own.holdsDates() ? 4 : 0) + (saysDate ? (own.heading.contains(later) ? 1 : 2) : 0);
        });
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
            assignNumbers(roles::quantity, score);
        if (!has(roles::consumer))
            guess(roles::consumer, [](const ColumnProfile& own) {
                return own.repeats() && partyOfLabel(own.heading) == Party::Consumers;
            });
        if (!has(roles::consumer))
            return has(roles::period) && has(roles::quantity) ? ListFit::Possible : ListFit::Lacking;
        const bool hasQuantity = has(roles::quantity);
        if (!has(roles::period) && profileOf(roles::consumer).repeats())
            guess(roles::period, [](const ColumnProfile& own) { return own.holdsWords() && own.repeats(); });
        if (!hasQuantity)
            assignOnlyNumbers(roles::quantity);
        const bool isDated = has(roles::period) && (groundOf(roles::period) != Ground::Guess ||
                                                    !profileOf(roles::period).holdsWords());
        if (isDated && (hasQuantity || profileOf(roles::consumer).repeats()))
            return ListFit::Clear;
        return has(roles::period) || hasQuantity ? ListFit::Possible : ListFit::Lacking;
    }

    const Survey& survey_;
    const KindDescription& kind_;
    const KnownNames& known_;
    std::vector<ListColumn> columns_;
};

} // namespace

ListReading readAsList(const Survey& survey, TableKind kind, Clues& clues)
{
    return ListLayouter(survey, kind, clues).read();
}

} // namespace stochtrans

#include "core/validation/findings.h"

#include "core/project/input_error.h"
#include "core/project/shared_limits.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace stochtrans {
namespace {

/// A paste into the wrong table can spoil a million cells; no one reads further than this.
constexpr std::size_t mostShown = 1000;

std::string lowerCase(std::string_view label)
{
    std::string text(label);
    if (!text.empty())
        text.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(text.front())));
    return text;
}

} // namespace

std::string describe(const Outline& outline, const Place& place)
{
    const auto supplier = [&](int i) { return inQuotes(outline.suppliers[i].name); };
    const auto consumer = [&](int j) { return inQuotes(outline.consumers[j].name); };
    switch (place.section) {
    case Section::Suppliers:
        return place.row ? fmt::format("Supplier {} (row {})", supplier(*place.row), *place.row + 1)
                         : "Suppliers";
    case Section::Consumers:
        return place.row ? fmt::format("Consumer {} (row {})", consumer(*place.row), *place.row + 1)
                         : "Consumers";
    case Section::Routes:
        if (place.row && place.column)
            return fmt::format("Route from {} to {}", supplier(*place.row), consumer(*place.column));
        return "Routes";
    case Section::Correction: {
        const std::string_view gap = place.key == fields::surplusCorrection.key ? "Surplus" : "Shortage";
        if (!place.row || !place.column)
            return fmt::format("{} links", gap);
        return fmt::format("{} link from {} to {}", gap, consumer(*place.column),
                           *place.row == *place.column ? "itself" : consumer(*place.row));
    }
    case Section::Correlation:
        if (place.row && place.column)
            return fmt::format("Correlation, row {}, column {}", consumer(*place.row),
                               consumer(*place.column));
        return "Correlation";
    case Section::History:
        return (place.column ? "History of " + consumer(*place.column) : "History") +
               (place.row ? fmt::format(", period {}", *place.row + 1) : "");
    case Section::Products:
        return "Products";
    case Section::Limits:
        return "Limits";
    case Section::Solver:
        return "Solver settings";
    case Section::File:
        break;
    }
    return "Scenario";
}

std::vector<Problem> ofProduct(std::vector<Problem> problems, const Outline& outline, int product,
                               std::string_view name)
{
    for (Problem& problem : outline.listsProducts ? problems : std::span<Problem>()) {
        problem.place.product = product;
        problem.message = fmt::format("Product {}: {}", inQuotes(name), problem.message);
    }
    return problems;
}

std::string Findings::nameOf(const Place& place) const
{
    if (place.row && place.section == Section::Products && project_ != nullptr)
        return fmt::format("Product {} (row {})", inQuotes(project_->products[*place.row].name),
                           *place.row + 1);
    if (place.row && place.section == Section::Limits)
        return fmt::format("Limit {} (row {})", routesOf(outline_, limits_[*place.row]), *place.row + 1);
    return describe(outline_, place);
}

void Findings::addUnlisted(const Findings& other)
{
    errors_.count += other.errors_.count - other.errors_.shown.size();
    warnings_.count += other.warnings_.count - other.warnings_.shown.size();
}

void Findings::add(Problem problem)
{
    List& list = problem.severity == Severity::Error ? errors_ : warnings_;
    if (++list.count <= mostShown)
        list.shown.push_back(std::move(problem));
}

void Findings::add(List& list, const Place& place, std::string_view cause, Remedy remedy)
{
    if (++list.count <= mostShown)
        list.shown.push_back({list.severity, place, fmt::format("{}: {}.", nameOf(place), cause), remedy});
}

void Findings::error(const Place& place, std::string_view cause, Remedy remedy)
{
    add(errors_, place, cause, remedy);
}

void Findings::refuse(const Place& place, std::string_view message)
{
    add({Severity::Error, place, std::string(message)});
}

void Findings::warn(const Place& place, std::string_view cause, Remedy remedy)
{
    add(warnings_, place, cause, remedy);
}

bool Findings::checkNumber(const Place& place, std::string_view label, double value, Range range)
{
    auto fault = rangeFault(value, range);
    if (!fault)
        return true;
    if (const auto text = project_ != nullptr ? unreadableText(*project_, value) : std::nullopt)
        fault = "must be a number, not the text " + inQuotes(*text);
    error(place, fmt::format("the {} {}", lowerCase(label), *fault));
    return false;
}

std::vector<Problem> Findings::listed() const
{
    std::vector<Problem> all = errors_.shown;
    all.insert(all.end(), warnings_.shown.begin(), warnings_.shown.end());
    return all;
}

std::vector<Problem> Findings::problems() const
{
    std::vector<Problem> all;
    for (const List* list : {&errors_, &warnings_}) {
        all.insert(all.end(), list->shown.begin(), list->shown.end());
        if (list->count > list->shown.size())
            all.push_back(generalProblem(
                fmt::format("{} more are not listed.", list->count - list->shown.size()), list->severity));
    }
    return all;
}

} // namespace stochtrans

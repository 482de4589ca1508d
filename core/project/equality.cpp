#include "core/project/equality.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace stochtrans {

namespace {

template <typename Value>
bool isSame(const Value& a, const Value& b)
{
    if constexpr (std::is_same_v<Value, double> || std::is_same_v<Value, std::optional<double>>)
        return isSameNumber(a, b);
    else if constexpr (std::is_same_v<Value, std::vector<double>>)
        return sameNumbers(a, b);
    else
        return a == b;
}

template <typename Holder, typename... Members>
bool agreeIn(const Holder& a, const Holder& b, Members... members)
{
    return (isSame(a.*members, b.*members) && ...);
}

bool agreeInInputs(const ProductInput& a, const ProductInput& b)
{
    using P = ProductInput;
    return agreeIn(a, b, &P::name, &P::size, &P::pack, &P::shipsUnsold, &P::supplies, &P::needs, &P::tables,
                   &P::events);
}

/// In all that holds for each product.
bool agreeInShared(const Project& a, const Project& b)
{
    using P = Project;
    return static_cast<const Outline&>(a) == static_cast<const Outline&>(b) &&
           agreeIn(a, b, &P::tariff, &P::wholeUnits, &P::pack, &P::calendar, &P::historyWeights,
                   &P::zerosAreClosed, &P::tables);
}

/// The payload of a NaN says which text it stands for.
bool isSameValue(double a, double b)
{
    const auto payload = [](double value) {
        return static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(value));
    };
    return a == b || (std::isnan(a) && std::isnan(b) && payload(a) == payload(b));
}

} // namespace

bool isSameNumber(std::optional<double> a, std::optional<double> b)
{
    return a && b ? isSameValue(*a, *b) : a == b;
}

bool sameNumbers(std::span<const double> a, std::span<const double> b)
{
    // Nearly always the bytes are the same too, which is far quicker to see.
    return a.size() == b.size() && (a.empty() || std::memcmp(a.data(), b.data(), a.size_bytes()) == 0 ||
                                    std::ranges::equal(a, b, isSameValue));
}

bool haveSameInputs(const Project& a, const Project& b)
{
    return agreeInShared(a, b) && agreeIn(a, b, &Project::limits, &Project::importChoices) &&
           std::ranges::equal(a.products, b.products, agreeInInputs);
}

bool haveSameInputs(const Project& a, const Project& b, int product)
{
    return agreeInInputs(a.products[product], b.products[product]) && agreeInShared(a, b);
}

bool Project::operator==(const Project& other) const
{
    return haveSameInputs(*this, other) &&
           agreeIn(*this, other, &Project::unreadableEntries, &Project::pins) &&
           std::ranges::equal(products, other.products, {}, &ProductInput::ownPlan, &ProductInput::ownPlan);
}

bool ProductInput::operator==(const ProductInput& other) const
{
    return agreeInInputs(*this, other) && ownPlan == other.ownPlan;
}

bool PinnedPlan::operator==(const PinnedPlan& other) const
{
    return name == other.name && isSolvers == other.isSolvers &&
           (project == other.project || *project == *other.project);
}

bool Supply::operator==(const Supply& other) const
{
    return agreeIn(*this, other, &Supply::stock, &Supply::shipAll, &Supply::holdingCost);
}

bool Need::operator==(const Need& other) const
{
    using T = Need;
    return agreeIn(*this, other, &T::demand, &T::shortagePenalty, &T::surplusPenalty, &T::serviceLevel,
                   &T::records, &T::events, &T::onHand);
}

bool Matrix::operator==(const Matrix& other) const
{
    return agreeIn(*this, other, &Matrix::table, &Matrix::links, &Matrix::common);
}

bool Table::operator==(const Table& other) const
{
    return agreeIn(*this, other, &Table::rows_, &Table::columns_, &Table::values_);
}

bool Demand::operator==(const Demand& other) const
{
    using T = Demand;
    return agreeIn(*this, other, &T::type, &T::value, &T::mean, &T::sd, &T::min, &T::mode, &T::max, &T::shape,
                   &T::scale, &T::values, &T::probabilities);
}

bool Location::operator==(const Location& other) const
{
    return agreeIn(*this, other, &Location::latitude, &Location::longitude);
}

bool Supplier::operator==(const Supplier& other) const
{
    using T = Supplier;
    return agreeIn(*this, other, &T::name, &T::stock, &T::shipAll, &T::holdingCost, &T::location);
}

bool Consumer::operator==(const Consumer& other) const
{
    using T = Consumer;
    return agreeIn(*this, other, &T::name, &T::demand, &T::shortagePenalty, &T::surplusPenalty,
                   &T::serviceLevel, &T::records, &T::events, &T::onHand, &T::location);
}

bool Link::operator==(const Link& other) const
{
    return agreeIn(*this, other, &Link::row, &Link::column, &Link::value);
}

bool Correlation::operator==(const Correlation& other) const
{
    return agreeIn(*this, other, &Correlation::common, &Correlation::matrix);
}

bool Product::operator==(const Product& other) const
{
    using T = Product;
    return agreeIn(*this, other, &T::name, &T::size, &T::pack, &T::suppliers, &T::consumers, &T::routes,
                   &T::correction, &T::correlation, &T::events, &T::ownPlan, &T::shipsUnsold);
}

bool Limit::operator==(const Limit& other) const
{
    return agreeIn(*this, other, &Limit::supplier, &Limit::consumer, &Limit::load);
}

bool Tariff::operator==(const Tariff& other) const
{
    return agreeIn(*this, other, &Tariff::rate, &Tariff::detour);
}

bool Scenario::operator==(const Scenario& other) const
{
    using T = Scenario;
    return agreeIn(*this, other, &T::name, &T::notes, &T::quantityUnit, &T::currency, &T::suppliers,
                   &T::consumers, &T::routes, &T::correction, &T::correlation, &T::historyWeights,
                   &T::wholeUnits, &T::solver, &T::unreadableEntries, &T::meetDemand, &T::importChoices,
                   &T::calendar, &T::zerosAreClosed, &T::pack, &T::products, &T::limits, &T::tariff,
                   &T::ownPlan, &T::pins);
}

} // namespace stochtrans

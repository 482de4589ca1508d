#pragma once

#include <stochtrans/scenario.h>

#include <memory>

namespace stochtrans {

/// A supplier or a consumer, apart from any product.
struct Site {
    std::string name = {};
    std::optional<Location> location = {};

    bool operator==(const Site&) const = default;
};

/// One product at one supplier. The members are those of the public Supplier.
struct Supply {
    double stock = 0;
    bool shipAll = true;
    double holdingCost = 0;

    bool operator==(const Supply& other) const;
};

/// One product at one consumer. The members are those of the public Consumer.
struct Need {
    Demand demand = {};
    double shortagePenalty = 0;
    double surplusPenalty = 0;
    std::optional<double> serviceLevel = {};
    std::vector<double> records = {};
    std::vector<Event> events = {};
    double onHand = 0;

    bool operator==(const Need& other) const;
};

/// The entries of a TableField, in the form in which they were given. An empty one takes the field's default.
struct Matrix {
    Table table = {};
    std::vector<Link> links = {}; ///< Of a correction, instead of a table.
    double common = 0;            ///< Of the correlation, instead of a table.

    [[nodiscard]] bool empty() const { return table.empty() && links.empty() && common == 0; }
    bool operator==(const Matrix& other) const;
};

/// fields.h describes each.
struct Tables {
    Matrix cost = {};
    Matrix costSd = {};
    Matrix capacity = {};
    Matrix yield = {};
    Matrix minimum = {};
    Matrix locked = {};
    Matrix shortage = {};
    Matrix surplus = {};
    Matrix correlation = {};

    bool operator==(const Tables&) const = default;
};

struct ProductInput {
    std::string name = {};
    double size = 1;
    std::optional<double> pack = {};   ///< None for that of the project.
    bool shipsUnsold = false;          ///< Whether it may go to consumers where it has never sold.
    std::vector<Supply> supplies = {}; ///< One for each supplier...
    std::vector<Need> needs = {};      ///< ...and consumer.
    Tables tables = {};                ///< For each that is empty, the project's holds.
    std::vector<Event> events = {};    ///< Further dates of the calendar's events.
    std::vector<Shipment> ownPlan = {};

    bool operator==(const ProductInput& other) const;
};

/// What preparing a project leaves as it is, and all that is needed to put names to a plan.
struct Outline {
    std::string name;
    std::string notes;
    std::string quantityUnit;
    std::string currency;
    std::vector<Site> suppliers;
    std::vector<Site> consumers;
    SolverOptions solver;
    bool meetDemand = false;
    /// Whether files, tables and results speak of products. If not, there is one, which has nothing of its
    /// own but its supplies, its needs and the user's plan, and which may go to any consumer.
    bool listsProducts = false;

    [[nodiscard]] int supplierCount() const { return static_cast<int>(suppliers.size()); }
    [[nodiscard]] int consumerCount() const { return static_cast<int>(consumers.size()); }
    bool operator==(const Outline&) const = default;
};

struct Project;

/// A project that never changes, and so can be read from any thread.
using Snapshot = std::shared_ptr<const Project>;

struct PinnedPlan {
    std::string name = {};
    Snapshot project = {}; ///< Without pins, and with the plan as its own plan. Never null.
    bool isSolvers = true;

    bool operator==(const PinnedPlan& other) const;
};

/// The input as the user gave it: it may have errors, dates, and costs by distance. prepare() makes it fit to
/// be solved. Members without a comment are those of the public Scenario.
struct Project : Outline {
    std::vector<ProductInput> products = std::vector<ProductInput>(1); ///< Never empty.
    Tables tables;                                                     ///< Those that the products share.
    std::vector<Limit> limits;
    std::optional<Tariff> tariff;
    bool wholeUnits = false;
    std::optional<double> pack;
    Calendar calendar;
    std::vector<double> historyWeights;
    bool zerosAreClosed = false;
    std::vector<std::string> importChoices;
    std::vector<std::string> unreadableEntries;
    std::vector<PinnedPlan> pins;

    [[nodiscard]] int productCount() const { return static_cast<int>(products.size()); }
    bool operator==(const Project& other) const;
};

} // namespace stochtrans

#pragma once

// The steps of validate().

#include "core/project/field_types.h"
#include "core/validation/findings.h"

#include <utility>

namespace stochtrans {

/// The problems of one product.
class ProductFindings : public Findings {
public:
    ProductFindings(Findings empty, const ProductView& product)
        : Findings(std::move(empty)), product_(product)
    {
    }

    [[nodiscard]] const ProductView& product() const { return product_; }

private:
    ProductView product_;
};

// Of what the products share.

/// The names of the suppliers, the consumers and any products, and the fields of those.
void checkNames(Findings& findings, const Project& project);
/// Returns whether the products fit the sites, each other and the caps, so that they can be looked at.
bool checkShapes(Findings& findings, const Project& project);
/// The weights and the dates.
void checkPeriods(Findings& findings, const Project& project);
/// The locations and the tariff.
void checkLocations(Findings& findings, const Project& project);
/// Last of all.
void checkLimits(Findings& findings, const Project& project);

// Of one product.

/// Its events, and that it has a record before the date to plan for.
void checkCalendar(Findings& findings, const Project& project, int product);
void checkRows(ProductFindings& findings);
/// Of one consumer; checkRows() calls it.
void checkRecords(ProductFindings& findings, int consumer);
void checkLengths(ProductFindings& findings);
void checkTables(ProductFindings& findings);
/// For a correction matrix whose table, if it has one, is sound. Returns whether it found no error.
bool checkLinks(ProductFindings& findings, const TableField& field);
/// Needs a product in which the checks above found no error.
void checkWhole(ProductFindings& findings);
/// Of the minimums, the packs and the stock that must leave; checkWhole() calls it.
void checkShipments(ProductFindings& findings);

/// The least and the most that a route can carry, in whole packs where the product has them.
[[nodiscard]] std::pair<double, double> rangeOfRoute(const ProductView& product, int i, int j);

} // namespace stochtrans

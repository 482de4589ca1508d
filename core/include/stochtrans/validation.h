#pragma once

#include <stochtrans/scenario.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace stochtrans {

enum class Severity { Error, Warning };
enum class Section {
    File,
    Suppliers,
    Consumers,
    Routes,
    Correction,
    Correlation,
    History,
    Solver,
    Products,
    Limits
};
/// A change that would end a problem, to be offered to the user. None is ever made unasked.
enum class Remedy { None, CloseRoute, RescaleProbabilities, NearestCorrelation, ScaleLinks };

/// A cell, row or table of a scenario. Rows and columns count from zero.
struct Place {
    Section section = Section::File;
    std::string key = {}; ///< The field's key in the scenario file, such as "stock".
    std::optional<int> row = {};
    std::optional<int> column = {};
    std::optional<int> product = {}; ///< None if the place is the same for all.

    bool operator==(const Place&) const = default;
};

struct Problem {
    Severity severity = Severity::Error;
    Place place = {};
    std::string message = {}; ///< A whole sentence that names the place and the cause.
    Remedy remedy = Remedy::None;
};

/// Bad input, or a scenario that has no feasible plan. what() gives one problem a line.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems);
    explicit InputError(const std::string& message);

    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

/// Every error and warning of the scenario, errors first.
[[nodiscard]] std::vector<Problem> validate(const Scenario& scenario);

} // namespace stochtrans

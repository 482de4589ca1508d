#pragma once

#include "core/project/fields.h"

#include <stochtrans/validation.h>

#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// A place in words, such as: Supplier "Seattle" (row 1).
[[nodiscard]] std::string describe(const Scenario& scenario, const Place& place);

/// Problems of the scenario of one product, as those of the whole.
[[nodiscard]] std::vector<Problem> ofProduct(std::vector<Problem> problems, const Scenario& scenario,
                                             int product);

/// The problems found in one scenario so far.
class Findings {
public:
    explicit Findings(const Scenario& scenario) : scenario_(scenario) {}

    /// `cause` follows the place and a colon, and has no full stop.
    void error(const Place& place, std::string_view cause, Remedy remedy = Remedy::None);
    void warn(const Place& place, std::string_view cause, Remedy remedy = Remedy::None);
    void add(Problem problem);
    /// Returns whether the value is in range, and reports it otherwise.
    bool checkNumber(const Place& place, std::string_view label, double value, Range range);

    [[nodiscard]] const Scenario& scenario() const { return scenario_; }
    [[nodiscard]] std::size_t errorCount() const { return errors_.count; }
    [[nodiscard]] std::vector<Problem> problems() const;

private:
    struct List {
        Severity severity;
        std::vector<Problem> shown = {};
        std::size_t count = 0;
    };
    void add(List& list, const Place& place, std::string_view cause, Remedy remedy);

    const Scenario& scenario_;
    List errors_{Severity::Error};
    List warnings_{Severity::Warning};
};

} // namespace stochtrans

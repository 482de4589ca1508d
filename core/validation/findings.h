#pragma once

#include "core/project/fields.h"
#include "core/project/product_view.h"

#include <stochtrans/validation.h>

#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// A place in words, such as: Supplier "Seattle" (row 1).
[[nodiscard]] std::string describe(const Outline& outline, const Place& place);

/// Problems of one product, as those of the whole. They name it where products are listed.
[[nodiscard]] std::vector<Problem> ofProduct(std::vector<Problem> problems, const Outline& outline,
                                             int product, std::string_view name);

/// The problems found so far.
class Findings {
public:
    explicit Findings(const Outline& outline, std::span<const Limit> limits = {})
        : outline_(outline), limits_(limits)
    {
    }
    /// It can then name products, and quote unreadable text.
    explicit Findings(const Project& project) : outline_(project), limits_(project.limits), project_(&project)
    {
    }

    /// `cause` follows the place and a colon, and has no full stop.
    void error(const Place& place, std::string_view cause, Remedy remedy = Remedy::None);
    void warn(const Place& place, std::string_view cause, Remedy remedy = Remedy::None);
    /// An error whose message is whole already.
    void refuse(const Place& place, std::string_view message);
    void add(Problem problem);
    /// Counts in those that were too many for the other to list.
    void addUnlisted(const Findings& other);
    /// Returns whether the value is in range, and reports it otherwise.
    bool checkNumber(const Place& place, std::string_view label, double value, Range range);

    [[nodiscard]] std::size_t errorCount() const { return errors_.count; }
    [[nodiscard]] std::vector<Problem> listed() const;
    /// Those, and how many more there are.
    [[nodiscard]] std::vector<Problem> problems() const;

private:
    struct List {
        Severity severity;
        std::vector<Problem> shown = {};
        std::size_t count = 0;
    };
    [[nodiscard]] std::string nameOf(const Place& place) const;
    void add(List& list, const Place& place, std::string_view cause, Remedy remedy);

    const Outline& outline_;
    std::span<const Limit> limits_;
    const Project* project_ = nullptr;
    List errors_{Severity::Error};
    List warnings_{Severity::Warning};
};

} // namespace stochtrans

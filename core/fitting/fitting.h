#pragma once

#include "core/project/product_view.h"
#include "core/support/interrupt.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace stochtrans {

struct Fit {
    Demand demand;
    /// Akaike's criterion; lower is better. Every family is scored by the probability that it gives to the
    /// same bins of the data, so a density is never compared with a probability mass.
    double aic = 0;
    /// The largest gap between the fitted and the observed distribution function.
    double distance = 0;
    /// Why the fit should not be trusted, as a clause; none for a good one.
    std::optional<std::string> doubt = {};
};

/// The suitable families fitted to a sample by maximum likelihood, best first. Empty for an empty sample.
[[nodiscard]] std::vector<Fit> fitFamilies(std::span<const double> sorted);

struct ConsumerFits {
    int consumer = 0;
    std::vector<double> sorted; ///< The records that were fitted.
    std::vector<Fit> fits;

    [[nodiscard]] bool fitsWell() const { return !fits.empty() && !fits.front().doubt; }
};

struct HistoryFits {
    std::vector<ConsumerFits> consumers; ///< Those that have records.
    Table correlation;                   ///< Valid, among those consumers; empty when they are too many.
    bool zerosAreClosedDays = false;
};

/// Periods without a record are left out, and so are zeros when they stand for closed days. The weights of
/// the periods count in the fits, but not in the correlation.
[[nodiscard]] HistoryFits fitHistory(const ProductView& product, bool zerosAreClosedDays,
                                     const Progress& progress = {});

/// Gives the consumers fitted demands, and keeps their records. `choices` holds an index into each
/// consumer's fits; one past the end is the history as it stands.
void applyFits(Project& project, int product, const HistoryFits& fits, std::span<const int> choices,
               bool withCorrelation);

} // namespace stochtrans

#pragma once

#include "core/io/import/meaning/findings.h"

#include <map>
#include <tuple>

namespace stochtrans {

/// The likeliest finding for each kind of table.
class Selection {
public:
    /// Two that are as likely and differ are logged as an error. The findings must outlive it.
    Selection(const BlockFindings& found, const Project& base, ImportLog& log);

    [[nodiscard]] const std::map<TableKind, const Finding*>& all() const { return picked_; }
    /// Null for none, here and below.
    [[nodiscard]] const Finding* picked(TableKind kind) const
    {
        return picked_.contains(kind) ? picked_.at(kind) : nullptr;
    }
    [[nodiscard]] const MatrixFrame* costFrame() const;

    /// The further parts of a history that is split over sheets or files, further lists of events, the second
    /// of a pair, and the margins that lists of sites need.
    [[nodiscard]] std::span<const Finding* const> sequels() const { return sequels_; }

private:
    /// What counts, the weightiest first: see rankOf().
    using Rank = std::tuple<Authority, bool, bool, bool, bool, bool, Evidence>;

    [[nodiscard]] bool fits(const Finding& own) const;
    [[nodiscard]] bool couldBe(const Finding& own, TableKind kind) const;
    [[nodiscard]] Rank rankOf(const Finding& own) const;
    [[nodiscard]] std::vector<const Finding*> best(TableKind kind, bool marginsOnly) const;
    void pick(TableKind kind, ImportLog& log);
    bool pickPair(TableKind kind);
    void dropStrayMatrix();
    void dropStrayHistory();
    void addMargin(TableKind kind);

    const BlockFindings& found_;
    bool hasConsumers_ = false;
    std::map<TableKind, const Finding*> picked_;
    std::vector<const Finding*> sequels_;
};

} // namespace stochtrans

#include "core/solver/feasible_directions/scaled_projection.h"

#include <Eigen/Cholesky>

#include <numeric>

namespace stochtrans {

namespace {

/// The search ends once it can gain no more than this share of what the step saves.
constexpr double dualGapShare = 1e-3;
/// Eight digits of a slope are all that the largest weights leave.
constexpr double squaredRoundOff = 1e-16;
/// A round that does not end the search changes the face, often by no more than a route.
constexpr int mostFaceRounds = 200;
/// A line search ends once the ascent has fallen to this share.
constexpr double flatShare = 0.1;
constexpr int mostLineTrials = 50;

Eigen::Map<const Eigen::VectorXd> vectorOf(const std::vector<double>& values)
{
    return {values.data(), std::ssize(values)};
}

Eigen::Map<const Eigen::MatrixXd> symmetricOf(const Table& table)
{
    return {table.values().data(), table.rows(), table.columns()};
}

/// Newton's method on the slopes at the end of the step. They are the dual variables of the problem, whose
/// dual function is concave, and quadratic for as long as the projection stays on one face.
class EndSlopeSearch {
public:
    EndSlopeSearch(Columns& columns, const Quadratic& cost, std::vector<double>& ends)
        : columns_(columns), cost_(cost), ends_(ends)
    {
    }

    ScaledOutcome run(const Interrupt& interrupt)
    {
        project();
        int rounds = 0;
        for (; rounds < mostFaceRounds && !isSettled(); ++rounds) {
            interrupt.check();
            const Table face = faceGram(columns_, consumerCount());
            if (!ascend((symmetricOf(cost_.compliance) + symmetricOf(face)).llt().solve(misses_)))
                break;
        }
        // Taken from the dual function, whose error is only the square of that in the end slopes.
        double saving = (vectorOf(cost_.slopes) - vectorOf(ends_)).dot(falls_ + misses_) / 2;
        for (const std::vector<Column>& own : columns_)
            for (const Column& column : own)
                saving += column.direction * column.gradient;
        return {saving, rounds};
    }

private:
    [[nodiscard]] int consumerCount() const { return cost_.compliance.rows(); }

    void project()
    {
        setGradients(columns_, ends_);
        for (std::vector<Column>& own : columns_)
            projectSupplier(own, std::nullopt);
        falls_ = vectorOf(deliveryFalls(columns_, consumerCount()));
        misses_ = symmetricOf(cost_.compliance) * (vectorOf(cost_.slopes) - vectorOf(ends_)) -
                  vectorOf(cost_.shifts) - falls_;
    }

    [[nodiscard]] bool isSettled() const
    {
        const Eigen::ArrayXd compliances = symmetricOf(cost_.compliance).diagonal();
        return (misses_.array().square() / compliances).sum() <=
               dualGapShare * (falls_.array().square() / compliances).sum() +
                   squaredRoundOff * (vectorOf(ends_).array().square() * compliances).sum();
    }

    /// How fast the ascent along a change of the end slopes is lost to the columns that are free.
    [[nodiscard]] double faceBend(const Eigen::VectorXd& change) const
    {
        double bend = 0;
        for (const std::vector<Column>& own : columns_) {
            double weights = 0;
            double sum = 0;
            for (const Column& column : own)
                if (const double rise = column.yield * change(column.consumer); column.isFree) {
                    weights += column.weight;
                    sum += column.weight * rise;
                    bend += column.weight * rise * rise;
                }
            bend -= weights > 0 ? sum * sum / weights : 0;
        }
        return bend;
    }

    /// Goes as far along the change as the dual function rises. Returns false if only round-off is left.
    bool ascend(const Eigen::VectorXd& change)
    {
        const double firstAscent = misses_.dot(change);
        if (!(firstAscent > 0))
            return false;
        const double ownBend = change.dot(symmetricOf(cost_.compliance) * change);
        const std::vector<double> start = ends_;
        double low = 0;
        double high = 1;
        double share = 1;
        for (int trial = 0; trial < mostLineTrials; ++trial) {
            for (int j = 0; j < consumerCount(); ++j)
                ends_[j] = start[j] + share * change(j);
            project();
            const double ascent = misses_.dot(change);
            if (ascent >= -dualGapShare * firstAscent && (share == 1 || ascent <= flatShare * firstAscent))
                return true;
            (ascent > 0 ? low : high) = share;
            const double next = share + ascent / (ownBend + faceBend(change));
            share = next > low && next < high ? next : std::midpoint(low, high);
        }
        return false;
    }

    Columns& columns_;
    const Quadratic& cost_;
    std::vector<double>& ends_;
    Eigen::VectorXd falls_;
    /// The gradient of the dual function: the fall that each end slope presumes, less the one that it brings.
    Eigen::VectorXd misses_;
};

} // namespace

ScaledOutcome projectScaled(Columns& columns, const Quadratic& cost, std::vector<double>& ends,
                            const Interrupt& interrupt)
{
    return EndSlopeSearch(columns, cost, ends).run(interrupt);
}

} // namespace stochtrans

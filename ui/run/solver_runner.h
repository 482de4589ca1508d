#pragma once

#include "core/support/interrupt.h"
#include "ui/document/document.h"
#include "ui/run/solution.h"
#include "ui/tasks/background_task.h"

#include <stochtrans/solve.h>

#include <QObject>
#include <QString>

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

namespace stochtrans::ui {

/// Solves a snapshot in the background, and lets the user pause, step and slow the run.
class SolverRunner : public QObject {
    Q_OBJECT

public:
    enum class State { Idle, Running, Paused };

    SolverRunner();

    [[nodiscard]] State state() const;
    /// Of the run in hand, or else of the last.
    [[nodiscard]] const std::vector<Iteration>& iterations() const { return iterations_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }

    /// Drops any run in hand. When `paused`, the new one waits after its first iteration.
    void start(Snapshot snapshot, Plan from = {}, bool paused = false);
    void setPaused(bool paused);
    /// Lets a paused run make one more iteration.
    void step();
    /// Ends the run with its current plan.
    void stop() { task_.requestStop(); }
    /// Ends the run without a result.
    void cancel() { task_.cancel(); }
    /// A wait after each iteration, for following a run by eye.
    void setDelay(std::chrono::milliseconds delay);

signals:
    void started();
    void stateChanged();
    void iterated();
    /// The plan at which a paused run waits.
    void pausedAt(const stochtrans::ui::SolutionPointer& solution);
    void finished(const stochtrans::ui::SolutionPointer& solution);
    void failed(const QString& reason);

private:
    /// What the two threads share.
    struct Channel {
        std::mutex mutex;
        Snapshot planned; ///< Set before the first iteration, and left alone from then on.
        std::vector<Iteration> arrived;
        std::optional<Plan> waitingPlan;
        bool paused = false;
        int steps = 0;
        std::chrono::milliseconds delay{};

        void pass(const Iteration& iteration, const Plan& plan, const Interrupt& interrupt);
    };
    void collect();

    std::shared_ptr<Channel> channel_ = std::make_shared<Channel>();
    Snapshot snapshot_;
    std::vector<Iteration> iterations_;
    BackgroundTask task_;
};

} // namespace stochtrans::ui

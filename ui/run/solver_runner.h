#pragma once

#include "core/study/rerun.h"
#include "core/support/interrupt.h"
#include "ui/document/document.h"
#include "ui/tasks/background_task.h"

#include <stochtrans/solve.h>

#include <QObject>
#include <QString>

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace stochtrans::ui {

/// Solves a snapshot in the background, and lets the user pause, step and slow the run.
class SolverRunner : public QObject {
    Q_OBJECT

public:
    SolverRunner();

    /// Also while it is paused.
    [[nodiscard]] bool isRunning() const { return task_.isRunning(); }
    [[nodiscard]] bool isPaused() const { return isRunning() && channel_->paused; }
    /// Of the run in hand, or else of the last.
    [[nodiscard]] const std::vector<Iteration>& iterations() const { return iterations_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }

    /// How many of several products have been solved by themselves, or were kept from the last run.
    [[nodiscard]] int solvedProducts() const { return solvedProducts_; }
    /// The document must have no errors. Drops any run in hand. When `paused`, the new one waits after its
    /// first iteration.
    void start(const Document& document, StudyPointer last = {}, Start from = Start::Afresh,
               bool paused = false);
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
    void pausedAt(const stochtrans::StudyPointer& study);
    void finished(const stochtrans::StudyPointer& study);
    void failed(const QString& reason);

private:
    /// What the two threads share. Only the window's writes `paused` and `delay`, so it can read them without
    /// the lock.
    struct Channel {
        std::mutex mutex;
        std::atomic<int> solvedProducts = 0;
        std::vector<Iteration> arrived;
        StudyPointer waiting;
        bool paused = false;
        int steps = 0;
        std::chrono::milliseconds delay{};

        /// `soFar` gives the plans, should the run wait here.
        void pass(const Iteration& iteration, const std::function<StudyPointer()>& soFar,
                  const Interrupt& interrupt);
    };
    void collect();

    std::shared_ptr<Channel> channel_ = std::make_shared<Channel>();
    Snapshot snapshot_;
    std::vector<Iteration> iterations_;
    int solvedProducts_ = 0;
    BackgroundTask task_;
};

} // namespace stochtrans::ui

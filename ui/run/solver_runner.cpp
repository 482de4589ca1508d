#include "ui/run/solver_runner.h"

#include "core/forecast/forecast.h"
#include "core/scenario/history.h"
#include "ui/run/solution.h"

#include <utility>

namespace stochtrans::ui {

void SolverRunner::Channel::pass(const Iteration& iteration, const Plan& plan, const Interrupt& interrupt)
{
    const auto since = Interrupt::Clock::now();
    std::unique_lock lock(mutex);
    arrived.push_back(iteration);
    for (bool isShown = false; !interrupt.stopped();) {
        if (paused && steps > 0) {
            --steps;
            return;
        }
        if (!paused && Interrupt::Clock::now() - since >= delay)
            return;
        if (paused && !std::exchange(isShown, true))
            waitingPlan = plan;
        lock.unlock();
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        lock.lock();
    }
}

SolverRunner::SolverRunner()
{
    connect(&task_, &BackgroundTask::ticked, this, &SolverRunner::collect);
    connect(&task_, &BackgroundTask::runningChanged, this, &SolverRunner::stateChanged);
    connect(&task_, &BackgroundTask::failed, this, &SolverRunner::failed);
}

// Only this thread writes `paused` and `delay`, so it can read them without the lock.
SolverRunner::State SolverRunner::state() const
{
    if (!task_.isRunning())
        return State::Idle;
    return channel_->paused ? State::Paused : State::Running;
}

void SolverRunner::start(Snapshot snapshot, Plan from, bool paused)
{
    const auto delay = channel_->delay;
    channel_ = std::make_shared<Channel>();
    channel_->paused = paused;
    channel_->delay = delay;
    snapshot_ = std::move(snapshot);
    iterations_.clear();
    emit started();
    task_.start(
        [this, channel = channel_, snapshot = snapshot_, from = std::move(from)](const Progress& progress) {
            const Snapshot planned = channel->planned =
                needsForecast(*snapshot)
                    ? std::make_shared<const Scenario>(asPlanned(*snapshot, progress.interrupt))
                    : snapshot;
            const auto onIteration = [&](const Iteration& iteration, const Plan& plan) {
                channel->pass(iteration, plan, progress.interrupt);
            };
            auto solution = std::make_shared<const Solution>(
                snapshot, planned, solve(*planned, {onIteration, progress.interrupt.stop, from}));
            return [this, solution] { emit finished(solution); };
        });
}

void SolverRunner::setPaused(bool paused)
{
    {
        const std::lock_guard lock(channel_->mutex);
        channel_->paused = paused;
        channel_->steps = 0;
    }
    emit stateChanged();
}

void SolverRunner::step()
{
    const std::lock_guard lock(channel_->mutex);
    ++channel_->steps;
}

void SolverRunner::setDelay(std::chrono::milliseconds delay)
{
    const std::lock_guard lock(channel_->mutex);
    channel_->delay = delay;
}

void SolverRunner::collect()
{
    std::unique_lock lock(channel_->mutex);
    const std::vector<Iteration> arrived = std::exchange(channel_->arrived, {});
    std::optional<Plan> plan = std::exchange(channel_->waitingPlan, std::nullopt);
    lock.unlock();
    iterations_.insert(iterations_.end(), arrived.begin(), arrived.end());
    if (plan) {
        const SolverOptions& options = snapshot_->solver;
        const Iteration& last = iterations_.back();
        emit pausedAt(std::make_shared<const Solution>(snapshot_, channel_->planned,
                                                       Result{Status::Stopped, options.method, options.seed,
                                                              std::move(*plan), last.cost, last.lowerBound,
                                                              iterations_, last.seconds}));
    }
    if (!arrived.empty())
        emit iterated();
}

} // namespace stochtrans::ui

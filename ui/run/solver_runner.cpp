#include "ui/run/solver_runner.h"

#include "core/study/study.h"

#include <utility>

namespace stochtrans::ui {

void SolverRunner::Channel::pass(const Iteration& iteration, const std::function<Result()>& soFar,
                                 const Interrupt& interrupt)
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
            waiting = soFar();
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

void SolverRunner::start(Snapshot snapshot, StudyPointer last, Start from, bool paused)
{
    const auto delay = channel_->delay;
    channel_ = std::make_shared<Channel>();
    channel_->paused = paused;
    channel_->delay = delay;
    snapshot_ = std::move(snapshot);
    iterations_.clear();
    solvedProducts_ = 0;
    emit started();
    task_.start([this, channel = channel_, snapshot = snapshot_, last = std::move(last),
                 from](const Progress& progress) {
        RunPlan run(*snapshot, last, from, progress.interrupt);
        channel->planned = run.products;
        Result plans;
        run.control.onPlans = [&](const Result& soFar) {
            plans = {.products = soFar.products, .limits = soFar.limits};
        };
        run.control.onProduct = [&] { ++channel->solvedProducts; };
        const auto onIteration = [&](const Iteration& iteration, const Plan& plan) {
            const auto soFar = [&] {
                return Result{.plan = plan, .products = plans.products, .limits = plans.limits};
            };
            channel->pass(iteration, soFar, progress.interrupt);
        };
        Result result =
            solve(Instance(*snapshot, run.products), {onIteration, progress.interrupt.stop}, run.control);
        return [this, solution = std::make_shared<const Study>(snapshot, run.products, std::move(result))] {
            emit finished(solution);
        };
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
    std::optional<Result> waiting = std::exchange(channel_->waiting, std::nullopt);
    lock.unlock();
    iterations_.insert(iterations_.end(), arrived.begin(), arrived.end());
    if (waiting) {
        const Iteration& last = iterations_.back();
        waiting->method = snapshot_->solver.method;
        waiting->seed = snapshot_->solver.seed;
        waiting->expectedCost = last.cost;
        waiting->lowerBound = last.lowerBound;
        waiting->iterations = iterations_;
        waiting->seconds = last.seconds;
        emit pausedAt(std::make_shared<const Study>(snapshot_, channel_->planned, std::move(*waiting)));
    }
    if (const int solved = channel_->solvedProducts; std::exchange(solvedProducts_, solved) != solved)
        emit stateChanged();
    if (!arrived.empty())
        emit iterated();
}

} // namespace stochtrans::ui

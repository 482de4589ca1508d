#include "ui/run/solver_runner.h"

#include "core/prepare/prepare.h"
#include "core/solver/products/solve_products.h"

#include <utility>

namespace stochtrans::ui {

void SolverRunner::Channel::pass(const Iteration& iteration, const std::function<StudyPointer()>& soFar,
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

void SolverRunner::start(const Document& document, StudyPointer last, Start from, bool paused)
{
    const auto delay = channel_->delay;
    channel_ = std::make_shared<Channel>();
    channel_->paused = paused;
    channel_->delay = delay;
    snapshot_ = document.snapshot();
    iterations_.clear();
    solvedProducts_ = 0;
    emit started();
    task_.start([this, channel = channel_, snapshot = snapshot_, problems = document.problems(),
                 last = std::move(last), from](const Progress& progress) {
        Rerun rerun(*snapshot, last, from);
        rerun.preparation.interrupt = progress.interrupt;
        rerun.preparation.problems = &problems;
        const Instance instance = prepare(*snapshot, rerun.preparation);

        Result soFar{.method = snapshot->solver.method, .seed = snapshot->solver.seed};
        rerun.control.onProduct = [&] { ++channel->solvedProducts; };
        rerun.control.onPlans = [&](const Result& plans) {
            soFar.products = plans.products;
            soFar.limits = plans.limits;
            soFar.limitsBind = plans.limitsBind;
        };
        const auto onIteration = [&](const Iteration& iteration, const Plan& plan) {
            soFar.iterations.push_back(iteration);
            const auto study = [&] {
                soFar.plan = plan;
                soFar.expectedCost = iteration.cost;
                soFar.lowerBound = iteration.lowerBound;
                soFar.seconds = iteration.seconds;
                return std::make_shared<const Study>(snapshot, instance, soFar);
            };
            channel->pass(iteration, study, progress.interrupt);
        };
        Result result = solve(instance, {onIteration, progress.interrupt.stop}, rerun.control);
        return [this, study = std::make_shared<const Study>(snapshot, instance, std::move(result))] {
            emit finished(study);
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
    const StudyPointer waiting = std::exchange(channel_->waiting, nullptr);
    lock.unlock();
    iterations_.insert(iterations_.end(), arrived.begin(), arrived.end());
    if (waiting)
        emit pausedAt(waiting);
    if (const int solved = channel_->solvedProducts; std::exchange(solvedProducts_, solved) != solved)
        emit stateChanged();
    if (!arrived.empty())
        emit iterated();
}

} // namespace stochtrans::ui

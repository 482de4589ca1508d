#include "ui/tasks/background_task.h"

#include <chrono>
#include <utility>

namespace stochtrans::ui {

BackgroundTask::BackgroundTask()
{
    timer_.setInterval(std::chrono::milliseconds(40));
    connect(&timer_, &QTimer::timeout, this, &BackgroundTask::poll);
}

BackgroundTask::~BackgroundTask()
{
    blockSignals(true);
    cancelAndWait();
}

void BackgroundTask::start(Job job)
{
    requestStop();
    Worker& worker = *(current_ = &workers_.emplace_back());
    worker.thread = std::thread([this, &worker, job = std::move(job)] {
        const auto failure = [this](const QString& reason) {
            return [this, reason] { emit failed(reason); };
        };
        try {
            worker.outcome = job({{&worker.stop}, [&worker](double share) { worker.share = share; }});
        } catch (const Interrupted&) {
            worker.outcome = nullptr;
        } catch (const std::bad_alloc&) {
            worker.outcome = failure(tr("There is not enough memory."));
        } catch (const std::exception& error) {
            worker.outcome = failure(error.what());
        }
        worker.done = true;
    });
    timer_.start();
    emit runningChanged(true);
}

void BackgroundTask::requestStop()
{
    if (current_ != nullptr)
        current_->stop = true;
}

void BackgroundTask::cancel()
{
    requestStop();
    if (std::exchange(current_, nullptr) != nullptr)
        emit runningChanged(false);
}

void BackgroundTask::cancelAndWait()
{
    cancel();
    for (Worker& worker : workers_)
        worker.thread.join();
    workers_.clear();
}

void BackgroundTask::poll()
{
    const Worker* const finished = current_ != nullptr && current_->done ? current_ : nullptr;
    if (current_ != nullptr)
        emit ticked(current_->share);
    const bool hasResult = finished != nullptr && finished == current_;
    const std::function<void()> outcome =
        hasResult ? std::move(std::exchange(current_, nullptr)->outcome) : nullptr;
    workers_.remove_if([this](Worker& worker) {
        const bool isOver = worker.done && &worker != current_;
        if (isOver)
            worker.thread.join();
        return isOver;
    });
    if (workers_.empty())
        timer_.stop();
    if (hasResult)
        emit runningChanged(false);
    if (outcome)
        outcome();
}

} // namespace stochtrans::ui

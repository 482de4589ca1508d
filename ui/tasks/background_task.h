#pragma once

#include "core/support/interrupt.h"

#include <QObject>
#include <QString>
#include <QTimer>

#include <atomic>
#include <functional>
#include <list>
#include <thread>

namespace stochtrans::ui {

/// Runs one job at a time off the window's thread. The window looks in on a timer, so a job never touches a
/// widget, and the rate of redrawing does not depend on the job's.
class BackgroundTask : public QObject {
    Q_OBJECT

public:
    /// A job returns what is to be done with its result on the window's thread.
    using Job = std::function<std::function<void()>(const Progress&)>;

    BackgroundTask();
    ~BackgroundTask() override;

    /// Cancels the job in hand, if any.
    void start(Job job);
    /// Asks the job to end early, and still takes its result.
    void requestStop();
    /// Asks the job to end, and drops its result. Returns at once.
    void cancel();
    void cancelAndWait();
    [[nodiscard]] bool isRunning() const { return current_ != nullptr; }

signals:
    void runningChanged(bool running);
    /// Sent 25 times a second while a job runs, and once more before its result is taken.
    void ticked(double shareDone);
    void failed(const QString& reason);

private:
    struct Worker {
        std::atomic<bool> stop = false;
        std::atomic<bool> done = false;
        std::atomic<double> share = 0;
        std::function<void()> outcome;
        std::thread thread;
    };
    void poll();

    std::list<Worker> workers_; ///< Those that were cancelled stay until they have wound down.
    Worker* current_ = nullptr;
    QTimer timer_;
};

} // namespace stochtrans::ui

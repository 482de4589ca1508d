#pragma once

#include "ui/window/main_window.h"

#include <QAction>
#include <QTest>

#include <memory>

namespace stochtrans::test {

/// The main window, for a suite that drives it and waits so many milliseconds at most.
template <int Patience>
class WindowFixture {
protected:
    static constexpr int patience = Patience;

    void openWindow()
    {
        window_ = std::make_unique<ui::MainWindow>();
        window_->show();
        window_->begin();
    }

    void trigger(const char* name) { window_->findChild<QAction*>(name)->trigger(); }

    void awaitRun()
    {
        QTRY_COMPARE_WITH_TIMEOUT(window_->runner().state(), ui::SolverRunner::State::Idle, patience);
    }

    std::unique_ptr<ui::MainWindow> window_;
};

} // namespace stochtrans::test

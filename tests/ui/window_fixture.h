#pragma once

#include "core/project/conversion.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLineEdit>
#include <QListView>
#include <QMessageBox>
#include <QSettings>
#include <QTest>

#include <memory>

namespace stochtrans::test {

/// The main window, for a suite that drives it.
class WindowFixture {
protected:
    /// The longest wait, in milliseconds. The fuzzer's build is up to 100 times as slow as a release.
    static constexpr int patience = 240'000;

    /// With `remembers`, it may reopen the file of the window before.
    void openWindow(bool remembers = false)
    {
        window_.reset();
        if (!remembers)
            QSettings().clear();
        window_ = std::make_unique<ui::MainWindow>();
        window_->show();
        window_->begin();
    }

    void load(const Scenario& scenario) { window_->document().reset(projectOf(scenario)); }

    void trigger(const char* name) { window_->findChild<QAction*>(name)->trigger(); }

    void awaitRun() { QTRY_VERIFY_WITH_TIMEOUT(!window_->runner().isRunning(), patience); }

    void solveAndWait()
    {
        trigger("solve");
        awaitRun();
    }

    [[nodiscard]] QString textOf(const char* label) const
    {
        return window_->findChild<QLabel*>(label)->text();
    }

    /// Accepts each dialog that opens while `action` runs, giving `entry` to one that asks for a file or a
    /// name. With `refuses`, it cancels each message box instead. Returns what those said.
    static QString accepting(const QString& entry, const std::function<void()>& action, bool refuses = false)
    {
        QString messages;
        QTimer timer;
        QObject::connect(&timer, &QTimer::timeout, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
                messages += box->text();
                (refuses                           ? box->escapeButton()
                 : box->defaultButton() != nullptr ? box->defaultButton()
                                                   : box->buttons().front())
                    ->click();
            } else if (qobject_cast<QFileDialog*>(dialog) != nullptr ||
                       qobject_cast<QInputDialog*>(dialog) != nullptr) {
                // A selected file counts before the typed name, unless the name is typed with the focus.
                if (auto* files = dialog->findChild<QListView*>("listView"))
                    files->clearSelection();
                dialog->findChild<QLineEdit*>(dialog->inherits("QFileDialog") ? "fileNameEdit" : QString())
                    ->setText(entry);
                dialog->accept();
            } else if (dialog != nullptr) {
                dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
            }
        });
        timer.start(20);
        action();
        return messages;
    }

    std::unique_ptr<ui::MainWindow> window_;
};

} // namespace stochtrans::test

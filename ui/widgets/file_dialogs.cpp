#include "ui/widgets/file_dialogs.h"

#include "core/io/files.h"

#include <QApplication>
#include <QDialog>
#include <QFileDialog>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <Qt>

namespace stochtrans::ui {
namespace {

QStringList runFileDialog(QFileDialog& dialog)
{
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QSettings().setValue("folder", QFileInfo(dialog.selectedFiles().front()).absolutePath());
    return dialog.selectedFiles();
}

} // namespace

QStringList askOpenPaths(QWidget* parent, const QString& title, const QString& filter, bool several)
{
    QFileDialog dialog(parent, title, QSettings().value("folder").toString(),
                       filter + QObject::tr(";;All files (*)"));
    dialog.setFileMode(several ? QFileDialog::ExistingFiles : QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter)
{
    QFileDialog dialog(parent, title, QSettings().value("folder").toString(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    return runFileDialog(dialog).value(0);
}

QString tableFileFilter()
{
    return QObject::tr("Tables (*.csv *.tsv *.txt *.xlsx)");
}

bool attempt(QWidget* parent, const QString& failureTitle, const std::function<void()>& action)
{
    constexpr int linesShown = 8;
    QString reason;
    try {
        QApplication::setOverrideCursor(Qt::WaitCursor);
        const auto restore = qScopeGuard(&QApplication::restoreOverrideCursor);
        action();
        return true;
    } catch (const std::bad_alloc&) {
        reason = QObject::tr("There is not enough memory.");
    } catch (const std::exception& error) {
        reason = error.what();
    }
    QMessageBox box(QMessageBox::Warning, failureTitle,
                    failureTitle + ".\n\n" + reason.section(u'\n', 0, linesShown - 1), QMessageBox::Ok,
                    parent);
    box.setTextFormat(Qt::PlainText);
    if (reason.count(u'\n') >= linesShown)
        box.setDetailedText(reason);
    box.exec();
    return false;
}

int ask(QWidget* parent, const QString& question, const QString& detail, const QStringList& answers)
{
    QMessageBox box(QMessageBox::Question, QApplication::applicationName(), question + "\n\n" + detail,
                    QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QPushButton*> buttons;
    for (const QString& answer : answers) {
        const bool isLast = buttons.size() + 1 == answers.size();
        buttons.append(box.addButton(answer, buttons.isEmpty() ? QMessageBox::AcceptRole
                                             : isLast          ? QMessageBox::RejectRole
                                                               : QMessageBox::DestructiveRole));
    }
    box.setDefaultButton(buttons.front());
    box.setEscapeButton(buttons.back());
    box.exec();
    const qsizetype chosen = buttons.indexOf(qobject_cast<QPushButton*>(box.clickedButton()));
    return static_cast<int>(chosen < 0 ? answers.size() - 1 : chosen);
}

QString exportFile(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                   const std::function<QByteArray()>& bytes)
{
    const QString path = askSavePath(parent, title, suggestion, filter);
    return !path.isEmpty() && attempt(parent, QObject::tr("The file was not written"),
                                      [&] { writeBytes(path, bytes()); })
               ? path
               : QString();
}

} // namespace stochtrans::ui

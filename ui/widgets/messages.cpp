#include "ui/widgets/messages.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>
#include <Qt>

namespace stochtrans::ui {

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

} // namespace stochtrans::ui

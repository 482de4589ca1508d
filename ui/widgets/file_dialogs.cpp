#include "ui/widgets/file_dialogs.h"

#include "core/io/files.h"
#include "ui/widgets/messages.h"

#include <QDialog>
#include <QFileDialog>
#include <QFileInfo>
#include <QSettings>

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
    return QObject::tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.ods)");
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

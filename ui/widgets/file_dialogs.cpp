#include "ui/widgets/file_dialogs.h"

#include "core/io/files.h"
#include "ui/widgets/messages.h"

#include <QDialog>
#include <QFileDialog>
#include <QFileInfo>
#include <QRegularExpression>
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

/// Text may go by another suffix, such as .txt. Other files are only opened under their own.
QString withSuffix(const QString& path, const QString& suffix)
{
    static const QRegularExpression ending(R"(\.([A-Za-z][A-Za-z0-9]{1,3}|stochtrans)$)");
    const bool isText = suffix == u"csv" || suffix == u"json";
    const bool hasOne = isText ? path.contains(ending) : path.endsWith(u'.' + suffix, Qt::CaseInsensitive);
    return path.isEmpty() || hasOne ? path : path + u'.' + suffix;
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
    for (;;) {
        // Qt takes the ".2" of "book v1.2" for a suffix, and adds none.
        const QString named = runFileDialog(dialog).value(0);
        QString path = withSuffix(named, dialog.defaultSuffix());
        if (path == named || !QFileInfo::exists(path) ||
            ask(parent, QObject::tr("Replace %1?").arg(QFileInfo(path).fileName()),
                QObject::tr("A file of that name exists."),
                {QObject::tr("&Replace"), QObject::tr("Cancel")}) == 0)
            return path;
    }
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

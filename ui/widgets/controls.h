#pragma once

#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHBoxLayout>
#include <QKeySequence>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QObject>
#include <QPushButton>
#include <QSplitter>
#include <QString>
#include <QStringList>
#include <QWidget>
#include <Qt>

#include <functional>
#include <optional>
#include <string_view>

namespace stochtrans::ui {

/// A wrapping label that shows its text as it is, so that a user's name is never taken for markup.
[[nodiscard]] QLabel* plainLabel(const QString& text = {});
/// Sets the text of a label, in the colour of an error or in its usual one.
void showMessage(QLabel& label, const QString& text, bool isError);
void emphasise(QWidget& widget, double scale = 1);

/// Text for a tooltip, where Qt would otherwise guess at markup.
[[nodiscard]] QString plainTip(const QString& text);
/// The name is what a screen reader says.
[[nodiscard]] QComboBox* choiceBox(const QString& name, const QStringList& items = {});
[[nodiscard]] QLineEdit* lineEdit(const QString& name);
/// One for the names in a table.
[[nodiscard]] QLineEdit* filterEdit(const QString& name);
[[nodiscard]] QPushButton* pushButton(const QString& text, QObject* receiver,
                                      const std::function<void()>& onClick);
/// The one button of a window that stands out.
[[nodiscard]] QAbstractButton* primaryButton(QAction* action);

/// Widgets side by side; a null one takes up the slack.
[[nodiscard]] QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);
/// Two widgets that share their room in these proportions.
[[nodiscard]] QSplitter* splitterOf(Qt::Orientation orientation, QWidget* first, int firstShare,
                                    QWidget* second, int secondShare);
/// OK and Cancel, wired to the dialog.
[[nodiscard]] QDialogButtonBox* dialogButtons(QDialog* dialog, const QString& acceptText);
/// Adds an action that tests and screen readers can find by name.
QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& onTrigger);
/// One with a check mark. `onTrigger` takes its new state.
QAction* addSwitch(QMenu* menu, const char* name, const QString& text,
                   const std::function<void(bool)>& onTrigger);

/// Greys a command of a menu and gives the reason as its tip, or with none makes it available again.
void setRefusal(QAction& command, std::optional<std::string_view> reason);
/// The same for an item of a choiceBox().
void setRefusal(QComboBox& box, int item, std::optional<std::string_view> reason);

} // namespace stochtrans::ui

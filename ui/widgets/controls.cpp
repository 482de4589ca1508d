#include "ui/widgets/controls.h"

#include "core/presentation/qt_text.h"
#include "ui/widgets/theme.h"

#include <QStandardItemModel>
#include <QToolButton>

#include <algorithm>

namespace stochtrans::ui {

QLabel* plainLabel(const QString& text)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

void showMessage(QLabel& label, const QString& text, bool isError)
{
    QPalette colours;
    if (isError)
        colours.setColor(QPalette::WindowText, colourOf(Hue::Vermilion, colours));
    label.setPalette(colours);
    label.setText(text);
}

void emphasise(QWidget& widget, double scale)
{
    QFont font = widget.font();
    font.setPointSizeF(scale * font.pointSizeF());
    font.setBold(true);
    widget.setFont(font);
}

QString plainTip(const QString& text)
{
    if (text.isEmpty())
        return {};
    const bool isShort =
        std::ranges::all_of(text.split(u'\n'), [](const QString& line) { return line.size() < 80; });
    return QStringLiteral("<p style='white-space:%1'>%2</p>")
        .arg(isShort ? "pre" : "pre-wrap", text.toHtmlEscaped());
}

QComboBox* choiceBox(const QString& name, const QStringList& items)
{
    auto* box = new QComboBox;
    box->setAccessibleName(name);
    box->addItems(items);
    box->setMaxVisibleItems(16);
    return box;
}

QLineEdit* lineEdit(const QString& name)
{
    auto* edit = new QLineEdit;
    edit->setAccessibleName(name);
    return edit;
}

QLineEdit* filterEdit(const QString& name)
{
    QLineEdit* edit = lineEdit(name);
    edit->setObjectName("filter");
    edit->setPlaceholderText(QObject::tr("Filter by name"));
    edit->setClearButtonEnabled(true);
    return edit;
}

QPushButton* pushButton(const QString& text, QObject* receiver, const std::function<void()>& onClick)
{
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, receiver, onClick);
    return button;
}

QAbstractButton* primaryButton(QAction* action)
{
    // The same blue under any palette, as white text needs its contrast.
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextOnly);
    button->setStyleSheet("QToolButton { background: #1F6FB0; color: white; font-weight: bold; "
                          "border-radius: 4px; margin: 1px 4px; padding: 4px 18px }"
                          "QToolButton:hover, QToolButton:focus { background: #2B7FCC }"
                          "QToolButton:pressed { background: #175587 }");
    return button;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets)
{
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets)
        if (widget != nullptr)
            row->addWidget(widget);
        else
            row->addStretch(1);
    return row;
}

QSplitter* splitterOf(Qt::Orientation orientation, QWidget* first, int firstShare, QWidget* second,
                      int secondShare)
{
    constexpr int large = 1000; // Sizes beyond the room are scaled down in proportion.
    auto* splitter = new QSplitter(orientation);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setSizes({large * firstShare, large * secondShare});
    return splitter;
}

QDialogButtonBox* dialogButtons(QDialog* dialog, const QString& acceptText)
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(acceptText);
    buttons->button(QDialogButtonBox::Ok)->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    return buttons;
}

QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& onTrigger)
{
    QAction* action = menu->addAction(lineIcon(name), text);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    if (!shortcut.isEmpty())
        action->setToolTip(
            QStringLiteral("%1 (%2)").arg(action->toolTip(), shortcut.toString(QKeySequence::NativeText)));
    QObject::connect(action, &QAction::triggered, menu, onTrigger);
    return action;
}

QAction* addSwitch(QMenu* menu, const char* name, const QString& text,
                   const std::function<void(bool)>& onTrigger)
{
    QAction* action = menu->addAction(text, menu, onTrigger);
    action->setObjectName(name);
    action->setCheckable(true);
    return action;
}

void setRefusal(QAction& command, std::optional<std::string_view> reason)
{
    command.setEnabled(!reason);
    command.setStatusTip(toQt(reason.value_or("")));
}

void setRefusal(QComboBox& box, int item, std::optional<std::string_view> reason)
{
    QStandardItem* entry = qobject_cast<QStandardItemModel*>(box.model())->item(item);
    entry->setEnabled(!reason);
    entry->setToolTip(plainTip(toQt(reason.value_or(""))));
}

} // namespace stochtrans::ui

#include "ui/dialogs/settings_dialog.h"

#include "core/presentation/qt_text.h"
#include "core/validation/support.h"
#include "ui/dialogs/manual_window.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QGroupBox>

namespace stochtrans::ui {

SettingsDialog::SettingsDialog(QWidget* parent, const Project& project)
    : QDialog(parent), options_(project.solver), message_(plainLabel())
{
    setWindowTitle(tr("Solver Settings"));
    auto* layout = new QGridLayout(this);
    const auto group = [layout](const QString& title, int row, int column, int rows) {
        auto* box = new QGroupBox(title);
        layout->addWidget(box, row, column, rows, 1);
        return new QFormLayout(box);
    };
    QFormLayout* common = group(tr("Both methods"), 0, 0, 1);
    QFormLayout* surrogate = group(tr("Surrogate"), 1, 0, 1);
    QFormLayout* paper = group(tr("Feasible directions"), 0, 1, 2);

    SolverOptions shown = options_;
    shown.stepChoice = takesPaperStep(options_) ? StepChoice::Paper : StepChoice::Adaptive;
    for (const Setting& setting : solverSettings()) {
        QFormLayout* form = !setting.method                       ? common
                            : setting.method == Method::Surrogate ? surrogate
                                                                  : paper;
        QLineEdit* line = addLine(setting);
        for (const Choice& choice : solverChoices())
            if (choice.detail == setting.key)
                form->addRow(toQt(choice.label), addChoice(choice, choice.value(shown), *line));
        form->addRow(toQt(setting.label), line);
    }
    if (const auto reason = whyNot(Job::FeasibleDirections, project);
        reason && options_.method != Method::FeasibleDirections) {
        QWidget* box = paper->parentWidget();
        box->setEnabled(false);
        for (QWidget* widget : box->findChildren<QWidget*>())
            widget->setToolTip(plainTip(toQt(*reason)));
    }
    message_->setMinimumHeight(2 * fontMetrics().height());
    layout->addWidget(message_, 2, 0, 1, 2);
    QDialogButtonBox* buttons = dialogButtons(this, tr("OK"));
    buttons->addButton(QDialogButtonBox::Help);
    connect(buttons, &QDialogButtonBox::helpRequested, this,
            [this] { (new ManualWindow(this, "paper"))->show(); });
    layout->addWidget(buttons, 3, 0, 1, 2);
}

QComboBox* SettingsDialog::addChoice(const Choice& choice, int value, QLineEdit& detail)
{
    QComboBox* box = choiceBox(toQt(choice.label), {toQt(choice.labels.front()), toQt(choice.labels.back())});
    box->setCurrentIndex(value);
    detail.setEnabled(value != 0);
    connect(box, &QComboBox::currentIndexChanged, &detail,
            [&detail](int index) { detail.setEnabled(index != 0); });
    describe(*box, choice.key, toQt(choice.help), {});
    boxes_.emplace_back(&choice, box);
    return box;
}

QLineEdit* SettingsDialog::addLine(const Setting& setting)
{
    QLineEdit* line = lines_.emplace_back(lineEdit(toQt(setting.label)));
    const auto value = setting.value(options_);
    const auto usual = setting.value({});
    line->setText(value ? editableText(*value) : QString());
    line->setPlaceholderText(usual ? editableText(*usual) : setting.method ? tr("automatic") : tr("none"));
    describe(*line, setting.key, toQt(setting.help), tr(" An empty field takes its default."));
    return line;
}

void SettingsDialog::describe(QWidget& editor, std::string_view key, const QString& help, const QString& more)
{
    editor.setObjectName(toQt(key));
    editor.setToolTip(plainTip(help));
    connect(qApp, &QApplication::focusChanged, &editor, [=, this, &editor](QWidget*, const QWidget* now) {
        if (now == &editor)
            showMessage(*message_, help + more, false);
    });
}

void SettingsDialog::accept()
{
    for (std::size_t k = 0; k < lines_.size(); ++k) {
        const Setting& setting = solverSettings()[k];
        // A step length would overrule the choice of adaptive steps, so a greyed one is dropped.
        const bool isDropped = setting.key == "step" && !lines_[k]->isEnabledTo(lines_[k]->parentWidget());
        const QString text = isDropped ? QString() : lines_[k]->text().trimmed();
        const auto value = typedNumber(text);
        if (const auto fault =
                value || text.isEmpty() ? setting.assign(options_, value) : "must be a number") {
            lines_[k]->parentWidget()->setEnabled(true);
            lines_[k]->setFocus();
            lines_[k]->selectAll();
            showMessage(*message_, toQt(setting.label) + " " + toQt(*fault) + ".", true);
            return;
        }
    }
    const StepChoice before = options_.stepChoice;
    for (const auto& [choice, box] : boxes_)
        choice->assign(options_, box->currentIndex());
    // A length chooses the paper's step by itself, in a way that the first version of the file can hold.
    if (options_.step)
        options_.stepChoice = before;
    QDialog::accept();
}

} // namespace stochtrans::ui

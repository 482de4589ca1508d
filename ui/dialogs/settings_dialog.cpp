#include "ui/dialogs/settings_dialog.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/settings.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QFormLayout>
#include <QGridLayout>
#include <QGroupBox>

namespace stochtrans::ui {

SettingsDialog::SettingsDialog(QWidget* parent, const SolverOptions& options)
    : QDialog(parent), options_(options),
      gradient_(choiceBox(tr("Gradient"), {tr("Exact"), tr("Forward differences")})), message_(plainLabel())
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
    for (const Setting& setting : solverSettings()) {
        QLineEdit* line = lines_.emplace_back(lineEdit(toQt(setting.label)));
        const auto value = setting.value(options);
        const auto usual = setting.value({});
        line->setText(value ? editableText(*value) : QString());
        line->setPlaceholderText(usual            ? editableText(*usual)
                                 : setting.method ? tr("automatic")
                                                  : tr("none"));
        line->setToolTip(plainTip(toQt(setting.help)));
        (!setting.method                       ? common
         : setting.method == Method::Surrogate ? surrogate
                                               : paper)
            ->addRow(toQt(setting.label), line);
        connect(qApp, &QApplication::focusChanged, line,
                [this, line, &setting](QWidget*, const QWidget* now) {
                    if (now == line)
                        showMessage(*message_, toQt(setting.help) + tr(" An empty field takes its default."),
                                    false);
                });
    }
    gradient_->setCurrentIndex(static_cast<int>(options.gradient));
    paper->addRow(tr("Gradient"), gradient_);
    message_->setMinimumHeight(2 * fontMetrics().height());
    layout->addWidget(message_, 2, 0, 1, 2);
    layout->addWidget(dialogButtons(this, tr("OK")), 3, 0, 1, 2);
}

void SettingsDialog::accept()
{
    for (std::size_t k = 0; k < lines_.size(); ++k) {
        const Setting& setting = solverSettings()[k];
        const QString text = lines_[k]->text().trimmed();
        const auto value = typedNumber(text);
        if (const auto fault =
                value || text.isEmpty() ? setting.assign(options_, value) : "must be a number") {
            lines_[k]->setFocus();
            lines_[k]->selectAll();
            showMessage(*message_, toQt(setting.label) + " " + toQt(*fault) + ".", true);
            return;
        }
    }
    options_.gradient = static_cast<GradientRule>(gradient_->currentIndex());
    QDialog::accept();
}

} // namespace stochtrans::ui

#include "ui/inputs/details_page.h"

#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QFormLayout>

namespace stochtrans::ui {

DetailsPage::DetailsPage(Document& document)
    : document_(document), wholeUnits_(new QCheckBox(tr("Ship whole units only"))),
      pack_(lineEdit(tr("Pack"))), notes_(new QPlainTextEdit)
{
    auto* form = new QFormLayout(this);
    for (const auto& [label, member] :
         {std::pair(tr("Name"), &Outline::name), std::pair(tr("Unit of quantity"), &Outline::quantityUnit),
          std::pair(tr("Currency"), &Outline::currency)}) {
        QLineEdit* line = lines_.emplace_back(lineEdit(label), member).first;
        form->addRow(label, line);
        connect(line, &QLineEdit::editingFinished, this, &DetailsPage::finishEditing);
    }
    form->addRow(QString(), wholeUnits_);
    form->addRow(tr("Pack"), pack_);
    pack_->setPlaceholderText(tr("None. With 12, every shipment is a multiple of 12."));
    connect(pack_, &QLineEdit::editingFinished, this, &DetailsPage::finishEditing);
    form->addRow(tr("Notes"), notes_);
    notes_->setAccessibleName(tr("Notes"));
    notes_->setTabChangesFocus(true);
    notes_->installEventFilter(this);
    connect(wholeUnits_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit(tr("Whole units"), [on](Project& project) { project.wholeUnits = on; });
    });
    connect(&document, &Document::changed, this, &DetailsPage::showProject);
    showProject();
}

void DetailsPage::finishEditing()
{
    document_.edit(tr("Typing"), [this](Project& project) {
        for (const auto& [line, member] : lines_)
            if (line->isModified())
                project.*member = line->text().toStdString();
        if (pack_->isModified()) {
            project.pack = typedNumber(pack_->text());
            if (!project.pack && !meansNothing(pack_->text()))
                throw InputError(tr("Nothing was changed: the pack must be a number.").toStdString());
        }
        if (notes_->document()->isModified())
            project.notes = notes_->toPlainText().toStdString();
    });
}

void DetailsPage::showProject()
{
    const Project& project = document_.project();
    for (const auto& [line, member] : lines_)
        line->setText(toQt(project.*member));
    notes_->setPlainText(toQt(project.notes));
    wholeUnits_->setChecked(project.wholeUnits);
    pack_->setText(project.pack ? editableText(*project.pack) : QString());
}

bool DetailsPage::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::FocusOut && notes_->document()->isModified())
        finishEditing();
    return false;
}

} // namespace stochtrans::ui

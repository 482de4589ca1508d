#include "ui/document/document.h"

#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "ui/document/scenario_patch.h"

#include <QFileInfo>
#include <QUndoCommand>

#include <utility>

namespace stochtrans::ui {
namespace {

/// In the window, dated history is at first planned for the next period.
Scenario withDateChosen(Scenario scenario)
{
    if (isDated(scenario) && scenario.calendar.planFor == PlanFor::Unchosen)
        scenario.calendar.planFor = PlanFor::NextPeriod;
    return scenario;
}

} // namespace

class Document::Command final : public QUndoCommand {
public:
    Command(Document& document, const QString& description, ScenarioPatch patch,
            std::optional<QString> path = {})
        : QUndoCommand(description), document_(document), patch_(std::move(patch)), path_(std::move(path)),
          product_(document.product_)
    {
    }

    void undo() override { redo(); }

    void redo() override
    {
        Scenario scenario = document_.scenario();
        patch_.swapWith(scenario);
        if (path_)
            std::swap(*path_, document_.path_);
        // A step is undone in sight, with the product that it was made on.
        document_.publish(std::move(scenario), path_ ? std::nullopt : product_, path_.has_value());
    }

private:
    Document& document_;
    ScenarioPatch patch_;
    std::optional<QString> path_;
    std::optional<int> product_;
};

Document::Document()
{
    reset(blankProject());
    connect(&undoStack_, &QUndoStack::cleanChanged, this, &Document::stateChanged);
}

Document::~Document()
{
    undoStack_.disconnect(); // It signals as it clears itself.
}

bool Document::matches(const Snapshot& earlier) const
{
    return earlier == snapshot_ || (earlier && !ScenarioPatch(*snapshot_, *earlier).changesInputs());
}

QString Document::title() const
{
    if (!path_.isEmpty())
        return QFileInfo(path_).fileName();
    return scenario().name.empty() ? tr("Untitled") : toQt(scenario().name);
}

const Problem* Document::problemAt(const Place& place) const
{
    const auto found = problemByPlace_.find({place.section, place.key, place.row, place.column});
    return found == problemByPlace_.end() ? nullptr : &problems_[found->second];
}

void Document::edit(const QString& description, const std::function<void(Scenario&)>& change)
{
    Scenario edited = scenario();
    try {
        change(edited);
    } catch (const InputError& error) {
        emit refused(error.what());
        return;
    }
    if (ScenarioPatch patch(scenario(), withDateChosen(std::move(edited))); !patch.isEmpty())
        undoStack_.push(new Command(*this, description, std::move(patch)));
}

void Document::editShown(const QString& description, const std::function<void(Scenario&)>& change)
{
    edit(description, [&](Scenario& scenario) {
        if (const std::optional<int> product = product_)
            editProduct(scenario, *product, change);
        else
            editAllProducts(scenario, change);
    });
}

void Document::showProduct(std::optional<int> product)
{
    if (std::exchange(product_, product) == product)
        return;
    prepareShown();
    emit shownChanged();
}

void Document::replace(const QString& description, const Scenario& scenario)
{
    undoStack_.push(
        new Command(*this, description, ScenarioPatch(*snapshot_, withDateChosen(scenario)), QString()));
}

void Document::reset(Scenario scenario, const QString& path)
{
    path_ = path;
    undoStack_.clear();
    publish(withDateChosen(std::move(scenario)), std::nullopt, true);
}

void Document::save(const QString& path)
{
    saveProject(path, scenario());
    path_ = path;
    undoStack_.setClean();
    emit saved();
    emit stateChanged();
}

void Document::prepareShown()
{
    shown_ = product_ ? std::make_shared<const Scenario>(productScenario(*snapshot_, *product_)) : snapshot_;
    problemByPlace_.clear();
    for (std::size_t k = 0; k < problems_.size(); ++k)
        if (const Place& place = problems_[k].place; !place.product || place.product == product_)
            problemByPlace_.emplace(PlaceKey(place.section, place.key, place.row, place.column), k);
}

void Document::publish(Scenario scenario, std::optional<int> product, bool isAnother)
{
    snapshot_ = std::make_shared<const Scenario>(std::move(scenario));
    product_ = product < std::ssize(snapshot_->products) ? product : std::nullopt;
    problems_ = validate(*snapshot_);
    prepareShown();
    if (isAnother)
        emit replaced();
    emit shownChanged();
    emit changed();
    emit stateChanged();
}

} // namespace stochtrans::ui

#include "ui/document/document.h"

#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/history.h"
#include "core/validation/validate.h"
#include "ui/document/project_patch.h"

#include <QFileInfo>
#include <QUndoCommand>

#include <utility>

namespace stochtrans::ui {
namespace {

/// In the window, dated history is at first planned for the next period.
Project withDateChosen(Project project)
{
    if (isDated(project) && project.calendar.planFor == PlanFor::Unchosen)
        project.calendar.planFor = PlanFor::NextPeriod;
    return project;
}

} // namespace

class Document::Command final : public QUndoCommand {
public:
    Command(Document& document, const QString& description, ProjectPatch patch,
            std::optional<QString> path = {})
        : QUndoCommand(description), document_(document), patch_(std::move(patch)), path_(std::move(path)),
          product_(document.chosen_)
    {
    }

    void undo() override { redo(); }

    void redo() override
    {
        Project project = document_.project();
        patch_.swapWith(project);
        if (path_)
            std::swap(*path_, document_.path_);
        // A step is undone in sight, with the product that it was made on.
        document_.publish(std::move(project), path_ ? std::nullopt : product_, path_.has_value());
    }

private:
    Document& document_;
    ProjectPatch patch_;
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
    return earlier == snapshot_ || (earlier && haveSameInputs(*snapshot_, *earlier));
}

QString Document::title() const
{
    if (!path_.isEmpty())
        return QFileInfo(path_).fileName();
    return project().name.empty() ? tr("Untitled") : toQt(project().name);
}

const Problem* Document::problemAt(const Place& place) const
{
    const auto found = problemByPlace_.find({place.section, place.key, place.row, place.column});
    return found == problemByPlace_.end() ? nullptr : &problems_[found->second];
}

void Document::edit(const QString& description, const std::function<void(Project&)>& change)
{
    Project edited = project();
    try {
        change(edited);
    } catch (const InputError& error) {
        emit refused(error.what());
        return;
    }
    edited = withDateChosen(std::move(edited));
    if (edited != project())
        undoStack_.push(new Command(*this, description, {project(), std::move(edited)}));
}

void Document::showProduct(std::optional<int> product)
{
    const std::optional<int> before = chosen_;
    choose(product);
    if (chosen_ != before)
        emit shownChanged();
}

void Document::replace(const QString& description, const Project& project)
{
    undoStack_.push(
        new Command(*this, description, ProjectPatch(*snapshot_, withDateChosen(project)), QString()));
}

void Document::reset(Project project, const QString& path)
{
    path_ = path;
    undoStack_.clear();
    publish(withDateChosen(std::move(project)), std::nullopt, true);
}

void Document::save(const QString& path)
{
    saveProject(path, project());
    path_ = path;
    undoStack_.setClean();
    emit saved();
    emit stateChanged();
}

void Document::choose(std::optional<int> product)
{
    chosen_ = project().listsProducts && product < project().productCount() ? product : std::nullopt;
    problemByPlace_.clear();
    for (std::size_t k = 0; k < problems_.size(); ++k)
        if (const Place& place = problems_[k].place; !place.product || place.product == this->product())
            problemByPlace_.emplace(PlaceKey(place.section, place.key, place.row, place.column), k);
}

void Document::publish(Project project, std::optional<int> product, bool isAnother)
{
    snapshot_ = std::make_shared<const Project>(std::move(project));
    problems_ = validate(*snapshot_);
    choose(product);
    if (isAnother)
        emit replaced();
    emit shownChanged();
    emit changed();
    emit stateChanged();
}

} // namespace stochtrans::ui

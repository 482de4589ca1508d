#include "ui/run/answer.h"

#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/solver/products/solve_products.h"

namespace stochtrans::ui {
namespace {

/// Whether the user's plans in a project are others than those of a study with the same rows, which may be
/// null.
bool hasOtherOwnPlans(const Project& project, const StudyPointer& own)
{
    return own ? !std::ranges::equal(project.products, own->own()->shipments, {}, &ProductInput::ownPlan)
               : hasOwnPlan(project);
}

} // namespace

Answer::Answer(Document& document, const SolverRunner& runner) : document_(document)
{
    connect(&runner, &SolverRunner::started, this, [this] { failure_.clear(); });
    connect(&runner, &SolverRunner::failed, this, [this](const QString& reason) {
        failure_ = reason;
        setSolvers(nullptr);
    });
    connect(&runner, &SolverRunner::finished, this, &Answer::setSolvers);
    connect(&runner, &SolverRunner::pausedAt, this, &Answer::setSolvers);
    connect(&document, &Document::replaced, this, [this] {
        showsOwn_ = true;
        setSolvers(nullptr);
    });
    connect(&document, &Document::shownChanged, this, &Answer::followDocument);
}

StudyPointer Answer::shownPart() const
{
    const std::optional<int> product = document_.product();
    if (!solvers_ || !product)
        return shown();
    const std::optional<int> solved = matchProducts(*solvers_->snapshot(), document_.project())[*product];
    return solved ? shown()->of(solved) : nullptr;
}

void Answer::setShowsOwn(bool shows)
{
    showsOwn_ = shows;
    emit changed();
}

void Answer::followDocument()
{
    failure_.clear();
    const Project& project = document_.project();
    isOutOfDate_ = solvers_ && !document_.matches(solvers_->snapshot());
    if (solvers_ && haveSameRows(project, *solvers_->snapshot()) && hasOtherOwnPlans(project, own_)) {
        showsOwn_ = true;
        rebuildOwn(project);
    }
    emit changed();
}

void Answer::setSolvers(const StudyPointer& study)
{
    solvers_ = study;
    isOutOfDate_ = study && !document_.matches(study->snapshot());
    rebuildOwn(!study || haveSameRows(document_.project(), *study->snapshot()) ? document_.project()
                                                                               : *study->snapshot());
    emit changed();
}

void Answer::rebuildOwn(const Project& holder)
{
    pricing_.cancel();
    own_.reset();
    if (!solvers_ || !hasOwnPlan(holder))
        return;
    const Instance& instance = solvers_->instance();
    own_ = std::make_shared<const Study>(*solvers_, OwnPlan(instance, solvers_->total(), holder));
    if (instance.hasClosedForm())
        own_ = own_->priced({});
    else
        pricing_.start([this, own = own_](const Progress& progress) {
            return [this, priced = own->priced(progress)] {
                own_ = priced;
                emit changed();
            };
        });
}

void Answer::editOwn(const QString& description,
                     const std::function<void(std::vector<Shipment>&, const Plan&)>& change)
{
    const StudyPointer part = shownPart();
    document_.edit(description, [&](Project& project) {
        if (!haveSameRows(project, *part->snapshot()))
            throw InputError("Nothing was changed: this plan was made for other suppliers, consumers or "
                             "products. Solve first (F5).");
        std::vector<Shipment>& own = project.products[part->product()].ownPlan;
        if (!own.empty() && !part->isOwn())
            throw InputError("Nothing was changed: you have a plan of your own already. Show it to change "
                             "it, or discard it to start again from the solver's.");
        change(own, part->solvers()->plan());
    });
}

void Answer::type(std::span<const Shipment> shipments, const QString& description)
{
    editOwn(description,
            [&](std::vector<Shipment>& own, const Plan& solvers) { typeShipments(own, solvers, shipments); });
}

void Answer::replaceOwn(const Plan& plan, const QString& description)
{
    setShowsOwn(true);
    editOwn(description, [&](std::vector<Shipment>& own, const Plan& solvers) {
        own = shipmentsOf(plan);
        typeShipments(own, solvers, shipmentsChanged(solvers, plan));
    });
}

void Answer::discardOwn()
{
    document_.edit(tr("Discard your plan"), [product = document_.product()](Project& project) {
        product ? project.products[*product].ownPlan.clear() : discardOwnPlans(project);
    });
}

void Answer::pin(const QString& name)
{
    document_.edit(tr("Pin"), [&, pinned = shown()](Project& project) {
        if (!pinned || !pinned->isPossible())
            throw InputError(
                "Nothing was pinned: only a plan that can be carried out has a cost to compare.");
        addPin(project, name.toStdString(), *pinned->snapshot(), plansOf(pinned->total()), !pinned->isOwn());
    });
}

} // namespace stochtrans::ui

#pragma once

#include "ui/run/solver_runner.h"

namespace stochtrans::ui {

/// The plans of the open scenario: the solver's last, the user's own beside it, and which of the two every
/// view and export shows.
class Answer : public QObject {
    Q_OBJECT

public:
    Answer(Document& document, const SolverRunner& runner);

    // These are over all products, and null while there is none.
    [[nodiscard]] const StudyPointer& solvers() const { return solvers_; }
    [[nodiscard]] const StudyPointer& own() const { return own_; }
    [[nodiscard]] const StudyPointer& shown() const { return showsOwn_ && own_ ? own_ : solvers_; }
    /// Its part for the product that the document shows.
    [[nodiscard]] StudyPointer shownPart() const;

    [[nodiscard]] bool isOutOfDate() const { return isOutOfDate_; }
    /// Why the last run gave no plan, until the scenario changes. There is then no plan at all.
    [[nodiscard]] const QString& failure() const { return failure_; }

    void setShowsOwn(bool shows);
    /// Writes shipments into the user's plan for the product that is shown, in one undo step.
    void type(std::span<const Shipment> shipments, const QString& description);
    /// The same for a whole plan.
    void replaceOwn(const Plan& plan, const QString& description);
    void discardOwn();
    /// Keeps the plan that is shown.
    void pin(const QString& name);

signals:
    void changed();

private:
    void followDocument();
    void setSolvers(const StudyPointer& study);
    void rebuildOwn(const Project& holder);
    /// `change` takes the user's shipments and the solver's plan.
    void editOwn(const QString& description,
                 const std::function<void(std::vector<Shipment>&, const Plan&)>& change);

    Document& document_;
    StudyPointer solvers_;
    StudyPointer own_;
    bool showsOwn_ = true;
    bool isOutOfDate_ = false;
    QString failure_;
    BackgroundTask pricing_;
};

} // namespace stochtrans::ui

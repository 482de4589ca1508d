#pragma once

#include "ui/run/answer.h"

#include <QLabel>
#include <QScrollArea>

namespace stochtrans::ui {

/// The answer in a few lines: whose plan it is, its cost and fill rate, and what needs attention. During a
/// run it follows the iterations.
class Headline : public QWidget {
    Q_OBJECT

public:
    Headline(const Document& document, const SolverRunner& runner, Answer& answer);

    /// Whether a run is under way on inputs that have changed since.
    [[nodiscard]] bool isRunOutOfDate() const { return isRunOutOfDate_ && runner_.isRunning(); }

signals:
    void placeChosen(const stochtrans::Place& place);
    void serviceRequested();
    void solveRequested();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void showRun();
    void showStudy(const Study& study);
    void showAttention(const Study& study);
    void fitAttention();
    /// Rich text that calls `onClick`, until the next refresh.
    [[nodiscard]] QString link(const QString& text, std::function<void()> onClick);
    [[nodiscard]] QString planLinks(const Study& study);

    const Document& document_;
    const SolverRunner& runner_;
    Answer& answer_;
    QLabel* cost_;
    QLabel* fillRate_;
    QLabel* state_;
    QLabel* attention_;
    QScrollArea* scroller_;
    std::vector<std::function<void()>> links_;
    bool isRunOutOfDate_ = false;
};

} // namespace stochtrans::ui

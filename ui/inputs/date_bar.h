#pragma once

#include "ui/document/document.h"

#include <QAction>
#include <QCheckBox>
#include <QDateEdit>
#include <QPushButton>
#include <QWidget>

#include <optional>
#include <vector>

namespace stochtrans::ui {

/// The period to plan for, and its events. Hidden unless the history has dates.
class DateBar : public QWidget {
    Q_OBJECT

public:
    explicit DateBar(Document& document);

    /// For a menu. It is hidden with the bar.
    [[nodiscard]] QAction* toggle() const { return toggle_; }
    void finishEditing() { date_->interpretText(); }

private:
    void planFor(PlanFor choice, Date date = {});
    void setEvent(int event, bool isOn);
    void showState();
    void showEvents(std::optional<Date> date);

    Document& document_;
    QAction* toggle_;
    QCheckBox* isOn_;
    QDateEdit* date_;
    QPushButton* next_;
    std::vector<QCheckBox*> events_; ///< For the first few...
    QPushButton* moreEvents_;        ///< ...and a menu for the rest.
};

} // namespace stochtrans::ui

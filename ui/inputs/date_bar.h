#pragma once

#include "ui/document/document.h"

#include <QAction>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QWidget>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// The period to plan for, and its events. Hidden unless the history has dates.
class DateBar : public QWidget {
    Q_OBJECT

public:
    explicit DateBar(Document& document);

    /// For a menu. It is hidden with the bar.
    [[nodiscard]] QAction* toggle() const { return toggle_; }
    void finishEditing();

private:
    class PeriodEdit;

    void planFor(PlanFor choice, Date date = {});
    void setEvent(int event, bool isOn);
    void showState();
    void showEvents(std::span<const Event> events, Date date);

    Document& document_;
    QAction* toggle_;
    QCheckBox* isOn_;
    PeriodEdit* date_;
    QLabel* periodName_;
    QPushButton* next_;
    std::vector<QCheckBox*> events_; ///< While they are few...
    QPushButton* allEvents_;         ///< ...and else a menu.
};

} // namespace stochtrans::ui

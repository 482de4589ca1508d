#pragma once

#include "ui/document/document.h"
#include "ui/inputs/consumers_page.h"
#include "ui/inputs/details_page.h"
#include "ui/inputs/links_tab.h"
#include "ui/inputs/sheet_page.h"
#include "ui/run/solution.h"

#include <stochtrans/validation.h>

#include <QTabWidget>

namespace stochtrans::ui {

/// The left half of the window: a tab for each part of the scenario.
class InputPanel : public QTabWidget {
    Q_OBJECT

public:
    InputPanel(Document& document, const LiveForecast& forecast);

    /// Null on the tab without a table.
    [[nodiscard]] SheetPage* currentPage() const;
    void reveal(const Place& place);
    void finishEditing();
    void setShowsVariance(bool showsVariance);
    void setSolution(const SolutionPointer& solution) { consumers_->setSolution(solution); }

signals:
    void tablePasted(const stochtrans::ImportSource& table);
    void fitRequested();

private:
    ConsumersPage* consumers_;
    LinksTab* links_;
    DetailsPage* details_;
};

} // namespace stochtrans::ui

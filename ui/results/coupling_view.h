#pragma once

#include "ui/results/result_view.h"
#include "ui/tables/table_chooser.h"

#include <QLabel>

namespace stochtrans::ui {

/// What the links save, and who helps whom.
class CouplingView : public ResultView {
    Q_OBJECT

public:
    CouplingView();

private:
    void present() override;

    QLabel* sentence_;
    TableChooser* tables_;
};

} // namespace stochtrans::ui

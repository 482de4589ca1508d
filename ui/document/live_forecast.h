#pragma once

#include "core/forecast/forecaster.h"
#include "core/random/distribution.h"
#include "ui/document/document.h"
#include "ui/tasks/background_task.h"

#include <QObject>

#include <memory>

namespace stochtrans::ui {

/// The forecast of one product of a snapshot, for its date.
struct Forecast {
    Forecast(Snapshot valid, int number, const Interrupt& interrupt);

    Snapshot source;
    int product;
    Forecaster forecaster;
    std::vector<DistributionPointer> demands; ///< Null for a consumer that is no part of it.
};

/// Keeps a forecast of what the document shows, off the window's thread. It must be made before the views.
class LiveForecast : public QObject {
    Q_OBJECT

public:
    explicit LiveForecast(const Document& document);

    /// Null without a date to plan for, with errors, and until the first is done. For a moment after an edit
    /// of the history it is that of the project before, if that had the same consumers. Other edits leave it
    /// as it is.
    [[nodiscard]] const Forecast* current() const { return current_.get(); }
    /// Null unless there is a forecast, and the consumer is part of it.
    [[nodiscard]] DistributionPointer demandOf(int consumer) const;

signals:
    /// A new one is done. One that lapses does so before anyone else hears of the document's change.
    void changed();

private:
    void follow();

    const Document& document_;
    std::shared_ptr<const Forecast> current_;

    BackgroundTask task_;
};

} // namespace stochtrans::ui

#pragma once

#include "ui/document/document.h"
#include "ui/tables/project_sheet.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QVariant>

#include <optional>
#include <span>
#include <vector>

namespace stochtrans::ui {

/// Past demand: a row for each period, with its date, weight and events, and a column for each consumer that
/// has records.
class HistorySheet final : public ProjectSheet {
    Q_OBJECT

public:
    HistorySheet(Document& document, QObject* parent);

    [[nodiscard]] QString rowNoun() const override { return tr("period"); }

private:
    enum class Kind { Date, Weight, Event, Records };
    struct ColumnSpec {
        Kind kind;
        std::optional<int> consumer = {}; ///< Also of an event that is one consumer's own.
        int event = 0;
    };

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant rowHeading(int row, int role) const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] TableKind kind() const override { return TableKind::History; }
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;
    void reread() override;

    [[nodiscard]] const std::vector<Need>& needs() const { return project().products[product()].needs; }
    [[nodiscard]] const std::vector<Event>& eventsAt(std::optional<int> consumer) const;
    void storeEntry(Project& project, const Entry& entry) const;

    std::vector<ColumnSpec> specs_;
    std::vector<Event> events_; ///< Of the calendar, with the product's dates.
};

} // namespace stochtrans::ui

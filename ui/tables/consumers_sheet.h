#pragma once

#include "core/random/distribution.h"
#include "core/random/family.h"
#include "ui/document/document.h"
#include "ui/document/live_forecast.h"
#include "ui/tables/project_sheet.h"

#include <stochtrans/validation.h>

#include <QObject>
#include <QString>
#include <QVariant>

#include <map>
#include <span>
#include <vector>

namespace stochtrans::ui {

/// The consumers, with a column for each parameter that any of their distributions has.
class ConsumersSheet final : public ProjectSheet {
    Q_OBJECT

public:
    /// Without a forecast, the mean and spread of a demand that needs one stay empty.
    ConsumersSheet(Document& document, QObject* parent, const LiveForecast* forecast = nullptr);

    [[nodiscard]] QString rowNoun() const override { return tr("consumer"); }
    /// A project of one consumer alone, as it would be with this text in one of its cells.
    [[nodiscard]] Project preview(int row, int column, const QString& text) const;

private:
    enum class Kind { Name, Type, Parameter, Values, Probabilities, Field };
    struct ColumnSpec {
        Kind kind;
        std::string_view key;
        std::string_view label;
        std::string_view help = {};
        const RowField<Need>* field = nullptr; ///< For Kind::Field.
    };

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] bool isEditable(int row, int column) const override;
    [[nodiscard]] TableKind kind() const override { return TableKind::Consumers; }
    [[nodiscard]] Content content(int row, int column) const override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void store(Project& project, std::span<const Entry> entries) const override;
    void appendRows(Project& project, int count) const override;
    void eraseRows(Project& project, std::span<const int> rows) const override;
    void reread() override;

    void storeEntry(Project& project, int product, const Entry& entry) const;
    [[nodiscard]] const std::vector<Need>& needs() const { return project().products[product()].needs; }
    /// Null for a column that the row's demand lacks, or that its forecast takes the place of.
    [[nodiscard]] const Parameter* shownParameter(int row, std::string_view key) const;
    /// Null while it is not known.
    [[nodiscard]] DistributionPointer demandOf(int row) const;
    [[nodiscard]] Content typeContent(int row) const;
    [[nodiscard]] Content parameterContent(int row, std::string_view key) const;
    [[nodiscard]] QString listText(std::span<const double> values) const;
    [[nodiscard]] std::vector<double> readList(Project& project, const QString& text) const;

    const LiveForecast* forecast_;
    std::vector<ColumnSpec> specs_;
    /// Mean and spread of demands that have other parameters, worked out when first shown.
    mutable std::map<int, DistributionPointer> distributions_;
};

} // namespace stochtrans::ui

#include "ui/tables/project_sheet.h"

#include "core/io/import/import.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/numbers.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QPalette>
#include <Qt>

#include <algorithm>
#include <cmath>
#include <memory>

namespace stochtrans::ui {

ProjectSheet::ProjectSheet(Document& document, QObject* parent)
    : SheetModel(parent), document_(document), snapshot_(document.snapshot()), product_(document.product())
{
    connect(&document, &Document::shownChanged, this, &ProjectSheet::followDocument);
}

void ProjectSheet::followDocument()
{
    snapshot_ = document_.snapshot();
    product_ = document_.product();
    reread();
    refresh();
}

std::optional<std::pair<int, int>> ProjectSheet::locate(const Place& place) const
{
    const int row = place.row.value_or(0);
    const Shape size = shape();
    std::optional<std::pair<int, int>> inSection;
    for (int column = 0; row < size.rows && column < size.columns; ++column) {
        const Place own = placeOf(row, column);
        if (own.section == place.section && own.key == place.key &&
            (!place.column || own.column == place.column))
            return std::pair(row, column);
        if (own.section == place.section && !inSection)
            inSection = {row, column};
    }
    return inSection;
}

void ProjectSheet::addRow()
{
    document_.edit(tr("Add %1").arg(rowNoun()), [this](Project& project) { appendRows(project, 1); });
}

void ProjectSheet::dropRows(std::span<const int> rows)
{
    const int sites = document_.project().supplierCount() + document_.project().consumerCount();
    document_.edit(tr("Remove %1").arg(toQt(counted(std::ssize(rows), rowNoun().toStdString()))),
                   [&](Project& project) { eraseRows(project, rows); });
    const Project& after = document_.project();
    if (after.listsProducts && document_.product() && after.supplierCount() + after.consumerCount() < sites)
        emit remarked(tr(
            "Removed for all products. To leave out only this one, undo, and set its stock or demand to 0."));
}

void ProjectSheet::setShowsVariance(bool showsVariance)
{
    showsVariance_ = showsVariance;
    refresh();
}

void ProjectSheet::setShowsRareFields(bool shows)
{
    showsRareFields_ = shows;
    followDocument();
}

// A table without a column of products would hold for all of them.
Grid ProjectSheet::forShownProduct(Grid pasted) const
{

    const auto headsProducts = [&](const Grid::Cell& cell) {
        return roleOfHeading(pasted.text(0, cell.column), {&productName, 1}).has_value();
    };
    if (!project().listsProducts || !product_ || kind() == TableKind::Locations ||
        std::ranges::any_of(pasted.cells(0), headsProducts))
        return pasted;
    for (int row = 0, rows = pasted.rowCount(), column = pasted.columnCount(); row < rows; ++row)
        pasted.addText(pasted.line(row), column,
                       row == 0 ? toQt(productName.label) : toQt(project().products[product()].name));
    pasted.sort();
    return pasted;
}

bool ProjectSheet::takeWholeTable(const QString& text)
{
    if (!text.contains(u'\t'))
        return false;
    constexpr int headRows = 20; // Room for blank lines around the headings.
    try {
        const QString source = tr("Clipboard");
        const bool hasHeadings = beginsWithHeadings(readDelimited(text, source, headRows), kind(), project());
        if (hasHeadings)
            emit tablePasted({source,
                              {std::make_shared<const Grid>(forShownProduct(readDelimited(text, source)))},
                              kind()});
        return hasHeadings;
    } catch (const InputError&) {
        return false;
    }
}

double ProjectSheet::readNumber(Project& project, const QString& text, double blank, bool isSpread) const
{
    if (meansNothing(text))
        return blank;
    const auto value = typedNumber(text);
    if (!value)
        return keepUnreadable(project, text.trimmed().toStdString());
    // A negative variance keeps its sign, for validation to point out.
    return isSpread && showsVariance_ ? std::copysign(std::sqrt(std::abs(*value)), *value) : *value;
}

ProjectSheet::Content ProjectSheet::contentOf(std::optional<double> value, bool isFlag)
{
    if (isFlag)
        return {value != 0 ? tr("yes") : tr("no"), {tr("yes"), tr("no")}};
    return {value.value_or(missing)};
}

bool ProjectSheet::readFlag(std::string_view label, const QString& text)
{
    if (const auto flag = parseFlag(text))
        return *flag;
    throw InputError("Nothing was changed: " + inQuotes(label) + " takes yes or no, not " +
                     inQuotes(text.toStdString()) + ".");
}

QVariant ProjectSheet::heading(int role, const QString& title, std::string_view help)
{
    if (role == Qt::ToolTipRole)
        return help.empty() ? title : toQt(help);
    return role == Qt::DisplayRole ? QVariant(title) : QVariant();
}

QString ProjectSheet::textOf(const Content& content, bool forEditing) const
{
    if (const auto* text = std::get_if<QString>(&content.value))
        return *text;
    if (forEditing && !content.formula.isEmpty())
        return content.formula;
    double value = std::get<double>(content.value);
    if (std::isnan(value))
        return toQt(unreadableText(project(), value).value_or(""));
    if (std::isinf(value))
        return forEditing ? QString() : content.whenEmpty;
    if (content.isSpread && showsVariance_) // Fourteen digits hide the round-off of squaring a root.
        value = QString::number(value * std::abs(value), 'g', 14).toDouble();
    return forEditing ? editableText(value) : content.isDerived ? figure(value) : givenFigure(value);
}

QVariant ProjectSheet::cell(int row, int column, int role) const
{
    if (role == Qt::BackgroundRole || role == Qt::ToolTipRole || role == Qt::AccessibleDescriptionRole) {
        const Problem* problem = document_.problemAt(placeOf(row, column));
        if (problem == nullptr)
            return role == Qt::ToolTipRole && column == 0 ? rowName(row) : QVariant();
        const Hue hue = problem->severity == Severity::Error ? Hue::Vermilion : Hue::Yellow;
        return role == Qt::BackgroundRole
                   ? QVariant(translucent(colourOf(hue, QApplication::palette()), 0.35))
                   : toQt(problem->message);
    }
    const auto number = [&] {
        const Content own = content(row, column);
        return std::holds_alternative<double>(own.value) ? std::optional(std::get<double>(own.value))
                                                         : std::nullopt;
    };
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return textOf(content(row, column), role == Qt::EditRole);
    case Qt::TextAlignmentRole:
        return number()                                 ? numberAlignment
               : content(row, column).choices.isEmpty() ? QVariant()
                                                        : QVariant(Qt::AlignCenter);
    case Qt::ForegroundRole: {
        const Content own = content(row, column);
        return own.isMuted || own.isDerived
                   ? QVariant(translucent(QApplication::palette().color(QPalette::Text), 0.5))
                   : QVariant();
    }
    case choicesRole:
        return content(row, column).choices;
    case sortRole:
        return std::isfinite(number().value_or(missing)) ? QVariant(number().value_or(0)) : QVariant();
    default:
        return {};
    }
}

void ProjectSheet::write(std::span<const Entry> entries, const QString& description)
{
    if (entries.empty())
        return;
    document_.edit(description, [&](Project& project) {
        if (const int lacking = std::ranges::max(entries, {}, &Entry::row).row + 1 - shape().rows;
            lacking > 0)
            appendRows(project, lacking);
        store(project, entries);
    });
}

} // namespace stochtrans::ui

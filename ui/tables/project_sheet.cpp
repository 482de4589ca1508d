#include "ui/tables/project_sheet.h"

#include "core/io/import/import.h"
#include "core/io/tables/delimited.h"
#include "core/presentation/figures.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>

#include <cmath>
#include <memory>

namespace stochtrans::ui {

namespace {

QVariant headingText(int role, const QString& title, std::string_view help)
{
    if (role == Qt::ToolTipRole)
        return help.empty() ? title : toQt(help);
    return role == Qt::DisplayRole ? QVariant(title) : QVariant();
}

} // namespace

CellContent flagContent(bool isOn)
{
    const QStringList words{ProjectSheet::tr("yes"), ProjectSheet::tr("no")};
    return {isOn ? words.front() : words.back(), words};
}

double readNumber(Project& project, const QString& text, double blank, bool isVariance)
{
    if (meansNothing(text))
        return blank;
    const auto value = typedNumber(text);
    if (!value)
        return keepUnreadable(project, text.trimmed().toStdString());
    // A negative variance keeps its sign, for validation to point out.
    return isVariance ? std::copysign(std::sqrt(std::abs(*value)), *value) : *value;
}

bool readFlag(std::string_view label, const QString& text)
{
    if (const auto flag = parseFlag(text))
        return *flag;
    throw InputError("Nothing was changed: " + inQuotes(label) + " takes yes or no, not " +
                     inQuotes(text.toStdString()) + ".");
}

ProjectSheet::ProjectSheet(Document& document, QObject* parent) : SheetModel(parent), document_(document)
{
    connect(&document, &Document::shownChanged, this, &ProjectSheet::followDocument);
}

void ProjectSheet::followDocument()
{
    snapshot_ = document_.snapshot();
    product_ = document_.product();
    layout_ = layOut();
    refresh();
}

std::optional<std::pair<int, int>> ProjectSheet::locate(const Place& place) const
{
    const int row = place.row.value_or(0);
    std::optional<std::pair<int, int>> inSection;
    for (int column = 0; row < layout_.rows && column < std::ssize(layout_.columns); ++column) {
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
    document_.edit(tr("Add %1").arg(layout_.rowNoun),
                   [this](Project& project) { layout_.appendRows(project, 1); });
}

void ProjectSheet::dropRows(std::span<const int> rows)
{
    const int sites = document_.project().supplierCount() + document_.project().consumerCount();
    document_.edit(tr("Remove %1").arg(toQt(counted(std::ssize(rows), layout_.rowNoun.toStdString()))),
                   [&](Project& project) { layout_.eraseRows(project, rows); });
    const Project& after = document_.project();
    if (after.listsProducts && document_.product() && after.supplierCount() + after.consumerCount() < sites)
        emit remarked(tr(
            "Removed for all products. To leave out only this one, undo, and set its stock or demand to 0."));
}

void ProjectSheet::setShowsVariance(bool showsVariance)
{
    showsVariance_ = showsVariance;
    followDocument();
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
    if (!project().listsProducts || !product_ || layout_.kind == TableKind::Locations ||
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
        const bool hasHeadings =
            beginsWithHeadings(readDelimited(text, source, headRows), layout_.kind, project());
        if (hasHeadings)
            emit tablePasted({source,
                              {std::make_shared<const Grid>(forShownProduct(readDelimited(text, source)))},
                              layout_.kind});
        return hasHeadings;
    } catch (const InputError&) {
        return false;
    }
}

SheetModel::Shape ProjectSheet::shape() const
{
    return {layout_.rows, static_cast<int>(layout_.columns.size()), layout_.columnsAreNames, layout_.canGrow};
}

QVariant ProjectSheet::columnHeading(int column, int role) const
{
    return headingText(role, layout_.columns[column].title, layout_.columns[column].help);
}

QVariant ProjectSheet::rowHeading(int row, int role) const
{
    return layout_.namesHeadRows ? headingText(role, rowName(row), {}) : SheetModel::rowHeading(row, role);
}

QString ProjectSheet::rowName(int row) const
{
    return layout_.rowName ? layout_.rowName(row) : QString::number(row + 1);
}

Place ProjectSheet::placeOf(int row, int column) const
{
    return {layout_.section, std::string(layout_.columns[column].key), row, layout_.columns[column].consumer};
}

QString ProjectSheet::textOf(const CellContent& content, bool forEditing) const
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
    const auto content = [&] { return layout_.columns[column].content(row); };
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return textOf(content(), role == Qt::EditRole);
    case Qt::TextAlignmentRole: {
        const CellContent own = content();
        if (std::holds_alternative<double>(own.value))
            return numberAlignment;
        return own.choices.isEmpty() ? QVariant() : QVariant(Qt::AlignCenter);
    }
    case Qt::ForegroundRole: {
        const CellContent own = content();
        return own.isMuted || own.isDerived
                   ? QVariant(translucent(QApplication::palette().color(QPalette::Text), 0.5))
                   : QVariant();
    }
    case choicesRole:
        return content().choices;
    case sortRole: {
        const CellContent own = content();
        const double* number = std::get_if<double>(&own.value);
        return number != nullptr && std::isfinite(*number) ? QVariant(*number) : QVariant();
    }
    default:
        return {};
    }
}

void ProjectSheet::store(Project& project, std::span<const Entry> entries) const
{
    for (const auto& [row, column, text] : entries)
        layout_.columns[column].store({project, product(), row, text});
}

void ProjectSheet::write(std::span<const Entry> entries, const QString& description)
{
    if (entries.empty())
        return;
    document_.edit(description, [&](Project& project) {
        if (const int lacking = std::ranges::max(entries, {}, &Entry::row).row + 1 - layout_.rows;
            lacking > 0)
            layout_.appendRows(project, lacking);
        store(project, entries);
    });
}

} // namespace stochtrans::ui

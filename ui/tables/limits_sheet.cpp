#include "ui/tables/limits_sheet.h"

#include "core/io/import/meaning/findings.h"
#include "core/project/editing.h"

namespace stochtrans::ui {

LimitsSheet::LimitsSheet(Document& document, QObject* parent) : ProjectSheet(document, parent)
{
    followDocument();
}

void LimitsSheet::reread()
{
    if (project().limits.empty() && !project().listsProducts)
        return;
    for (const Column column : {From, To}) {
        const QStringList names = namesOf(column == From ? project().suppliers : project().consumers);
        if (Choices& end = ends_.at(column); end.texts.mid(1) != names)
            end = {QStringList(tr("(all)")) + names, NameIndex(names)};
    }
}

SheetModel::Shape LimitsSheet::shape() const
{
    return {.rows = static_cast<int>(project().limits.size()), .columns = ColumnCount, .canGrow = true};
}

QVariant LimitsSheet::columnHeading(int column, int role) const
{
    if (column == Load)
        return heading(role, tr("Limit"), "The most load: the units of all products, each times its size.");
    return column == From ? heading(role, tr("From"), "A supplier, or all of them together.")
                          : heading(role, tr("To"), "A consumer, or all of them together.");
}

QString LimitsSheet::rowName(int row) const
{
    return tr("%1 to %2")
        .arg(std::get<QString>(content(row, From).value), std::get<QString>(content(row, To).value));
}

ProjectSheet::Content LimitsSheet::content(int row, int column) const
{
    const Limit& limit = project().limits[row];
    if (column == Load)
        return {limit.load};
    const std::optional<int> site = column == From ? limit.supplier : limit.consumer;
    const QStringList& texts = ends_.at(column).texts;
    return {.value = texts.value(site.value_or(-1) + 1), .choices = texts, .isMuted = !site};
}

Place LimitsSheet::placeOf(int row, int column) const
{
    constexpr std::array keys{"from", "to", "limit"};
    return {Section::Limits, keys.at(column), row};
}

void LimitsSheet::store(Project& project, std::span<const Entry> entries) const
{
    for (const auto& [row, column, text] : entries) {

        Limit& limit = project.limits[row];
        if (column == Load) {
            limit.load = readNumber(project, text, missing);
            continue;
        }
        const Choices& end = ends_.at(column);
        const std::optional<int> site = end.index.find(text);
        if (const QString word = text.trimmed().toLower();
            !site && !word.isEmpty() && word != tr("(all)") && word != tr("all"))
            throw InputError(tr("Nothing was changed: there is no %1 %2.%3")
                                 .arg(column == From ? tr("supplier") : tr("consumer"), quotation(text),
                                      end.index.suggestionFor(text))
                                 .toStdString());
        (column == From ? limit.supplier : limit.consumer) = site;
    }
}

void LimitsSheet::appendRows(Project& project, int count) const
{
    addLimits(project, count);
}

void LimitsSheet::eraseRows(Project& project, std::span<const int> rows) const
{
    removeLimits(project, rows);
}

} // namespace stochtrans::ui

#include "core/io/workbook/own_workbook.h"

#include "core/io/scenario/format_version.h"
#include "core/io/towns/degrees.h"
#include "core/io/workbook/own_sheet.h"
#include "core/io/workbook/workbook_names.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/project/size_caps.h"
#include "core/random/family.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

namespace stochtrans {
namespace {

class OwnWorkbookReader {
public:
    OwnWorkbookReader(std::span<const std::shared_ptr<const Grid>> sheets, OwnWorkbook& book)
        : sheets_(sheets.begin(), sheets.end()), book_(book), project_(book.project)
    {
    }

    [[nodiscard]] bool isMarked() const
    {
        const auto sheet = find(workbook::settings);
        for (int row = 0; sheet != sheets_.end() && row < (*sheet)->rowCount(); ++row)
            for (const Grid::Cell& cell : (*sheet)->cells(row))
                if ((*sheet)->view(cell).trimmed() == toQt(scenarioFormat))
                    return true;
        return false;
    }

    /// Each stage rests on the one before, and would repeat its errors.
    void read()
    {
        for (const auto stage : {&OwnWorkbookReader::readSettings, &OwnWorkbookReader::readProducts,
                                 &OwnWorkbookReader::readSites, &OwnWorkbookReader::readTables})
            if (book_.errors.empty())
                (this->*stage)();
    }

private:
    using Cell = OwnSheet::Cell;
    using Sheets = std::vector<std::shared_ptr<const Grid>>;

    [[nodiscard]] Sheets::const_iterator find(const QString& name) const
    {
        return std::ranges::find_if(sheets_, [&](const auto& own) {
            return own->sheet.trimmed().compare(name, Qt::CaseInsensitive) == 0;
        });
    }

    /// Null if there is none.
    const Grid* take(const QString& name)
    {
        const auto found = find(name);
        if (found == sheets_.end())
            return nullptr;
        const Grid* grid = found->get();
        sheets_.erase(found);
        return grid;
    }

    const Grid& require(const QString& name)
    {
        if (const Grid* grid = take(name))
            return *grid;
        throw Departure{"There is no sheet " + name + "."};
    }

    void readSettings()
    {
        OwnSheet sheet(require(workbook::settings), {"Setting"}, book_);
        const int values = sheet.require("Value");
        for (const int row : sheet.rows()) {
            const Cell key{row, sheet.key().column};
            const std::string word = sheet.text(key).toLower().toStdString();
            if (word == "version" && sheet.number({row, values}, Range::Any) > newestVersion) {
                sheet.error({row, values}, "the workbook is of version " + sheet.text({row, values}) +
                                               ", from a newer StochTrans");
                return;
            }
            if (word != "format" && word != "version" && !readSetting(sheet, word, {row, values}) &&
                !readSolverSetting(sheet, word, {row, values}))
                sheet.error(key, "there is no setting " + toQt(inQuotes(word)));
        }
    }

    /// These two return whether they know the key.
    bool readSetting(OwnSheet& sheet, std::string_view key, Cell cell)
    {
        // Long notes take several rows.
        const std::map<std::string_view, std::string*> texts{{"name", &project_.name},
                                                             {"notes", &project_.notes},
                                                             {"units.quantity", &project_.quantityUnit},
                                                             {"units.currency", &project_.currency}};
        const std::map<std::string_view, bool*> flags{{"whole_units", &project_.wholeUnits},
                                                      {"meet_demand", &project_.meetDemand},
                                                      {"zeros_closed", &project_.zerosAreClosed}};
        const std::string word = sheet.text(cell).toLower().toStdString();
        const Tariff tariff = project_.tariff.value_or(Tariff{missing});
        if (texts.contains(key))
            *texts.at(key) += sheet.name(cell).toStdString();
        else if (flags.contains(key))
            *flags.at(key) = sheet.flag(cell, false);
        else if (key == "import_choice")
            project_.importChoices.push_back(sheet.name(cell).toStdString());
        else if (key == "pack")
            project_.pack =
                sheet.isBlank(cell) ? std::nullopt : std::optional(sheet.number(cell, Range::Factor));
        else if (key == "tariff.rate")
            project_.tariff = {sheet.number(cell, Range::NotNegative), tariff.detour};
        else if (key == "tariff.detour")
            project_.tariff = {tariff.rate, sheet.number(cell, Range::Factor, 1, Measure::Share)};
        else if (key == "correlation")
            project_.tables.correlation.common = sheet.number(cell, Range::Correlation, 0, Measure::Share);
        else if (key == "plan_for") {
            if (!setPlanFor(project_.calendar, word))
                sheet.error(cell, "expected next, none or a date, YYYY-MM-DD");
        } else if (key != "period")
            return false;
        else if (const auto* length = std::ranges::find(periodLengthKeys, word);
                 length != periodLengthKeys.end())
            project_.calendar.period = static_cast<PeriodLength>(length - periodLengthKeys.begin());
        else
            sheet.error(cell, "expected day, week or month");
        return true;
    }

    bool readSolverSetting(OwnSheet& sheet, std::string_view key, Cell cell)
    {
        const auto choice = std::ranges::find(solverChoices(), key, &Choice::key);
        const auto setting = std::ranges::find(solverSettings(), key, &Setting::key);
        if (choice != solverChoices().end()) {
            if (!sheet.isBlank(cell) &&
                !choice->assign(project_.solver, sheet.text(cell).toLower().toStdString()))
                sheet.error(cell, QStringLiteral("expected %1 or %2")
                                      .arg(toQt(choice->keys.front()), toQt(choice->keys.back())));
        } else if (setting == solverSettings().end()) {
            return false;
        } else if (const double value = sheet.number(cell, Range::Any, missing, Measure::Share);
                   !std::isnan(value)) {
            if (const auto fault = setting->assign(project_.solver, value))
                sheet.error(cell, toQt(key) + " " + toQt(*fault));
        }
        return true;
    }

    /// Takes the columns of the fields, and returns what reads them from a row.
    template <typename Row>
    static auto fieldReader(OwnSheet& sheet)
    {
        std::vector<int> columns;
        for (const RowField<Row>& field : fields::of<Row>())
            columns.push_back(field.isRequired ? sheet.require(toQt(field.label))
                                               : sheet.take(toQt(field.label)));
        return [&sheet, columns](int row, Row& target) {
            for (std::size_t k = 0; const RowField<Row>& field : fields::of<Row>())
                if (const Cell cell{row, columns[k++]}; field.isFlag())
                    field.set(target, sheet.flag(cell, field.blank() != 0));
                else if (sheet.isBlank(cell) && (!field.isRequired || field.isUnused != nullptr))
                    field.set(target, std::nullopt);
                else
                    field.set(target, sheet.number(cell, field.range, {}, field.measure));
        };
    }

    /// Adds the names of these rows that are new, and gives the place of each row among them all.
    template <typename Named>
    static std::vector<int> readNames(OwnSheet& sheet, std::span<const int> rows, std::vector<Named>& all)
    {
        const NameIndex earlier(all);
        std::vector<int> places;
        std::map<std::string, int> firstRows;
        for (const int row : rows) {
            const Cell cell{row, sheet.key().column};
            if (sheet.text(cell).isEmpty())
                sheet.depart(cell, "the name is missing");
            const int place = places.emplace_back(earlier.find(sheet.name(cell)).value_or(std::ssize(all)));
            if (place == std::ssize(all))
                all.push_back({sheet.name(cell).toStdString()});
            if (const auto [first, isNew] = firstRows.emplace(all[place].name, row); !isNew)
                sheet.error(cell, sheet.grid().rowName(first->second) + " has the same name");
        }
        return places;
    }

    void readProducts()
    {
        const Grid* grid = take(workbook::products);
        if (grid == nullptr)
            return;
        OwnSheet sheet(*grid, {workbook::product}, book_);
        const auto readFields = fieldReader<ProductInput>(sheet);
        const std::vector<int> rows = sheet.rows();
        if (rows.empty())
            sheet.depart(sheet.key(), "the table has no rows below its header");
        caps::requireProductsFit(std::ssize(rows), 0, 0);
        project_.listsProducts = true;
        project_.products.clear();
        for (std::size_t k = 0; const int product : readNames(sheet, rows, project_.products))
            readFields(rows[k++], project_.products[product]);
        sheet.leaveOutUntaken();
    }

    /// A site that a product leaves out is `absent` for it.
    template <typename Row, typename ReadMore>
    void readSiteRows(OwnSheet& sheet, std::vector<Site>& sites, std::vector<Row> ProductInput::*member,
                      const Row& absent, ReadMore readMore)
    {
        const auto readFields = fieldReader<Row>(sheet);
        const std::array<int, 2> degrees{sheet.take(toQt(coordinates[0].label)),
                                         sheet.take(toQt(coordinates[1].label))};
        const std::vector<std::vector<int>> rows = sheet.rowsOfEachProduct();

        std::vector<std::vector<int>> places;
        places.reserve(rows.size());
        for (const std::vector<int>& own : rows)
            places.push_back(readNames(sheet, own, sites));
        if (sites.empty())
            sheet.depart(sheet.key(), "the table has no rows below its header");
        caps::requireProductsFit(project_.listsProducts ? project_.productCount() : 0,
                                 project_.supplierCount(), project_.consumerCount());
        for (std::size_t product = 0; product < rows.size(); ++product) {
            std::vector<Row>& own = project_.products[product].*member;
            own.assign(sites.size(), absent);
            for (std::size_t k = 0; const int place : places[product]) {
                const int row = rows[product][k++];
                readFields(row, own[place]);
                readMore(row, own[place]);
                readLocation(sheet, row, degrees, sites[place]);
            }
        }
        sheet.leaveOutUntaken();
    }

    static void readLocation(OwnSheet& sheet, int row, std::array<int, 2> columns, Site& site)
    {
        std::optional<Location> location;
        for (std::size_t k = 0; const Coordinate& own : coordinates) {
            const Cell cell{row, columns.at(k++)};
            const std::optional<double> stored = sheet.grid().storedNumber(row, cell.column);
            if (sheet.isBlank(cell))
                continue;
            if (const std::optional<double> value = stored ? stored : parseDegrees(sheet.text(cell), own))
                setCoordinate(location, own, *value);
            else
                sheet.error(cell, toQt("the " + std::string(own.key) + " must be in degrees, not " +
                                       inQuotes(sheet.text(cell).toStdString())));
        }
        if (location && site.location && location != site.location)
            sheet.error({row, sheet.key().column},
                        toQt(inQuotes(site.name)) + " has other coordinates than for the products before");
        site.location = location ? location : site.location;
    }

    void readSites()
    {
        OwnSheet suppliers(require(workbook::suppliers), {"Supplier"}, book_);
        readSiteRows(suppliers, project_.suppliers, &ProductInput::supplies, noSupply(), [](int, Supply&) {});

        OwnSheet sheet(require(workbook::consumers), {"Consumer"}, book_);
        const int types = sheet.require("Distribution");
        std::map<std::string_view, int> columns;
        for (const Family& family : families())
            for (const Parameter& parameter : family.parameters)
                if (!columns.contains(parameter.key))
                    columns[parameter.key] = sheet.take(toQt(parameter.label));
        readSiteRows(sheet, project_.consumers, &ProductInput::needs, noNeed(), [&](int row, Need& need) {
            const QString type = sheet.text({row, types});
            const auto family = std::ranges::find_if(families(), [&](const Family& own) {
                return type.compare(toQt(own.label), Qt::CaseInsensitive) == 0;
            });
            if (family == families().end())
                sheet.depart({row, types}, "expected the name of a distribution");
            need.demand = {.type = family->type};
            for (const Parameter& parameter : family->parameters) {
                const Cell cell{row, columns[parameter.key]};
                if (cell.column < 0 && !parameter.blank)
                    sheet.depart({row, types},
                                 "this demand needs a column " + toQt(inQuotes(parameter.label)));
                need.demand.*parameter.member = sheet.number(cell, parameter.range, parameter.blank);
            }
        });
        suppliers_ = NameIndex(project_.suppliers);
        consumers_ = NameIndex(project_.consumers);
    }

    void readTables()
    {
        if (const Grid* grid = take(workbook::outcomes))
            readOutcomes({*grid, {"Consumer"}, book_});
        if (const Grid* grid = take(workbook::history))
            readOwnHistory(*grid, book_);
        if (!isDated(project_))
            project_.calendar = {};
        if (const Grid* grid = take(workbook::limits))
            readLimits({*grid, {"Limit"}, book_});
        fields::cost.filled(project_.tables.cost, project_);
        for (const TableField& field : fields::tables)
            if (const Grid* grid = &field == &fields::cost ? &require(workbook::sheetOf(field))
                                                           : take(workbook::sheetOf(field)))
                readField({*grid,
                           {field.takesLinks() ? "From"
                            : field.isSquare() ? "Consumer"
                                               : "Supplier",
                            "Consumer"},
                           book_},
                          field);
        for (const auto& sheet : sheets_)
            book_.addedSheets << sheet->sheet;
    }

    void readOutcomes(OwnSheet sheet)
    {
        const int values = sheet.require("Value");
        const int probabilities = sheet.require("Probability");
        for (std::size_t product = 0; const std::vector<int>& rows : sheet.rowsOfEachProduct()) {
            for (const int row : rows)
                if (const std::optional<int> consumer =
                        sheet.lookUp({row, sheet.key().column}, consumers_, "consumer")) {
                    Demand& demand = project_.products[product].needs[*consumer].demand;
                    if (demand.type != DemandType::Discrete)
                        demand = {.type = DemandType::Discrete};
                    demand.values.push_back(sheet.number({row, values}, Range::Any));
                    demand.probabilities.push_back(
                        sheet.number({row, probabilities}, Range::NotNegative, {}, Measure::Share));
                }
            ++product;
        }
        sheet.leaveOutUntaken();
    }

    void readLimits(OwnSheet sheet)
    {
        const int from = sheet.require("From");
        const int to = sheet.require("To");
        const auto end = [&](Cell cell, const NameIndex& names, const char* noun) {
            return sheet.text(cell).isEmpty() ? std::nullopt : sheet.lookUp(cell, names, noun);
        };
        for (const int row : sheet.rows())
            project_.limits.push_back({end({row, from}, suppliers_, "supplier"),
                                       end({row, to}, consumers_, "consumer"),
                                       sheet.number({row, sheet.key().column}, Range::NotNegative, missing)});
        sheet.leaveOutUntaken();
    }

    /// The rows that name no product are the shared table. Those of a product are the whole of its own.
    void readField(OwnSheet sheet, const TableField& field)
    {
        const bool isList = sheet.hasKey("From");
        const bool isTurned = !field.isSquare() && sheet.hasKey("Consumer");
        const std::vector<std::vector<int>> parts = sheet.rowsByProduct(isList     ? std::span<const Site>()
                                                                        : isTurned ? project_.suppliers
                                                                                   : project_.consumers);
        const std::vector<int> columns = isList ? std::vector{sheet.require("To"), sheet.require("Share")}
                                                : matrixColumns(sheet, isTurned);
        for (std::size_t k = 0; k < parts.size(); ++k) {
            const bool isShared = k == project_.products.size();
            Matrix& matrix = field.of(isShared ? project_.tables : project_.products[k].tables);
            if (isList)
                replaceLinks(matrix, linksIn(sheet, parts[k], columns[0], columns[1]));
            else if (!parts[k].empty())
                readMatrix(sheet, parts[k], columns, field, field.filled(matrix, project_));
            if (isShared && &field != &fields::cost && field.isDefault(matrix))
                matrix.table = {};
        }
        if (isList)
            sheet.leaveOutUntaken();
    }

    std::vector<Link> linksIn(OwnSheet& sheet, std::span<const int> rows, int to, int shares) const
    {
        std::vector<Link> links;
        links.reserve(rows.size());
        for (const int row : rows)
            links.push_back({sheet.lookUp({row, to}, consumers_, "consumer").value_or(0),
                             sheet.lookUp({row, sheet.key().column}, consumers_, "consumer").value_or(0),
                             sheet.number({row, shares}, Range::Any, missing, Measure::Share)});
        return links;
    }

    /// For each site that runs across, its column, or else -1.
    std::vector<int> matrixColumns(OwnSheet& sheet, bool isTurned) const
    {
        const NameIndex& across = isTurned ? suppliers_ : consumers_;
        std::vector<int> columns(across.size(), -1);
        for (const int column : sheet.untakenColumns()) {
            const Cell heading{sheet.key().row, column};
            const std::optional<int> site =
                sheet.lookUpHeading(heading, across, isTurned ? "supplier" : "consumer");
            if (site && std::exchange(columns[*site], column) >= 0)
                sheet.error(heading, "another column has the same name");
        }
        return columns;
    }

    void readMatrix(OwnSheet& sheet, std::span<const int> rows, std::span<const int> columns,
                    const TableField& field, Table& table)
    {
        const bool consumersDown = sheet.hasKey("Consumer");
        const bool isTurned = consumersDown && !field.isSquare();
        const NameIndex& down = consumersDown ? consumers_ : suppliers_;
        std::vector<int> rowOf(down.size(), -1);
        for (const int row : rows) {
            const Cell name{row, sheet.key().column};
            const std::optional<int> site = sheet.lookUp(name, down, consumersDown ? "consumer" : "supplier");
            if (const int first = site ? std::exchange(rowOf[*site], row) : -1; first >= 0)
                sheet.error(name, sheet.grid().rowName(first) + " has the same name");
        }
        for (int i = 0; i < table.rows(); ++i)
            for (int j = 0; j < table.columns(); ++j)
                if (const Cell cell{rowOf[isTurned ? j : i], columns[isTurned ? i : j]};
                    cell.row >= 0 && cell.column >= 0)
                    table(i, j) = entry(sheet, cell, field, field.defaultAt(i, j));
                else if (&field == &fields::cost && project_.tariff && project_.suppliers[i].location &&
                         project_.consumers[j].location)
                    table(i, j) = byDistance;
                else if (&field == &fields::cost && book_.errors.empty())
                    sheet.error(sheet.key(), toQt("nothing is said of the route from " +
                                                  inQuotes(project_.suppliers[i].name) + " to " +
                                                  inQuotes(project_.consumers[j].name)));
    }

    double entry(OwnSheet& sheet, Cell cell, const TableField& field, double blank) const
    {
        if (&field == &fields::cost && !sheet.grid().storedNumber(cell.row, cell.column)) {
            if (project_.tariff && sheet.says(cell, toQt(byDistanceWord)))
                return byDistance;
            if (sheet.says(cell, "x") || sheet.says(cell, "M"))
                return closedRoute;
        }
        return sheet.number(cell, field.range, blank, field.measure);
    }

    Sheets sheets_; ///< Those that are yet to be read.
    OwnWorkbook& book_;
    Project& project_;
    NameIndex suppliers_;
    NameIndex consumers_;
};

} // namespace

std::optional<OwnWorkbook> readOwnWorkbook(std::span<const std::shared_ptr<const Grid>> sheets)
{
    OwnWorkbook book;
    OwnWorkbookReader reader(sheets, book);
    if (!reader.isMarked())
        return std::nullopt;
    try {
        reader.read();
    } catch (const Departure& departure) {
        book.departure = departure.cause;
        book.errors.clear();
    } catch (const InputError& error) {
        book.errors.insert(book.errors.end(), error.problems().begin(), error.problems().end());
    }
    return book;
}

} // namespace stochtrans

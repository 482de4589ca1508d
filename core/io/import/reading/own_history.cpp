#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/period_labels.h"
#include "core/io/import/reading/records.h"
#include "core/io/import/reading/table_importers.h"
#include "core/io/import/words/event_heading.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/unreadable.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

class OwnHistory {
public:
    OwnHistory(TableReader& reader, Project& project, const ProductOfLine& productOf)
        : reader_(reader), grid_(reader.grid()), project_(project), productOf_(productOf),
          consumers_(project.consumers), series_(matchHeadings(reader, consumers_, "consumer", true))
    {
        for (int column = 0; column < grid_.columnCount(); ++column)
            if (reader.layout().roles[column] == roles::event)
                events_.emplace_back(
                    column, readEventHeading(grid_.rawText(reader.layout().headerRow, column), consumers_));
    }

    void read(std::optional<int> product)
    {
        Records records = findPeriods();
        for (const auto& entry : rows_)
            readRecords(entry.second, records);
        if (!reader_.hasErrors())
            storeRecords(reader_, std::move(records), project_, product);
        forAllNeeds(project_, [this](Need& need) {
            if (reader_.hasProducts() && std::ranges::all_of(need.records, isBlank))
                need.records.clear();
        });
        if (reader_.hasErrors() || !isDated(project_))
            return;
        for (const int own : productsMeant(project_, product))
            storeEvents(own);
        shareEvents();
    }

private:
    struct Row {
        int row = 0;
        std::optional<Date> date = {};
        std::optional<int> period = {}; ///< None for a row that only announces events.
    };

    /// On the sheet, the columns of a turned table are lines.
    [[nodiscard]] std::optional<int> productAt(int row, int column) const
    {
        return productOf_(grid_.isTurned() ? column + 1 : grid_.line(row));
    }

    [[nodiscard]] bool isOn(int row, int column) const
    {
        const std::optional<double> number = grid_.storedNumber(row, column);
        return number ? number != 0 : parseEvent(grid_.text(row, column), true).value_or(true);
    }

    [[nodiscard]] bool onlyAnnounces(int row) const
    {
        return std::ranges::any_of(events_, [&](const auto& event) { return isOn(row, event.first); }) &&
               !reader_.has(row, "history_weights") && std::ranges::all_of(series_, [&](const auto& match) {
                   return reader_.isBlank(row, match.first);
               });
    }

    /// Products share their periods, which are matched by their dates, or else by their order.
    Records findPeriods()
    {
        PeriodLabels labels(reader_, PeriodLabels::Need::Wanted);
        std::vector<std::pair<int, std::optional<int>>> labelled;
        for (const int row : reader_.dataRows(reader_.column(roles::period)))
            if (grid_.isTurned() || productAt(row, 0))
                labelled.emplace_back(row, labels.add(row));
        const std::vector<Date> dates = labels.dates(PeriodLabels::Need::Wanted);

        Records records;
        std::map<int, std::map<int, int>> firstRows; // Of each product and label.
        std::map<int, int> periods;                  // By label.
        for (const auto& [row, label] : labelled) {
            const int owner = grid_.isTurned() ? 0 : productAt(row, 0).value_or(0);
            std::map<int, int>& seen = firstRows[owner];
            const int key = dates.empty() ? static_cast<int>(seen.size()) : label.value_or(0);
            if (!label && !dates.empty())
                reader_.error(row, labels.column(), "the date is missing");
            else if (const auto [first, isNew] = seen.emplace(key, row); !isNew)
                reader_.error(row, labels.column(), grid_.rowName(first->second) + " has the same date");
            Row& own =
                rows_[owner].emplace_back(Row{row, dates.empty() ? std::nullopt : std::optional(dates[key])});
            if (own.date && onlyAnnounces(row))
                continue;
            if (periods.emplace(key, periods.size()).second && own.date)
                records.dates.push_back(*own.date);
            own.period = periods[key];
        }
        records.periods = periods.size();
        records.length = project_.calendar.period;
        return records;
    }

    void readRecords(std::span<const Row> rows, Records& records)
    {
        const std::optional<int> weights = reader_.column("history_weights");
        records.weights.resize(weights ? records.periods : 0);
        for (const auto& [row, date, period] : rows) {
            if (!period)
                continue;
            if (weights)
                records.weights[*period] = reader_.number(row, weights, Range::NotNegative);
            for (const auto& [column, consumer] : series_)
                if (const std::optional<int> product = productAt(row, column);
                    product == ProductColumn::everyProduct)
                    reader_.error(row, series_.front().first, "the product is missing");
                else if (product &&
                         (!reader_.isBlank(row, column) || !reader_.hasProducts() ||
                          project_.products[*product].needs[consumer].demand.type == DemandType::History)) {
                    // Otherwise the column is there for another product.
                    std::vector<double>& values = records.series[*product * consumers_.size() + consumer];
                    requireRecordsFit(reader_, records.periods, records.series.size());
                    values.resize(records.periods, missing);
                    values[*period] = reader_.number(row, column, Range::Any, missing);
                }
        }
    }

    /// What its rows say of a period replaces what was known of it.
    void storeEvents(int product)
    {
        const auto numberOf = [this](Date date) { return periodNumber(date, project_.calendar.period); };
        std::vector<Event> ofProduct = eventsOf(project_, product);
        for (const auto& [column, heading] : events_) {
            std::set<int> said;
            std::set<Date> dates;
            for (const Row& own : rows_[reader_.hasProducts() && !grid_.isTurned() ? product : 0])
                if (own.date && (!reader_.hasProducts() || productAt(own.row, column) == product)) {
                    said.insert(numberOf(*own.date));
                    if (isOn(own.row, column))
                        dates.insert(*own.date);
                }
            eventNamed(ofProduct, heading.name);
            std::vector<Event>& events =
                heading.consumer ? project_.products[product].needs[*heading.consumer].events : ofProduct;
            std::vector<Date>& known = eventNamed(events, heading.name).dates;
            std::ranges::copy_if(known, std::inserter(dates, dates.end()),
                                 [&](Date date) { return !said.contains(numberOf(date)); });
            known.assign(dates.begin(), dates.end());
            if (heading.consumer)
                std::erase_if(events, [](const Event& event) { return event.dates.empty(); });
        }
        setEvents(project_, product, ofProduct);
    }

    /// The calendar takes the dates that all products with a history have.
    void shareEvents()
    {
        std::vector<int> recorded = productsMeant(project_, std::nullopt);
        std::erase_if(recorded,
                      [this](int product) { return periodCount(project_.products[product].needs) == 0; });
        std::map<std::pair<std::string, Date>, std::size_t> takers;
        for (const int product : recorded)
            for (const Event& event : project_.products[product].events)
                for (const Date date : event.dates)
                    if (++takers[{event.name, date}] == recorded.size())
                        eventNamed(project_.calendar.events, event.name).dates.push_back(date);
        for (Event& event : project_.calendar.events)
            std::ranges::sort(event.dates);
        for (const int product : recorded)
            setEvents(project_, product, eventsOf(project_, product));
    }

    TableReader& reader_;
    const Grid& grid_;
    Project& project_;
    const ProductOfLine& productOf_;
    NameIndex consumers_;
    std::vector<std::pair<int, int>> series_;          ///< The column of each consumer...
    std::vector<std::pair<int, EventHeading>> events_; ///< ...and event.
    std::map<int, std::vector<Row>> rows_;             ///< By product, where rows have one.
};

} // namespace

void importOwnHistory(TableReader& reader, Project& project, std::optional<int> product,
                      const ProductOfLine& productOf)
{
    OwnHistory(reader, project, productOf).read(product);
}

} // namespace stochtrans

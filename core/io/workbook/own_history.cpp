#include "core/io/import/words/event_heading.h"
#include "core/io/tables/numbers.h"
#include "core/io/workbook/own_sheet.h"
#include "core/io/workbook/workbook_names.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/size_caps.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace stochtrans {
namespace {

/// Periods run down the rows and series across, unless the series were too many for that. A line is a row or
/// a column, whichever it is.
class OwnHistoryReader {
public:
    OwnHistoryReader(const Grid& grid, OwnWorkbook& book)
        : project_(book.project), consumers_(project_.consumers),
          weightHeading_(workbook::freeHeading(project_, "Weight")),
          sheet_(grid, {workbook::freeHeading(project_, "Date"), workbook::freeHeading(project_, "Period")},
                 book)
    {
    }

    void read()
    {
        const std::vector<std::vector<int>> rows = sheet_.rowsOfEachProduct();
        const OwnSheet::Cell key = sheet_.key();
        const std::vector<int>& columns = sheet_.untakenColumns();
        if (std::int64_t{sheet_.grid().rowCount()} * std::ssize(columns) > 10LL * caps::tableCells)
            sheet_.depart(key, "nearly all cells are empty");
        isTurned_ = !columns.empty() && std::ranges::all_of(columns, [&](int column) {
            const QString heading = sheet_.text({key.row, column});
            return !consumers_.has(heading) &&
                   (heading.startsWith("Period ") || isoDate(heading.toStdString()));
        });
        headings_ = isTurned_ ? key.column : key.row;
        labels_ = isTurned_ ? key.row : key.column;

        std::vector<std::vector<Series>> series;
        for (const std::vector<int>& own : rows) {
            if (isTurned_ || series.empty())
                series.push_back(seriesOn(isTurned_ ? own : columns));
            findPeriods(isTurned_ ? columns : own, series.back());
        }
        numberPeriods();
        std::vector<ProductInput*> recorded;
        for (int k = 0; k < project_.productCount(); ++k)
            if (!rows[k].empty())
                readProduct(*recorded.emplace_back(&project_.products[k]), isTurned_ ? columns : rows[k],
                            series[isTurned_ ? k : 0]);
        shareEvents(recorded);
    }

private:
    /// With neither a consumer nor an event, it is the weights.
    struct Series {
        int line = 0;
        std::optional<int> consumer = {};
        std::optional<std::string> event = {};
    };

    struct Label {
        std::optional<Date> date = {};
        bool isPeriod = false; ///< Otherwise it only announces events.
        int period = 0;
    };

    [[nodiscard]] OwnSheet::Cell at(int period, int series) const
    {
        return isTurned_ ? OwnSheet::Cell{series, period} : OwnSheet::Cell{period, series};
    }

    [[nodiscard]] bool isOn(OwnSheet::Cell cell) const
    {
        const std::optional<double> number = sheet_.grid().storedNumber(cell.row, cell.column);
        return number ? number != 0 : parseEvent(sheet_.text(cell), true).value_or(true);
    }

    std::vector<Series> seriesOn(std::span<const int> lines)
    {
        std::vector<Series> all;
        std::vector<bool> isSeen(consumers_.size());
        for (const int line : lines) {
            const OwnSheet::Cell cell = at(headings_, line);
            const QString heading = sheet_.name(cell);
            if (sheet_.says(cell, weightHeading_)) {
                all.push_back({line});
            } else if (isEventHeading(heading) && !consumers_.has(heading)) {
                const EventHeading event = readEventHeading(heading, consumers_);
                all.push_back({line, event.consumer, event.name});
            } else if (const std::optional<int> consumer =
                           sheet_.lookUpHeading(cell, consumers_, "consumer")) {
                if (isSeen[*consumer])
                    sheet_.depart(cell, "the consumer has two series");
                isSeen[*consumer] = true;
                all.push_back({line, consumer});
            }
        }
        return all;
    }

    /// Products share their periods, which are matched by their labels.
    void findPeriods(std::span<const int> lines, std::span<const Series> series)
    {
        static const QRegularExpression numbered(R"(^(Period )?\d+$)");
        QSet<QString> seen;
        for (const int line : lines) {
            const OwnSheet::Cell cell = at(line, labels_);
            const QString text = sheet_.text(cell);
            if (!places_.contains(text)) {
                places_.insert(text, std::ssize(found_));
                found_.push_back({isoDate(text.toStdString())});
            }
            Label& label = found_[places_[text]];
            if (!label.date && (found_.front().date || !text.contains(numbered)))
                sheet_.depart(cell, "expected a date, YYYY-MM-DD, or the number of a period");
            if (seen.contains(text) || (label.date && !found_.front().date))
                sheet_.depart(cell, "the period does not go with those before it");
            seen.insert(text);
            const auto hasValue = [&](const Series& own) {
                return !own.event && !sheet_.isBlank(at(line, own.line));
            };
            const auto takesPlace = [&](const Series& own) { return own.event && isOn(at(line, own.line)); };
            label.isPeriod = label.isPeriod || std::ranges::any_of(series, hasValue) ||
                             std::ranges::none_of(series, takesPlace);
        }
    }

    void numberPeriods()
    {
        for (Label& label : found_) {
            label.period = label.isPeriod ? periodCount_++ : 0;
            if (label.isPeriod && label.date)
                project_.calendar.dates.push_back(*label.date);
        }
    }

    void readProduct(ProductInput& product, std::span<const int> lines, std::span<const Series> series)
    {
        std::vector<std::pair<int, Label>> labels;
        for (const int line : lines)
            labels.emplace_back(line, found_[places_[sheet_.text(at(line, labels_))]]);
        for (const Series& own : series)
            if (own.event) {
                eventNamed(project_.calendar.events, *own.event);
                if (std::vector<Date> dates = datesOf(own, labels); !dates.empty())
                    eventNamed(own.consumer ? product.needs[*own.consumer].events : product.events,
                               *own.event)
                        .dates = std::move(dates);
            } else if (!own.consumer) {
                project_.historyWeights = valuesOf(own, labels);
            } else if (Need& need = product.needs[*own.consumer];
                       need.demand.type == DemandType::History || !project_.listsProducts ||
                       std::ranges::any_of(lines,
                                           [&](int line) { return !sheet_.isBlank(at(line, own.line)); })) {
                // Otherwise the column is there for another product.
                recordsOf(need) = valuesOf(own, labels);
            }
    }

    /// The calendar takes the dates that these products agree on.
    void shareEvents(std::span<ProductInput* const> products)
    {
        for (Event& shared : project_.calendar.events) {
            const auto datesIn = [&](ProductInput* own) -> std::vector<Date>& {
                return eventNamed(own->events, shared.name).dates;
            };
            shared.dates = datesIn(products.front());
            for (ProductInput* own : products)
                std::erase_if(shared.dates, [&dates = datesIn(own)](Date date) {
                    return !std::ranges::binary_search(dates, date);
                });
            for (ProductInput* own : products) {
                std::erase_if(datesIn(own),
                              [&](Date date) { return std::ranges::binary_search(shared.dates, date); });
                std::erase_if(own->events, [](const Event& event) { return event.dates.empty(); });
            }
        }
    }

    std::vector<Date> datesOf(const Series& series, std::span<const std::pair<int, Label>> labels) const
    {
        if (!isDated(project_))
            sheet_.depart(at(headings_, series.line), "events need dates");
        std::vector<Date> dates;
        for (const auto& [line, label] : labels)
            if (label.date && isOn(at(line, series.line)))
                dates.push_back(*label.date);
        std::ranges::sort(dates);
        return dates;
    }

    std::vector<double> valuesOf(const Series& series, std::span<const std::pair<int, Label>> labels)
    {
        if (series.consumer && (recordCount_ += periodCount_) > caps::demandValues)
            throw InputError(
                QStringLiteral("%1: the history has more periods times consumers than the limit of %2.")
                    .arg(sheet_.grid().source, QString::number(caps::demandValues))
                    .toStdString());
        std::vector<double> values(periodCount_, missing);
        for (const auto& [line, label] : labels)
            if (label.isPeriod)
                values[label.period] =
                    series.consumer
                        ? sheet_.number(at(line, series.line), Range::Any, missing)
                        : sheet_.number(at(line, series.line), Range::NotNegative, {}, Measure::Share);
        return values;
    }

    Project& project_;
    NameIndex consumers_;
    QString weightHeading_;
    OwnSheet sheet_;
    bool isTurned_ = false;
    int headings_ = 0; ///< The line that names the series...
    int labels_ = 0;   ///< ...and the periods.
    std::vector<Label> found_;
    QHash<QString, qsizetype> places_; ///< Among those.
    int periodCount_ = 0;
    std::int64_t recordCount_ = 0;
};

} // namespace

void readOwnHistory(const Grid& grid, OwnWorkbook& book)
{
    OwnHistoryReader(grid, book).read();
}

} // namespace stochtrans

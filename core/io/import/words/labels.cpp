#include "core/io/import/words/labels.h"

#include <QRegularExpression>

namespace stochtrans {
namespace {

QRegularExpression labelPattern(const char* pattern)
{
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption |
                                           QRegularExpression::UseUnicodePropertiesOption);
}

} // namespace

bool isTotalsLabel(const QString& text)
{
    static const QRegularExpression totals =
        labelPattern(R"(^((grand |sub-?)?totals?|sum|summe|gesamt(summe|ergebnis)?|(общий )?итого?|всего))"
                     R"(( (stock|supply|demand|capacity|costs?|sales|shipped|delivered))?\s*:?$)");
    return text.contains(totals);
}

bool isMarginLabel(const QString& text)
{
    static const QRegularExpression margins =
        labelPattern(R"(^(supply|stock|capacity|demand|запасы?|спрос)\s*:?$)");
    return isTotalsLabel(text) || text.contains(margins);
}

bool isSummaryLabel(const QString& text)
{
    static const QRegularExpression summaries = labelPattern(
        R"(\b((sub)?totals?|sum|summe|gesamt\w*|ergebnis|итого?|всего|average|avg|mean|median|mittelwert|среднее|)"
        R"(std|stdev|sd|deviation|variance|min|minimum|max|maximum|count|ytd|all)\b)");
    return text.contains(summaries);
}

} // namespace stochtrans

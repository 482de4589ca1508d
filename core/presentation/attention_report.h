#pragma once

#include "core/analysis/attention.h"
#include "core/presentation/report_table.h"

#include <stochtrans/validation.h>

#include <QLocale>

// What needs attention, in words that the window, the report, the workbook and the command line share.
namespace stochtrans {

/// A part of a sentence, and the row of the scenario that it names, if any.
struct Phrase {
    QString text;
    std::optional<Place> place = {};
};

using Sentence = std::vector<Phrase>;

/// The first phrase of each sentence about one consumer.
inline constexpr QStringView bullet = u"• ";

[[nodiscard]] QString plainText(const Sentence& sentence);

/// The faults of the user's plan, a summary of who goes short and what is left, and then a bullet for each of
/// the worst served consumers. Faults and bullets are `most` at most.
[[nodiscard]] std::vector<Sentence> attentionSentences(const Instance& instance, const Attention& attention,
                                                       int most, const QLocale& locale = {});

/// A row for each entry.
[[nodiscard]] ReportTable attentionTable(const Instance& instance, const Attention& attention);

} // namespace stochtrans

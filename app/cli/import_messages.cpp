#include "app/cli/import_messages.h"

#include "app/cli/terminal.h"

namespace stochtrans::cli {

namespace {

QString flagsFor(const OptionHint& hint)
{
    const auto headingOr = [&](const char* placeholder) {
        return hint.heading.isEmpty() ? QString(placeholder) : hint.heading;
    };
    switch (hint.option) {
    case ImportOption::Sheet:
        return "FILE#Sheet";
    case ImportOption::Range:
        return "FILE#Sheet!B2:F9";
    case ImportOption::CellsOfTable:
        return "--" + hint.value + " FILE#B2:B9";
    case ImportOption::MatrixOfCosts:
        return "--costs FILE#B2:F9";
    case ImportOption::ColumnMeaning:
        return "--column \"" + headingOr("Heading") + "=" + hint.value + "\"";
    case ImportOption::IgnoredColumn:
        return "--column " + headingOr("HEADING") + "=ignore";
    case ImportOption::ColumnOfConsumers:
        return "--column A=consumer";
    case ImportOption::DecimalMark:
        return "--decimal";
    case ImportOption::DateOrder:
        return "--dates";
    case ImportOption::Period:
        return "--period " + hint.value;
    case ImportOption::Penalties:
        return "--shortage-penalty, --surplus-penalty";
    case ImportOption::Rate:
        return "--rate X";
    case ImportOption::Detour:
        return "--detour F";
    case ImportOption::OneProduct:
        return "--product NAME";
    case ImportOption::Merge:
        return "--merge";
    case ImportOption::Replace:
        return "--into without --merge";
    }
    return {};
}

/// They stand in brackets before the full stop.
QString withFlags(const ImportMessage& message)
{
    QStringList flags;
    for (const OptionHint& hint : message.hints)
        flags << flagsFor(hint);
    return flags.isEmpty() ? message.text : message.text.chopped(1) + " (" + flags.join(", ") + ").";
}

} // namespace

void report(const ImportLog& log)
{
    for (const QString& note : log.notes)
        tell("note", note.toStdString());
    for (const ImportMessage& warning : log.warnings)
        tell("warning", withFlags(warning).toStdString());
    ImportLog flagged;
    for (const ImportMessage& error : log.errors)
        flagged.error(withFlags(error));
    flagged.throwErrors();
}

} // namespace stochtrans::cli

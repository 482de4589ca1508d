#include "core/io/import/import_log.h"

#include "core/presentation/qt_text.h"
#include "core/project/input_error.h"
#include "core/support/text.h"

#include <algorithm>

namespace stochtrans {

namespace {

/// A table that holds for every product is read once for each.
template <typename Messages, typename Message>
void addOnce(Messages& messages, const Message& message)
{
    constexpr int mostMessages = 200;
    if (std::ssize(messages) < mostMessages && std::ranges::count(messages, message) == 0)
        messages.push_back(message);
}

} // namespace

QStringList textsOf(std::span<const ImportMessage> messages)
{
    QStringList texts;
    for (const ImportMessage& message : messages)
        texts << message.text;
    return texts;
}

void ImportLog::error(const QString& text, std::vector<OptionHint> hints)
{
    addOnce(errors, ImportMessage{text, std::move(hints)});
}

void ImportLog::warn(const QString& text, std::vector<OptionHint> hints)
{
    addOnce(warnings, ImportMessage{text, std::move(hints)});
}

void ImportLog::note(const QString& text)
{
    addOnce(notes, text);
}

void ImportLog::throwErrors() const
{
    std::vector<Problem> problems;
    problems.reserve(errors.size());
    for (const ImportMessage& error : errors)
        problems.push_back(generalProblem(error.text.toStdString()));
    if (!problems.empty())
        throw InputError(std::move(problems));
}

QString quotation(const QString& text)
{
    return toQt(inQuotes(text.toStdString()));
}

QString quotations(const QStringList& texts)
{
    constexpr qsizetype mostQuoted = 12;
    QStringList first = texts.mid(0, mostQuoted);
    std::ranges::transform(first, first.begin(), quotation);
    return first.join(", ") + (texts.size() > mostQuoted
                                   ? QStringLiteral(" and %1 more").arg(texts.size() - mostQuoted)
                                   : QString());
}

} // namespace stochtrans

#include "core/io/import/words/name_index.h"

#include "core/io/tables/delimited.h"
#include "core/support/text.h"

namespace stochtrans {
namespace {

QString folded(const QString& name)
{
    QString plain = name.normalized(QString::NormalizationForm_KC).replace(u'\u2019', u'\'');
    plain.removeIf([](QChar letter) { return letter.category() == QChar::Other_Format; });
    return plain.simplified().toCaseFolded();
}

} // namespace

void NameIndex::add(const QString& name)
{
    const QString key = folded(name);
    exact_.insert(name, size());
    folded_.insert(key, folded_.contains(key) ? std::nullopt : std::optional(size()));
    names_.push_back(name.toStdString());
}

std::optional<int> NameIndex::find(const QString& name) const
{
    const QString plain = unguardedText(name);
    for (const QString& spelling : {plain, name})
        if (const auto found = exact_.find(spelling); found != exact_.end())
            return *found;
    return folded_.value(folded(plain));
}

QString NameIndex::suggestionFor(const QString& name) const
{
    return QString::fromStdString(
        suggestion(name.toStdString(), std::vector<std::string_view>(names_.begin(), names_.end())));
}

} // namespace stochtrans

#include "core/io/tables/spaced_text.h"

#include "core/io/tables/numbers.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// Letters of a line, from `first` to before `end`.
struct Stretch {
    qsizetype first = 0;
    qsizetype end = 0;

    [[nodiscard]] QStringView of(QStringView line) const { return line.sliced(first, end - first); }
    [[nodiscard]] bool meets(const Stretch& other) const { return first < other.end && other.first < end; }
};

bool isFigure(QStringView word)
{
    return NumberReadings(word).value(DecimalMark::Point).has_value();
}

bool isGap(QChar letter)
{
    return letter == u' ' || letter == u'\t';
}

/// Words in quotes are one.
std::vector<Stretch> wordsOf(QStringView line)
{
    std::vector<Stretch> words;
    bool mayClose = true;
    for (qsizetype at = 0; at < line.size(); ++at) {
        if (isGap(line[at]))
            continue;
        const qsizetype first = at;
        if (line[at] == u'"' && mayClose) {
            at = std::max(at, line.indexOf(u'"', at + 1));
            mayClose = at > first;
        }
        while (at < line.size() && !isGap(line[at]))
            ++at;
        words.push_back({first, at});
    }
    return words;
}

bool holdsFigures(QStringView line)
{
    const std::vector<Stretch> words = wordsOf(line);
    return words.size() > 1 &&
           std::ranges::any_of(words, [&](Stretch word) { return isFigure(word.of(line)); });
}

/// Lines between two empty ones, whose columns may be lined up.
class Paragraph {
public:
    explicit Paragraph(std::span<const QStringView> lines) : lines_(lines)
    {
        if (std::ranges::none_of(lines, [](QStringView line) { return line.contains(u"  "); }))
            return;
        const auto figures = std::ranges::find_if(lines, [](QStringView line) {
            const std::vector<Stretch> words = wordsOf(line);
            return words.size() > 1 && isFigure(words.back().of(line));
        });
        // Headings may end in a number too, as in "Store 3", so each start is tried.
        const auto firstFigures = static_cast<std::size_t>(figures - lines.begin());
        if (firstFigures > 0 && hasAWordForEach(firstFigures - 1))
            return;
        for (const std::size_t header : {firstFigures - 1, firstFigures, firstFigures + 1})
            if (header < lines.size() && columns_.empty())
                findColumns(header);
    }

    void write(int firstLine, Grid& grid) const
    {
        for (std::size_t k = 0; k < lines_.size(); ++k) {
            const QStringView line = lines_[k];
            const auto add = [&](std::ptrdiff_t column, QStringView text) {
                const bool isQuoted = text.size() > 1 && text.startsWith(u'"') && text.endsWith(u'"');
                grid.addText(firstLine + static_cast<int>(k), static_cast<int>(column),
                             isQuoted ? text.sliced(1).chopped(1) : text);
            };
            if (!columns_.empty() && k >= header_ && (k == header_ || holdsFigures(line))) {
                for (std::size_t c = 0; c < columns_.size() && columns_[c].first < line.size(); ++c)
                    add(static_cast<std::ptrdiff_t>(c), line.first(std::min(line.size(), columns_[c].end))
                                                            .sliced(columns_[c].first)
                                                            .trimmed());
                continue;
            }
            const std::vector<Stretch> words = wordsOf(line);
            const std::ptrdiff_t shift = columnsBefore(k);
            if (shift < 0)
                add(0, line.trimmed());
            for (std::ptrdiff_t w = 0; shift >= 0 && w < std::ssize(words); ++w)
                add(w + shift, words[w].of(line));
        }
    }

private:
    /// Whether every line below a header has a word for each of its words. The last may be a shorter margin.
    [[nodiscard]] bool hasAWordForEach(std::size_t header) const
    {
        const std::size_t count = wordsOf(lines_[header]).size();
        const auto body = lines_.subspan(header + 1);
        return body.size() > 1 && !isGap(lines_[header].front()) &&
               std::all_of(body.begin(), body.end() - 1,
                           [count](QStringView line) { return wordsOf(line).size() == count; });
    }

    /// For a line that is taken word by word: 1 for headings without a corner, and -1 for prose.
    [[nodiscard]] std::ptrdiff_t columnsBefore(std::size_t k) const
    {
        if (!columns_.empty())
            return -1;
        if (holdsFigures(lines_[k]))
            return 0;
        if (lines_[k].trimmed().endsWith(u':'))
            return -1;
        const bool leadsFigures = k + 1 < lines_.size() && holdsFigures(lines_[k + 1]);
        const std::ptrdiff_t fewer =
            leadsFigures ? std::ssize(wordsOf(lines_[k + 1])) - std::ssize(wordsOf(lines_[k])) : -1;
        return fewer == 0 || fewer == 1 ? fewer : -1;
    }

    /// A column ends where every line has a space. Leaves none if the lines are not lined up.
    void findColumns(std::size_t header)
    {
        constexpr int inHeader = 1;
        constexpr int inBody = 2;
        std::vector<int> uses;
        for (std::size_t k = header; k < lines_.size(); ++k)
            if (k == header || holdsFigures(lines_[k])) {
                uses.resize(std::max<std::size_t>(uses.size(), lines_[k].size()));
                for (const Stretch word : wordsOf(lines_[k]))
                    for (qsizetype at = word.first; at < word.end; ++at)
                        uses[at] |= k == header ? inHeader : inBody;
            }
        std::vector<std::pair<Stretch, int>> parts;
        for (qsizetype at = 0; at < std::ssize(uses); ++at)
            if (uses[at] != 0) {
                if (at == 0 || uses[at - 1] == 0)
                    parts.emplace_back(Stretch{at, at}, 0);
                parts.back().first.end = at + 1;
                parts.back().second |= uses[at];
            }
        // One space apart, a part without a heading or without a body is only a word of its neighbour.
        int lastUse = 0;
        for (const auto& [part, use] : parts) {
            const bool isClose = !columns_.empty() && columns_.back().end + 1 == part.first;
            const bool joins =
                isClose && (use == lastUse ? use != (inHeader | inBody)
                                           : use != (inHeader | inBody) || lastUse == inHeader);
            if (joins)
                columns_.back().end = part.end;
            else
                columns_.push_back(part);
            lastUse = joins ? lastUse | use : use;
        }
        header_ = header;
        if (columns_.size() < 2 || std::ranges::any_of(lines_.subspan(header + 1), [this](QStringView line) {
                return holdsFigures(line) && crowds(line);
            }))
            columns_.clear();
    }

    /// Whether a column holds two numbers or a wide gap, or the last one a word and a number.
    [[nodiscard]] bool crowds(QStringView line) const
    {
        auto column = columns_.begin();
        const Stretch* last = nullptr;
        const std::vector<Stretch> words = wordsOf(line);
        for (const Stretch& word : words) {
            while (column != columns_.end() && column->end <= word.first)
                ++column;
            if (column != columns_.end() && last != nullptr && column->meets(*last) &&
                (word.first > last->end + 1 ||
                 (isFigure(word.of(line)) && (isFigure(last->of(line)) || column + 1 == columns_.end()))))
                return true;
            last = &word;
        }
        return false;
    }

    std::span<const QStringView> lines_;
    std::size_t header_ = 0;
    std::vector<Stretch> columns_;
};

} // namespace

bool looksSpaced(const QStringList& lines)
{
    // A comma may stand in prose, or in a number if that is well apart. "Plant 1,100" is two fields.
    const auto separates = [](const QString& line) {
        const std::vector<Stretch> words = wordsOf(line);
        const auto figures =
            std::ranges::count_if(words, [&](Stretch word) { return isFigure(word.of(line)); });
        const bool isWide = figures > 1 || line.trimmed().contains(u"  ");
        return std::ranges::any_of(words, [&](Stretch word) {
            const QStringView text = word.of(line);
            return text.contains(u',') && (text.endsWith(u',') ? figures > 0 : !isWide || !isFigure(text));
        });
    };
    const auto figures = std::ranges::count_if(lines, holdsFigures);
    return figures > 0 && 2 * figures >= lines.size() - 1 && std::ranges::none_of(lines, separates);
}

void readSpaced(QStringView text, int mostRows, Grid& grid)
{
    std::vector<QStringView> lines;
    int number = 0;
    const auto finishParagraph = [&] {
        Paragraph(lines).write(number - static_cast<int>(lines.size()), grid);
        lines.clear();
    };
    for (const QStringView line : text.tokenize(QChar(text.contains(u'\n') ? u'\n' : u'\r'))) {
        if (number >= mostRows)
            break;
        ++number;
        if (line.trimmed().isEmpty())
            finishParagraph();
        else
            lines.push_back(line.chopped(line.endsWith(u'\r') ? 1 : 0));
    }
    ++number;
    finishParagraph();
    // Such a table is printed by a program, which groups no digits.
    grid.favoursPoint = !text.contains(u',');
}

} // namespace stochtrans

#include "core/io/scenario/json_document.h"

#include "core/project/size_caps.h"
#include "core/support/text.h"

#include <stochtrans/validation.h>

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace stochtrans {
namespace {

using Json = nlohmann::json;

/// Builds the document as the library's own parser would, but counts as it goes.
class GuardedBuilder final : public nlohmann::json_sax<Json> {
public:
    GuardedBuilder(Json& root, std::string_view source) : slot_(&root), source_(source) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
    bool string(string_t& value) override { return countText() && add(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override
    {
        if (open_.back()->contains(name))
            throw InputError("The key " + inQuotes(name) + " stands twice in one object.");
        slot_ = &(*open_.back())[name];
        return countText();
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const Json::exception& error) override
    {
        const std::string_view before = source_.substr(0, position);
        const std::size_t lineStart = before.rfind('\n') + 1;
        std::string_view cause = error.what();
        if (const auto dash = cause.find(" - "); dash != std::string_view::npos)
            cause.remove_prefix(dash + 3);
        else
            cause = "a number is too large";
        cause = cause.substr(0, cause.find("; last read"));
        throw InputError(fmt::format("Line {}, column {}: this is not valid JSON ({}).",
                                     std::ranges::count(before, '\n') + 1, position - lineStart, cause));
    }

private:
    bool add(Json value)
    {
        if (!open_.empty() && open_.back()->is_array())
            slot_ = &open_.back()->emplace_back();
        *slot_ = std::move(value);
        return true;
    }

    bool countText()
    {
        if (++texts_ > caps::jsonTexts)
            throw InputError(fmt::format("The file holds more texts, lists and objects than the limit of {}.",
                                         caps::jsonTexts));
        return true;
    }

    bool open(Json container)
    {
        if (open_.size() >= caps::jsonDepth)
            throw InputError(fmt::format("The file nests lists and objects deeper than the limit of {}.",
                                         caps::jsonDepth));
        add(std::move(container));
        open_.push_back(slot_);
        return countText();
    }

    bool close()
    {
        open_.pop_back();
        return true;
    }

    Json* slot_;
    std::string_view source_;
    std::vector<Json*> open_;

    int texts_ = 0;
};

} // namespace

Json parseJson(std::string_view text)
{
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") ||
        text.substr(0, 4).find('\0') != std::string_view::npos)
        throw InputError("The file is UTF-16 or not text at all. Save a scenario as UTF-8.");
    if (text.empty())
        throw InputError("The file is empty.");
    // Nearly every value is followed by a comma, and counting those is far quicker than parsing.
    if (std::ranges::count(text, ',') >= caps::jsonValues)
        throw InputError(fmt::format("The file holds more values than the limit of {}.", caps::jsonValues));
    Json root;
    GuardedBuilder builder(root, text);
    Json::sax_parse(text, &builder);
    return root;
}

} // namespace stochtrans

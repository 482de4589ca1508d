#include "core/io/scenario/json_reader.h"

#include "core/project/input_error.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans {

JsonNode JsonNode::operator[](std::string_view key) const
{
    static const nlohmann::json absent;
    const auto found = json.find(key);
    return {found == json.end() ? absent : *found, path + (path.empty() ? "" : ".") + std::string(key)};
}

JsonNode JsonNode::row(std::size_t index) const
{
    const nlohmann::json& item = json[index];
    const auto name = item.find("name");
    const bool isNamed = name != item.end() && name->is_string();
    return {item,
            fmt::format("{}[{}]", path,
                        isNamed ? inQuotes(name->get_ref<const std::string&>()) : std::to_string(index))};
}

void JsonReader::fail(const JsonNode& node, std::string_view cause)
{
    constexpr std::size_t mostListed = 1000;
    if (problems_.size() < mostListed)
        problems_.push_back(
            generalProblem(fmt::format("{}: {}", node.path.empty() ? "Top level" : node.path, cause)));
}

void JsonReader::expectObject(const JsonNode& node, const std::vector<std::string_view>& known)
{
    if (!node.json.is_object()) {
        if (!node.json.is_null())
            fail(node, "expected an object in { }.");
        return;
    }
    for (const auto& item : node.json.items())
        if (std::ranges::find(known, item.key()) == known.end())
            fail(node, "unknown key " + inQuotes(item.key()) + "." + suggestion(item.key(), known));
}

std::size_t JsonReader::length(const JsonNode& node)
{
    if (!node.json.is_array() && !node.json.is_null())
        fail(node, "expected a list in [ ].");
    return node.json.is_array() ? node.json.size() : 0;
}

std::size_t JsonReader::requiredLength(const JsonNode& node)
{
    if (node.json.is_null())
        fail(node, "this key is required.");
    return length(node);
}

std::string JsonReader::text(const JsonNode& node)
{
    if (!node.json.is_string() && !node.json.is_null())
        fail(node, "expected text in quotes.");
    return node.json.is_string() ? node.json.get<std::string>() : "";
}

bool JsonReader::flag(const JsonNode& node, bool fallback)
{
    if (!node.json.is_boolean() && !node.json.is_null())
        fail(node, "expected true or false.");
    return node.json.is_boolean() ? node.json.get<bool>() : fallback;
}

std::optional<std::size_t> JsonReader::choice(const JsonNode& node, std::span<const std::string_view> keys)
{
    const std::string word = text(node);
    const auto found = std::ranges::find(keys, word);
    if (found != keys.end())
        return found - keys.begin();
    if (node.json.is_string())
        fail(node, inQuotes(word) + " is not known." + suggestion(word, keys));
    return std::nullopt;
}

} // namespace stochtrans

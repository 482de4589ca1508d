#pragma once

#include <stochtrans/validation.h>

#include <nlohmann/json.hpp>

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace stochtrans {

/// A value and its place in the file. An absent key reads as null.
struct JsonNode {
    const nlohmann::json& json;
    std::string path;

    JsonNode operator[](std::string_view key) const;
    [[nodiscard]] JsonNode row(std::size_t index) const;
};

/// Reads values of an expected kind. Where it finds another, it notes the problem and goes on.
class JsonReader {
public:
    void fail(const JsonNode& node, std::string_view cause);
    void expectObject(const JsonNode& node, const std::vector<std::string_view>& known);
    std::size_t length(const JsonNode& node);
    std::size_t requiredLength(const JsonNode& node);
    std::string text(const JsonNode& node);
    bool flag(const JsonNode& node, bool fallback);
    /// The position of the node's text among the keys.
    std::optional<std::size_t> choice(const JsonNode& node, std::span<const std::string_view> keys);

    std::vector<Problem> takeProblems() { return std::exchange(problems_, {}); }

private:
    std::vector<Problem> problems_;
};

} // namespace stochtrans

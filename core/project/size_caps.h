#pragma once

// The largest inputs that are taken. A limit, in contrast, is on the load of routes.

#include <cstdint>
#include <string_view>

namespace stochtrans::caps {

inline constexpr int suppliers = 1'000;
inline constexpr int consumers = 20'000;
inline constexpr int routes = 2'000'000;
/// Consumers in a table of consumers by consumers, and in the paper's method, which keeps a covariance.
inline constexpr int coupledConsumers = 1'000;
/// For each kind of gap: as many as the largest table holds.
inline constexpr int links = coupledConsumers * coupledConsumers;
inline constexpr int products = 1'000;
/// Products times consumers. The limit on routes counts those of every product too.
inline constexpr int productConsumers = 100'000;
/// Links and entries of matrices of consumers, over all products.
inline constexpr int productLinks = 10 * links;
inline constexpr int sharedLimits = 200'000;
/// Each holds a whole scenario.
inline constexpr int pins = 12;
/// Values of all history and discrete demands together, over all products.
inline constexpr int demandValues = 5'000'000;
/// Products of a few such numbers, and their squares, stay far from overflow.
inline constexpr double magnitude = 1e15;

inline constexpr std::int64_t fileBytes = 256LL << 20;
inline constexpr int jsonDepth = 16;
inline constexpr int jsonValues = 20'000'000;
inline constexpr int jsonTexts = 2'500'000; ///< Strings, keys, lists and objects, which take more room.
inline constexpr std::int64_t unpackedWorkbookBytes = 1LL << 30;
inline constexpr int worksheets = 1'000;
inline constexpr int tableCells = 16'000'000;
inline constexpr int tableLetters = 130'000'000;
inline constexpr int tableRows = 5'100'000;
inline constexpr int tableColumns = 32'768;

/// Throws InputError when a network of this size is past the limits.
void requireNetworkFits(std::int64_t supplierCount, std::int64_t consumerCount);
/// The same for so many products on it.
void requireProductsFit(std::int64_t productCount, std::int64_t supplierCount, std::int64_t consumerCount);
/// Throws InputError when `what`, such as "A correlation matrix", would cover too many consumers.
void requireMatrixFits(std::string_view what, std::int64_t consumerCount);
/// Throws InputError when one kind of gap would have too many links.
void requireLinksFit(std::int64_t linkCount);

} // namespace stochtrans::caps

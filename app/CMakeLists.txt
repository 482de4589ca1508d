find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(stochtrans-cli ${cli_sources})
target_link_libraries(stochtrans-cli PRIVATE stochtrans_io CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(stochtrans-cli PRIVATE <CLI/CLI.hpp> <QString> <nlohmann/json.hpp>)

if(STOCHTRANS_WINDOW)
    add_executable(stochtrans WIN32 MACOSX_BUNDLE main.cpp report_mode.cpp)
    target_link_libraries(stochtrans PRIVATE stochtrans_ui)
endif()

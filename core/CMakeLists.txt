find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET GLOBAL clp)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)
pkg_check_modules(GeographicLib REQUIRED IMPORTED_TARGET GLOBAL geographiclib)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

# The solver and the scenario file, without Qt. The programs and the tests link all of it.
file(GLOB_RECURSE solver_sources CONFIGURE_DEPENDS
     support/*.cpp project/*.cpp random/*.cpp validation/*.cpp model/*.cpp sampling/*.cpp solver/*.cpp
     forecast/*.cpp prepare/*.cpp study/*.cpp api/*.cpp analysis/*.cpp backtest/*.cpp fitting/*.cpp comparison/*.cpp io/scenario/*.cpp)
set(solver_libraries
    Boost::headers Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json PkgConfig::Cbc PkgConfig::Clp
    PkgConfig::GeographicLib TBB::tbb)
add_library(stochtrans_core STATIC ${solver_sources})
# Unroll-and-jam would turn the loops over lanes into scalar ones.
target_compile_options(stochtrans_core PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition -fno-loop-unroll-and-jam>)
target_include_directories(stochtrans_core PUBLIC include)
target_include_directories(stochtrans_core SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(stochtrans_core PRIVATE ${solver_libraries})
# Reading these takes half the time that a small source needs by itself.
# Not fmt: once precompiled, its "#pragma GCC optimize" breaks Eigen in a build without optimisation.
set(common_headers <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
                   <optional> <ranges> <set> <span> <stdexcept> <string> <unordered_map> <variant> <vector>)
target_precompile_headers(stochtrans_core PRIVATE ${common_headers})

# The same code for other people's programs, which see only what include/ declares.
add_library(stochtrans_library SHARED $<TARGET_OBJECTS:stochtrans_core>)
add_library(StochTrans::StochTrans ALIAS stochtrans_library)
# It rises whenever a public struct grows: the source of a program stays valid, but it must be compiled again.
set(binary_version 3)
set_target_properties(stochtrans_library PROPERTIES
    OUTPUT_NAME stochtrans EXPORT_NAME StochTrans SOVERSION ${binary_version} LINKER_LANGUAGE CXX
    WINDOWS_EXPORT_ALL_SYMBOLS ON LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
if(UNIX AND NOT APPLE)
    target_link_options(stochtrans_library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
target_compile_features(stochtrans_library INTERFACE cxx_std_20)
target_include_directories(stochtrans_library INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(stochtrans_library PRIVATE ${solver_libraries})

# Tables and workbooks: the only part of core that uses Qt, and only QtCore.
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(LibZip REQUIRED IMPORTED_TARGET libzip)
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS
     presentation/*.cpp io/files.cpp io/paths.cpp io/tables/*.cpp io/import/*.cpp io/export/*.cpp
     io/towns/*.cpp)
add_library(stochtrans_io STATIC ${io_sources})
target_link_libraries(stochtrans_io
    PUBLIC stochtrans_core Qt6::Core
    PRIVATE fmt::fmt PkgConfig::GeographicLib PkgConfig::XlsxWriter PkgConfig::LibZip)
target_precompile_headers(stochtrans_io PRIVATE ${common_headers} <QHash> <QLocale> <QRegularExpression> <QString> <QStringList>)

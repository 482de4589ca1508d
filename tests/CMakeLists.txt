find_package(Qt6 REQUIRED COMPONENTS Test)

add_library(test_networks STATIC support/networks.cpp)
target_compile_definitions(test_networks PRIVATE STOCHTRANS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_networks PUBLIC stochtrans_core)

find_package(ZLIB REQUIRED)
add_library(test_archives STATIC support/stored_zip.cpp)
target_link_libraries(test_archives PUBLIC Qt6::Core PRIVATE ZLIB::ZLIB)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
if(STOCHTRANS_WINDOW)
    add_library(fuzz_targets STATIC fuzz/targets.cpp)
    target_link_libraries(fuzz_targets PUBLIC stochtrans_ui test_networks test_archives)
else()
    list(FILTER test_sources EXCLUDE REGEX "^(ui|fuzz)/")
endif()
add_executable(stochtrans-tests support/importing.cpp support/reference_lp.cpp support/suite.cpp ${test_sources})
set_target_properties(stochtrans-tests PROPERTIES AUTOMOC ON)
# Tests gain nothing from the optimiser, and compile much faster without it.
target_compile_options(stochtrans-tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
target_link_libraries(stochtrans-tests PRIVATE
    $<TARGET_NAME_IF_EXISTS:fuzz_targets> stochtrans_io test_networks test_archives Qt6::Test PkgConfig::Cbc)
target_precompile_headers(stochtrans-tests PRIVATE <QTest> <stochtrans/solve.h>)
add_dependencies(stochtrans-tests stochtrans-cli)
if(STOCHTRANS_WINDOW)
    add_dependencies(stochtrans-tests stochtrans)
endif()
foreach(source IN LISTS test_sources)
    file(STRINGS ${source} declaration REGEX "^class [A-Za-z]+Test ")
    string(REGEX MATCH "[A-Za-z]+Test" suite "${declaration}")
    add_test(NAME ${suite} COMMAND stochtrans-tests ${suite})
endforeach()

# This target only shows the outside program to the linter. The test builds it against an installed copy.
add_executable(outside-program EXCLUDE_FROM_ALL package/outside_program.cpp)
target_link_libraries(outside-program PRIVATE StochTrans::StochTrans)
foreach(check installed_library without_window)
    add_test(NAME ${check} COMMAND ${CMAKE_COMMAND}
             -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${PROJECT_BINARY_DIR} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${check}
             -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER} -DFLAGS=${CMAKE_CXX_FLAGS} -DNM=${CMAKE_NM}
             -P ${CMAKE_CURRENT_SOURCE_DIR}/package/${check}.cmake)
endforeach()

if(STOCHTRANS_FUZZER)
    add_executable(stochtrans-fuzzer fuzz/fuzzer.cpp)
    target_link_libraries(stochtrans-fuzzer PRIVATE fuzz_targets -fsanitize=fuzzer)
endif()

if(STOCHTRANS_BENCHMARKS)
    find_path(SICONOS_INCLUDE_DIR LCP_Solvers.h PATH_SUFFIXES siconos siconos/numerics REQUIRED)
    find_library(SICONOS_LIBRARY siconos_numerics REQUIRED)
    find_path(LEMON_INCLUDE_DIR lemon/network_simplex.h REQUIRED)
    find_library(LEMON_LIBRARY lemon REQUIRED)
    find_package(fmt REQUIRED)
    add_executable(stochtrans-bench bench/bench.cpp bench/coupled_bench.cpp bench/peers.cpp bench/timing.cpp)
    target_include_directories(stochtrans-bench SYSTEM PRIVATE ${SICONOS_INCLUDE_DIR} ${SICONOS_INCLUDE_DIR}/.. ${LEMON_INCLUDE_DIR})
    target_link_libraries(stochtrans-bench PRIVATE
        stochtrans_ui test_networks fmt::fmt PkgConfig::Clp ${SICONOS_LIBRARY} ${LEMON_LIBRARY})
endif()

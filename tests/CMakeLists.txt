find_package(Qt6 REQUIRED COMPONENTS Test)
# Without the two macros for QFINDTESTDATA, which name the checkout and would keep ccache from sharing any test.
set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)

add_library(test_networks STATIC support/networks.cpp)
target_compile_definitions(test_networks PRIVATE STOCHTRANS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_networks PUBLIC stochtrans_core)

find_package(ZLIB REQUIRED)
add_library(test_archives STATIC support/stored_zip.cpp)
target_link_libraries(test_archives PUBLIC Qt6::Core PRIVATE ZLIB::ZLIB)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
set(window_test_sources ${test_sources})
list(FILTER window_test_sources INCLUDE REGEX "^(ui|fuzz)/")
list(REMOVE_ITEM test_sources ${window_test_sources})

# These never see Widgets, so they are compiled alike with the window and without it.
add_library(windowless_tests OBJECT support/importing.cpp support/reference_lp.cpp ${test_sources})
target_link_libraries(windowless_tests PUBLIC stochtrans_io test_networks test_archives Qt6::Test PkgConfig::Cbc)
target_precompile_headers(windowless_tests PRIVATE <QTest>)

add_executable(stochtrans-tests support/suite.cpp)
target_link_libraries(stochtrans-tests PRIVATE windowless_tests)
add_dependencies(stochtrans-tests stochtrans-cli)
if(STOCHTRANS_WINDOW)
    add_library(fuzz_targets STATIC fuzz/targets.cpp)
    target_link_libraries(fuzz_targets PUBLIC stochtrans_ui test_networks test_archives)
    list(APPEND test_sources ${window_test_sources})
    target_sources(stochtrans-tests PRIVATE ${window_test_sources})
    target_link_libraries(stochtrans-tests PRIVATE fuzz_targets)
    target_precompile_headers(stochtrans-tests PRIVATE <QTest> <QtWidgets>)
    add_dependencies(stochtrans-tests stochtrans)
endif()
foreach(target windowless_tests stochtrans-tests)
    set_target_properties(${target} PROPERTIES AUTOMOC ON)
    # Tests gain nothing from the optimiser, and compile much faster without it.
    target_compile_options(${target} PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
endforeach()
foreach(source IN LISTS test_sources)
    file(STRINGS ${source} declaration REGEX "^class [A-Za-z]+Test ")
    string(REGEX MATCH "[A-Za-z]+Test" suite "${declaration}")
    add_test(NAME ${suite} COMMAND stochtrans-tests ${suite})
endforeach()

# These targets only show the outside programs to the linter. The test builds them against an installed copy.
foreach(program outside_program outside_program_1_1)
    add_executable(${program} EXCLUDE_FROM_ALL package/${program}.cpp)
    target_link_libraries(${program} PRIVATE StochTrans::StochTrans)
endforeach()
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

cmake_minimum_required(VERSION 3.25)
project(StochTrans VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Plans shipments when demand and freight costs are uncertain")

option(STOCHTRANS_WERROR "Treat compiler warnings as errors" OFF)
option(STOCHTRANS_TESTS "Build the tests" ON)
option(STOCHTRANS_BENCHMARKS "Build the benchmarks, which need Siconos" OFF)
option(STOCHTRANS_FUZZER "Build the fuzzer, which needs Clang; see the preset \"fuzz\"" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
include(GNUInstallDirs)

if(MSVC)
    add_compile_options(/W4 /utf-8 $<$<BOOL:${STOCHTRANS_WERROR}>:/WX>)
else()
    # Rows and columns are ints, as in Qt; GCC's -Wconversion leaves their sign alone, and Clang is told to.
    # Without fused multiply-adds, every width of vector instructions gives the same bits.
    add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion $<$<BOOL:${STOCHTRANS_WERROR}>:-Werror>
                        -ffp-contract=off -fno-math-errno -fopenmp-simd)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 reports it falsely for "literal" + std::string.
endif()
include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(STOCHTRANS_VERSION="${PROJECT_VERSION}")

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Charts Svg)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
if(STOCHTRANS_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
add_subdirectory(resources)

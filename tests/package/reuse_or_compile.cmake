# The compiler's launcher in without_window.cmake: cmake -P reuse_or_compile.cmake -- COMPILER ARGUMENTS...
# Where OBJECT.same names an object of the main build, that one is used.
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(position RANGE 4 ${last})
    if(previous STREQUAL "-o")
        cmake_path(ABSOLUTE_PATH CMAKE_ARGV${position} OUTPUT_VARIABLE object)
    endif()
    set(previous "${CMAKE_ARGV${position}}")
    list(APPEND command "${previous}")
endforeach()

if(EXISTS "${object}.same")
    file(READ ${object}.same same)
    file(CREATE_LINK ${same} ${object} SYMBOLIC COPY_ON_ERROR)
else()
    execute_process(COMMAND ${command} COMMAND_ERROR_IS_FATAL ANY)
endif()

# Builds and runs the library, the command line and their tests where Qt has no Widgets and no Charts.
# An object that the main build has made by the very same command is taken from there, which leaves little but linking.
function(run)
    execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

set(settings CMAKE_BUILD_TYPE CMAKE_CXX_COMPILER CMAKE_CXX_FLAGS CMAKE_DISABLE_PRECOMPILE_HEADERS CMAKE_PREFIX_PATH
             CMAKE_UNITY_BUILD CMAKE_UNITY_BUILD_BATCH_SIZE STOCHTRANS_MOLD STOCHTRANS_WERROR)
load_cache(${BUILD} READ_WITH_PREFIX main_ ${settings})
set(cache "set(CMAKE_CXX_COMPILER_LAUNCHER [[${CMAKE_COMMAND};-P;${CMAKE_CURRENT_LIST_DIR}/reuse_or_compile.cmake;--]] CACHE STRING \"\")\n")
foreach(setting IN LISTS settings)
    if(DEFINED main_${setting})
        string(APPEND cache "set(${setting} [[${main_${setting}}]] CACHE STRING \"\")\n")
    endif()
endforeach()
file(REMOVE_RECURSE ${SCRATCH})
file(WRITE ${SCRATCH}/settings.cmake "${cache}")
run(${CMAKE_COMMAND} -S ${SOURCE} -B ${SCRATCH} -G ${GENERATOR} -C ${SCRATCH}/settings.cmake
    -DCMAKE_DISABLE_FIND_PACKAGE_Qt6Widgets=ON -DCMAKE_DISABLE_FIND_PACKAGE_Qt6Charts=ON)

file(READ ${SCRATCH}/compile_commands.json commands)
if(commands MATCHES "QT_(WIDGETS|CHARTS)_LIB")
    message(FATAL_ERROR "Without Widgets and Charts, nothing may be compiled for them.")
endif()

file(READ ${BUILD}/compile_commands.json main_commands)
string(REGEX MATCHALL "\"directory\": [^\n]*\n *\"command\": [^\n]*\n *\"file\": \"[^\"]*\"" entries "${commands}")
foreach(entry IN LISTS entries)
    string(REGEX MATCH "^\"directory\": \"([^\"]*)\".* -o ([^ ]*) .*\"file\": \"([^\"]*)\"" parts "${entry}")
    set(object ${CMAKE_MATCH_1}/${CMAKE_MATCH_2})
    set(source ${CMAKE_MATCH_3})
    foreach(part entry object source)
        string(REPLACE ${SCRATCH} ${BUILD} main_${part} "${${part}}")
    endforeach()
    string(FIND "${main_commands}" "${main_entry}" position)
    if(position GREATER_EQUAL 0 AND EXISTS ${source} AND EXISTS ${main_object})
        # A batch of the same name may list other sources.
        file(READ ${source} text)
        file(READ ${main_source} main_text)
        if(text STREQUAL main_text)
            file(WRITE ${object}.same ${main_object})
        endif()
    endif()
endforeach()

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
run(${CMAKE_COMMAND} --build ${SCRATCH} --parallel ${cores} --target stochtrans_library stochtrans-cli stochtrans-tests)
run(${SCRATCH}/bin/stochtrans-cli solve ${SOURCE}/resources/examples/aircraft.json)
run(${SCRATCH}/bin/stochtrans-tests LcpTest)

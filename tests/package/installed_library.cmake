# Installs the build, checks what the library exports, and builds and runs the outside programs against it.
function(run)
    execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${SCRATCH}/prefix)

file(GLOB_RECURSE library ${SCRATCH}/prefix/libstochtrans.so)
if(library)
    execute_process(COMMAND ${NM} --dynamic --defined-only --demangle ${library}
                    OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
    set(public "Table::|InputError|validate\\(|solve\\(stochtrans::Scenario|(parse|load|format)Scenario|([A-Za-z]+::)?operator==")
    string(REGEX REPLACE "[0-9a-f]+ . ([a-z ]+ for )?stochtrans::(${public})[^\n]*\n" "" others "${symbols}")
    if(NOT others STREQUAL "")
        message(FATAL_ERROR "The library exports more than its public headers declare:\n${others}")
    endif()
endif()

run(${CMAKE_COMMAND} -S ${SOURCE}/tests/package -B ${SCRATCH}/build -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${SCRATCH}/prefix -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_CXX_FLAGS=${FLAGS})
run(${CMAKE_COMMAND} --build ${SCRATCH}/build)
run(${SCRATCH}/build/outside ${SOURCE}/resources/examples/aircraft.json)
run(${SCRATCH}/build/outside-1.1)

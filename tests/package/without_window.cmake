# The library, the command line and their tests must configure where Qt has no Widgets and no Charts.
file(REMOVE_RECURSE ${SCRATCH})
execute_process(COMMAND ${CMAKE_COMMAND} -S ${SOURCE} -B ${SCRATCH} -G ${GENERATOR} -DCMAKE_CXX_COMPILER=${COMPILER}
                        -DCMAKE_DISABLE_FIND_PACKAGE_Qt6Widgets=ON -DCMAKE_DISABLE_FIND_PACKAGE_Qt6Charts=ON
                COMMAND_ERROR_IS_FATAL ANY)
file(READ ${SCRATCH}/compile_commands.json commands)
if(NOT commands MATCHES "app/cli/main.cpp" OR commands MATCHES "QT_WIDGETS_LIB")
    message(FATAL_ERROR "Without Widgets, the command line must be built and the window must not.")
endif()

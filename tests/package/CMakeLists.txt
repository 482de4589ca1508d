# A project of someone else's, as the first release's manual shows it.
cmake_minimum_required(VERSION 3.25)
project(Outside CXX)
find_package(StochTrans 1 REQUIRED)
add_executable(outside outside_program.cpp)
target_compile_options(outside PRIVATE -Wall -Wextra -Werror)
target_link_libraries(outside PRIVATE StochTrans::StochTrans)

# And one for release 1.1.
find_package(StochTrans 1.1 REQUIRED)
add_executable(outside-1.1 outside_program_1_1.cpp)
target_compile_options(outside-1.1 PRIVATE -Wall -Wextra -Werror)
target_link_libraries(outside-1.1 PRIVATE StochTrans::StochTrans)

find_package(Qt${MIDRIB_QT_MAJOR} REQUIRED COMPONENTS Test)

# One Qt Test program. It sets up the offscreen platform and its temporary folders itself.
file(GLOB sources CONFIGURE_DEPENDS *.cpp support/*.cpp)
add_executable(window_tests ${sources})
midrib_compile_by_folder(window_tests)
set_target_properties(window_tests PROPERTIES AUTOMOC ON)
target_compile_options(window_tests PRIVATE -O0)
target_include_directories(window_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(window_tests PRIVATE midrib_window Qt::Test)
# One test holds the window against the other two front ends.
add_dependencies(window_tests midrib-cli)
target_compile_definitions(window_tests PRIVATE MIDRIB_BUILD_DIR="${PROJECT_BINARY_DIR}")
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/python)
if(TARGET midrib_python AND NOT MIDRIB_SANITIZE)
    add_dependencies(window_tests midrib_python)
    target_compile_definitions(window_tests PRIVATE MIDRIB_PYTHON="${Python_EXECUTABLE}")
endif()
add_test(NAME window COMMAND window_tests)
set_tests_properties(window PROPERTIES LABELS short)

add_subdirectory(panels)

# Two types of one name are undefined behaviour, which no linker reports. In one unit they are an error.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/*.hpp ${PROJECT_SOURCE_DIR}/ui/*.hpp)
list(FILTER headers EXCLUDE REGEX "/clp\\.hpp$")
list(TRANSFORM headers REPLACE "(.+)" "#include \"\\1\"\n")
string(JOIN "" includes ${headers})
file(CONFIGURE OUTPUT every_header.cc CONTENT "${includes}")
add_library(every_header OBJECT ${CMAKE_CURRENT_BINARY_DIR}/every_header.cc)
target_compile_options(every_header PRIVATE -O0 -w)
target_link_libraries(every_header PRIVATE midrib_window)

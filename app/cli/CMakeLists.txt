find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_executable(midrib-cli ${sources})
target_include_directories(midrib-cli PRIVATE ${PROJECT_SOURCE_DIR}/app)
target_compile_definitions(midrib-cli PRIVATE MIDRIB_VERSION="${PROJECT_VERSION}")
target_link_libraries(midrib-cli PRIVATE midrib_picture CLI11::CLI11 nlohmann_json::nlohmann_json)
# Every shared library that is loaded adds to the time of a short solve.
target_link_options(midrib-cli PRIVATE -Wl,--as-needed)
# These two only hand over to large header libraries, and take many times longer to compile when optimised.
set_source_files_properties(parser.cpp json.cpp PROPERTIES COMPILE_OPTIONS -O0)

find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
include_directories(${PROJECT_SOURCE_DIR}/app)

# See qt_module.hpp. The module has the same place relative to the program when it is built and when it is installed.
add_library(midrib-cli-qt MODULE qt_module/module.cpp)
target_link_libraries(midrib-cli-qt PRIVATE midrib_codec midrib_picture)
target_link_options(midrib-cli-qt PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(midrib-cli-qt PROPERTIES
    PREFIX "" CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${module_folder})

file(RELATIVE_PATH module /bin /${module_folder}/midrib-cli-qt${CMAKE_SHARED_MODULE_SUFFIX})
file(GLOB sources CONFIGURE_DEPENDS *.cpp batch/*.cpp commands/*.cpp)
add_executable(midrib-cli ${sources})
midrib_compile_by_folder(midrib-cli)
add_dependencies(midrib-cli midrib-cli-qt)
target_compile_definitions(midrib-cli PRIVATE
    MIDRIB_VERSION="${PROJECT_VERSION}" MIDRIB_QT_MODULE="${module}" QT_NO_VERSION_TAGGING)
target_link_libraries(midrib-cli PRIVATE
    midrib_study midrib_proof midrib_picture CLI11::CLI11 nlohmann_json::nlohmann_json)
target_link_options(midrib-cli PRIVATE LINKER:--as-needed)
# These two only hand over to large header libraries, and take many times longer to compile when optimised.
set_source_files_properties(parser.cpp json.cpp PROPERTIES COMPILE_OPTIONS -O0)

install(TARGETS midrib-cli RUNTIME DESTINATION bin)
install(TARGETS midrib-cli-qt LIBRARY DESTINATION ${module_folder})

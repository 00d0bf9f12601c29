add_executable(midrib ${CMAKE_CURRENT_LIST_DIR}/main.cpp)
target_compile_definitions(midrib PRIVATE MIDRIB_VERSION="${PROJECT_VERSION}")
target_link_libraries(midrib PRIVATE midrib_window)

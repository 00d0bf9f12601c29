add_executable(midrib WIN32 main.cpp ${MIDRIB_WINDOWS_ICON})
target_compile_definitions(midrib PRIVATE MIDRIB_VERSION="${PROJECT_VERSION}")
target_link_libraries(midrib PRIVATE midrib_window)

install(TARGETS midrib RUNTIME DESTINATION bin)

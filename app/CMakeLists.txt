add_subdirectory(cli)
add_subdirectory(gui)

configure_file(check/midrib_check.py ${PROJECT_BINARY_DIR}/bin/midrib-check COPYONLY)
install(PROGRAMS check/midrib_check.py DESTINATION bin RENAME midrib-check)

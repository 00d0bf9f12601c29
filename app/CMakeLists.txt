include(${CMAKE_CURRENT_LIST_DIR}/cli/Cli.cmake OPTIONAL)
include(${CMAKE_CURRENT_LIST_DIR}/gui/Gui.cmake OPTIONAL)

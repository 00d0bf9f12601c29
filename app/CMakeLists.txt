add_subdirectory(cli)
include(${CMAKE_CURRENT_LIST_DIR}/gui/Gui.cmake OPTIONAL)

midrib_layer(codec PUBLIC midrib_image Qt::Gui)
midrib_layer(picture PUBLIC midrib_study Qt::Gui PRIVATE Qt::Svg)

set(CMAKE_AUTOMOC ON)
find_package(Boost 1.74 REQUIRED)
midrib_layer(document PUBLIC midrib_picture Qt::Widgets PRIVATE Boost::headers)
midrib_layer(solving PUBLIC midrib_document)
midrib_layer(canvas PUBLIC midrib_solving)
# Qt 6 warns of calls on mouse events for which Qt 5 has no others.
target_compile_definitions(midrib_canvas PUBLIC QT_NO_DEPRECATED_WARNINGS)
midrib_layer(panels PUBLIC midrib_canvas midrib_codec PRIVATE Qt::Svg)
midrib_layer(window PUBLIC midrib_panels PRIVATE midrib_proof)

qt_add_resources(resources ${PROJECT_SOURCE_DIR}/resources/midrib.qrc)
target_sources(midrib_window PRIVATE ${resources})
target_compile_definitions(midrib_window PRIVATE MIDRIB_MANUAL="${manual}")

midrib_layer(codec PUBLIC midrib_image Qt5::Gui)
midrib_layer(picture PUBLIC midrib_study Qt5::Gui PRIVATE Qt5::Svg)

set(CMAKE_AUTOMOC ON)
find_package(Boost 1.74 REQUIRED)
midrib_layer(document PUBLIC midrib_picture Qt5::Widgets PRIVATE Boost::headers)
midrib_layer(solving PUBLIC midrib_document)
midrib_layer(canvas PUBLIC midrib_solving)
midrib_layer(panels PUBLIC midrib_canvas midrib_codec PRIVATE Qt5::Svg)
midrib_layer(window PUBLIC midrib_panels PRIVATE midrib_proof)

qt5_add_resources(resources ${PROJECT_SOURCE_DIR}/resources/midrib.qrc)
target_sources(midrib_window PRIVATE ${resources})

midrib_layer(picture PUBLIC midrib_core Qt5::Gui PRIVATE Qt5::Svg)

set(CMAKE_AUTOMOC ON)
midrib_layer(document PUBLIC midrib_picture Qt5::Widgets)
midrib_layer(solving PUBLIC midrib_document)
midrib_layer(canvas PUBLIC midrib_solving)
midrib_layer(panels PUBLIC midrib_canvas)
midrib_layer(window PUBLIC midrib_panels)

find_package(Boost 1.74 REQUIRED)
find_package(JPEG REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc)

# Boost.Geometry 1.74 includes headers that Boost itself has deprecated.
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS)

# Sanitized code that is not optimised solves too slowly. The window stays so, which shows the faults that inlining hides.
if(MIDRIB_SANITIZE)
    add_compile_options(-O1)
endif()

midrib_layer(system SOURCE ${system}.cpp PRIVATE ${CMAKE_DL_LIBS})
midrib_layer(model PRIVATE $<BUILD_INTERFACE:Boost::headers>)
target_include_directories(midrib_model PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(midrib_model PUBLIC cxx_std_20)

midrib_layer(geometry PUBLIC midrib_model PRIVATE $<BUILD_INTERFACE:Boost::headers>)
midrib_layer(raster PUBLIC midrib_geometry)
midrib_layer(shapes PUBLIC midrib_geometry PRIVATE $<BUILD_INTERFACE:Boost::headers>)
midrib_layer(network PUBLIC midrib_raster midrib_shapes PRIVATE Threads::Threads $<BUILD_INTERFACE:Boost::headers>)
midrib_layer(traits PUBLIC midrib_network)
midrib_layer(solve PUBLIC midrib_traits midrib_system PRIVATE PkgConfig::Cbc Threads::Threads $<BUILD_INTERFACE:Boost::headers>)
midrib_layer(io PUBLIC midrib_solve
    PRIVATE pugixml::pugixml ZLIB::ZLIB
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
# The programs' own: they have no public header, and are not installed.
midrib_layer(image PUBLIC midrib_io PRIVATE JPEG::JPEG PNG::PNG pugixml::pugixml TIFF::TIFF)
midrib_layer(study PUBLIC midrib_image PRIVATE Boost::headers)
midrib_layer(proof PUBLIC midrib_io PRIVATE ZLIB::ZLIB nlohmann_json::nlohmann_json)

add_library(midrib_core INTERFACE)
target_link_libraries(midrib_core INTERFACE midrib_io)
add_library(Midrib::core ALIAS midrib_core)

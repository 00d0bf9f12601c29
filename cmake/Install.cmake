# What `cmake --install` and the Debian package hold besides the programs. With no Qt, that is the core library alone.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(core_targets midrib_core midrib_io midrib_solve midrib_traits midrib_network midrib_shapes midrib_raster
    midrib_geometry midrib_model midrib_system)
foreach(target ${core_targets})
    string(REPLACE midrib_ "" name ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
endforeach()
install(TARGETS ${core_targets} EXPORT MidribTargets
    ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/midrib
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/midrib TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Midrib)
install(EXPORT MidribTargets NAMESPACE Midrib:: DESTINATION ${package_folder})
write_basic_package_version_file(cmake/MidribConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/MidribConfig.cmake ${PROJECT_BINARY_DIR}/cmake/MidribConfigVersion.cmake
    DESTINATION ${package_folder})

if(NOT MIDRIB_QT)
    return()
endif()

set(data ${CMAKE_INSTALL_DATADIR})
install(DIRECTORY samples DESTINATION ${data}/midrib)
install(DIRECTORY docs DESTINATION ${data}/doc/midrib)
install(FILES README.md DESTINATION ${data}/doc/midrib OPTIONAL)
install(FILES resources/icons/midrib.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES resources/desktop/midrib.desktop DESTINATION ${data}/applications)
install(FILES resources/desktop/org.midrib.Midrib.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES resources/desktop/midrib.xml DESTINATION ${data}/mime/packages)
install(FILES resources/man/midrib.1 resources/man/midrib-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME midrib)
set(CPACK_PACKAGE_CONTACT "The Midrib project")
set(CPACK_PACKAGE_DESCRIPTION
    "Draw or open a leaf as a graph of cells, and find the fewest vein cells that\n"
    "supply it: a minimum rooted connected k-hop dominating set. This package has\n"
    "the editor, the command line, sample leaves and the C++ library.")
string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Qt loads its plug-ins and fonts at run time, where dpkg-shlibdeps can't see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt${MIDRIB_QT_MAJOR}svg${MIDRIB_QT_MAJOR}, qt${MIDRIB_QT_MAJOR}-image-formats-plugins, fonts-dejavu-core, python3")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qtwayland5 | qt6-wayland, shared-mime-info, hicolor-icon-theme")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libcbc-dev, libpugixml-dev, libbz2-dev, zlib1g-dev, pkgconf | pkg-config")
include(CPack)

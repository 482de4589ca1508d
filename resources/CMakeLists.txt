# Installation, and the Debian package.
include(CMakePackageConfigHelpers)

if(STOCHTRANS_WINDOW)
    install(TARGETS stochtrans BUNDLE DESTINATION .)
endif()
if(STOCHTRANS_WINDOW AND UNIX AND NOT APPLE)
    install(FILES stochtrans.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES stochtrans-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME stochtrans.xml)
    install(FILES icons/stochtrans.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
install(TARGETS stochtrans-cli)
install(TARGETS stochtrans_library EXPORT StochTrans)
install(DIRECTORY ../core/include/ TYPE INCLUDE)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/stochtrans)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/stochtrans)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/StochTrans)
install(EXPORT StochTrans NAMESPACE StochTrans:: FILE StochTransConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(StochTransConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/StochTransConfigVersion.cmake DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME stochtrans)
set(CPACK_PACKAGE_CONTACT "The StochTrans maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core") # Loaded at run time, so not found by shlibdeps.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libtimezonemap-data, marble-qt-data") # Towns, and coasts and borders.
include(CPack)

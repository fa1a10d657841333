# SPDX-License-Identifier: GPL-3.0-or-later
# The library, its headers, the GRC blocks, the examples, and find_package(gnuradio-fading).
include(CMakePackageConfigHelpers)

if(FADING_WHEEL)
    set(links NAMELINK_SKIP) # a wheel would hold the link as a second copy
endif()
install(TARGETS gnuradio-fading EXPORT gnuradio-fadingTargets
        LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} ${links}
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR} RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
install(DIRECTORY include/gnuradio DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY grc/ DESTINATION ${grc_blocks_dir} FILES_MATCHING PATTERN *.yml)
install(DIRECTORY examples/ DESTINATION ${examples_dir} USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(FILES MANIFEST.yml DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/manifests/fading)

# The build tree is a CMake package too.
set(config ${PROJECT_BINARY_DIR}/gnuradio-fadingConfig)
configure_file(cmake/gnuradio-fadingConfig.cmake ${config}.cmake COPYONLY)
write_basic_package_version_file(${config}Version.cmake COMPATIBILITY SameMajorVersion)
export(EXPORT gnuradio-fadingTargets NAMESPACE gnuradio::)
install(EXPORT gnuradio-fadingTargets NAMESPACE gnuradio:: DESTINATION ${cmake_package_dir})
install(FILES ${config}.cmake ${config}Version.cmake DESTINATION ${cmake_package_dir})

add_custom_target(uninstall
    COMMAND ${CMAKE_COMMAND} -DMANIFEST=${PROJECT_BINARY_DIR}/install_manifest.txt
            -P ${PROJECT_SOURCE_DIR}/cmake/Uninstall.cmake VERBATIM)

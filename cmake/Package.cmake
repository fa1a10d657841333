# SPDX-License-Identifier: GPL-3.0-or-later
# The library, its headers, the GRC blocks, and find_package(gnuradio-fading) for C++ users.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gnuradio-fading)

install(TARGETS gnuradio-fading EXPORT gnuradio-fadingTargets LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY include/gnuradio DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT gnuradio-fadingTargets NAMESPACE gnuradio:: DESTINATION ${package_dir})
write_basic_package_version_file(gnuradio-fadingConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/gnuradio-fadingConfig.cmake ${PROJECT_BINARY_DIR}/gnuradio-fadingConfigVersion.cmake
        DESTINATION ${package_dir})

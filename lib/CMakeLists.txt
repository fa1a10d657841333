# SPDX-License-Identifier: GPL-3.0-or-later
# Everything but blocks/ is maths, and builds without GNU Radio.
file(GLOB kernel_sources CONFIGURE_DEPENDS */*.cc)
file(GLOB block_sources CONFIGURE_DEPENDS blocks/*.cc)
list(REMOVE_ITEM kernel_sources ${block_sources})

# The standard profiles are compiled in, so that there is no data file to find at run time.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS profile/standard_profiles.json)
file(READ profile/standard_profiles.json profiles)
file(GENERATE OUTPUT standard_profiles.inc CONTENT "R\"json(${profiles})json\"")

add_library(fading-kernels OBJECT ${kernel_sources})
target_include_directories(fading-kernels PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}
                           PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fading-kernels PUBLIC hwy::hwy PkgConfig::FFTW Threads::Threads
                      PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
# The loops keep vectors in arrays, which SVE forbids, and need at least two lanes (EMU128, not SCALAR).
target_compile_definitions(fading-kernels PUBLIC HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
target_compile_options(fading-kernels PRIVATE -fno-math-errno)

if(FADING_KERNELS_ONLY)
    return()
endif()

target_compile_definitions(fading-kernels PRIVATE FADING_WITH_GNURADIO)
target_link_libraries(fading-kernels PUBLIC gnuradio::gnuradio-fft ${FFTW_THREADS})

add_library(gnuradio-fading SHARED ${block_sources})
target_link_libraries(gnuradio-fading PUBLIC gnuradio::gnuradio-runtime PRIVATE fading-kernels)
target_include_directories(gnuradio-fading PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(gnuradio-fading PUBLIC cxx_std_17)
set_target_properties(gnuradio-fading PROPERTIES SOVERSION ${PROJECT_VERSION_MAJOR})

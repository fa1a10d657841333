# SPDX-License-Identifier: GPL-3.0-or-later
# Everything but blocks/ is maths, and builds without GNU Radio.
file(GLOB kernel_sources CONFIGURE_DEPENDS */*.cc)
file(GLOB block_sources CONFIGURE_DEPENDS blocks/*.cc)
list(REMOVE_ITEM kernel_sources ${block_sources})

# The standards' tables are compiled in, so that there is no data file to find at run time. Each line
# is a literal of its own, since MSVC limits their length.
set(tables "")
foreach(name standard_profiles cdl_profiles standard_trajectories static_matrices)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS profile/${name}.json)
    file(READ profile/${name}.json rows)
    string(REPLACE "\n" ")json\"\nR\"json(" rows "${rows}")
    string(APPEND tables "{\"${name}\", R\"json(${rows})json\"},\n")
endforeach()
file(GENERATE OUTPUT standard_tables.inc CONTENT "${tables}")

add_library(fading-kernels OBJECT ${kernel_sources})
compile_by_folder(fading-kernels)
target_include_directories(fading-kernels PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}
                           PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fading-kernels PUBLIC fading-highway PkgConfig::FFTW Threads::Threads
                      PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)
target_include_directories(fading-kernels SYSTEM PRIVATE ${BOOST_INCLUDE_DIR})
target_compile_definitions(fading-kernels PUBLIC FADING_EXPORTS)
if(NOT MSVC)
    target_compile_options(fading-kernels PRIVATE -fno-math-errno)
endif()
compile_quickly(base/special_functions.cc model/antenna_mixing.cc model/precursors.cc parameters/field.cc parameters/tables.cc profile/standard_tables.cc)

if(FADING_KERNELS_ONLY)
    return()
endif()

set_source_files_properties(base/fft.cc PROPERTIES COMPILE_DEFINITIONS FADING_WITH_GNURADIO)
target_link_libraries(fading-kernels PUBLIC gnuradio::gnuradio-fft ${FFTW_THREADS})

add_library(gnuradio-fading SHARED ${block_sources})
compile_by_folder(gnuradio-fading)
compile_quickly(gnuradio-fading)
target_link_libraries(gnuradio-fading PUBLIC gnuradio::gnuradio-runtime PRIVATE fading-kernels)
target_include_directories(gnuradio-fading PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(gnuradio-fading PUBLIC cxx_std_17)
# The configuration structs grow between releases, so each has its own binary interface.
set_target_properties(gnuradio-fading PROPERTIES
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

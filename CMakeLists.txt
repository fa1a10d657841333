# SPDX-License-Identifier: GPL-3.0-or-later
# A version range here would turn on CMP0148, which breaks GNU Radio's GrPython.cmake.
cmake_minimum_required(VERSION 3.16)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS python/_gr_fading/__init__.py)
file(STRINGS python/_gr_fading/__init__.py version REGEX "^__version__")
string(REGEX MATCH "[0-9]+[.][0-9]+[.][0-9]+" version "${version}")
project(gr-fading VERSION ${version} LANGUAGES CXX)

option(ENABLE_PYTHON "Build the Python package" ON)
option(FADING_KERNELS_ONLY "Build only the kernels and their tests, without GNU Radio" OFF)
option(FADING_TESTS "Build the tests" ON)
option(FADING_BENCHMARKS "Build the benchmarks, which need IT++" OFF)
option(FADING_WHEEL "Install inside the Python package, for setup.py" OFF)
option(FADING_WERROR "Treat warnings as errors" OFF)
set(FADING_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON) # finds a GNU Radio in a private prefix
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra $<$<BOOL:${FADING_WERROR}>:-Werror>)
if(FADING_SANITIZE)
    add_compile_options(-fsanitize=${FADING_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${FADING_SANITIZE})
endif()

include(cmake/Folders.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(lib)
if(NOT FADING_KERNELS_ONLY)
    include(cmake/Package.cmake)
    if(ENABLE_PYTHON)
        add_subdirectory(python/fading)
    endif()
endif()
if(FADING_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

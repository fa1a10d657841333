# SPDX-License-Identifier: GPL-3.0-or-later
find_package(Threads REQUIRED)
find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)

if(FADING_KERNELS_ONLY)
    return()
endif()

# Otherwise GNU Radio asks for Boost's test library, which is not used here.
set(ENABLE_TESTING OFF CACHE BOOL "GNU Radio's test support")
find_package(Gnuradio 3.10 REQUIRED COMPONENTS fft)
find_library(FFTW_THREADS fftw3f_threads HINTS ${FFTW_LIBRARY_DIRS} REQUIRED)

if(ENABLE_PYTHON)
    # With another pybind11 than GNU Radio's, the import fails with "unknown base type".
    execute_process(COMMAND gnuradio-config-info --pybind OUTPUT_VARIABLE wanted
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(wanted MATCHES "^[0-9.]+$")
        find_package(pybind11 ${wanted} EXACT QUIET CONFIG)
    else()
        message(WARNING "gnuradio-config-info does not name its pybind11, so the version is not checked.")
        find_package(pybind11 REQUIRED CONFIG)
    endif()
    if(NOT pybind11_FOUND)
        message(FATAL_ERROR "GNU Radio was built with pybind11 ${wanted}, but the versions found are "
                            "[${pybind11_CONSIDERED_VERSIONS}]. Install that one (Debian: pybind11-dev), "
                            "or point pybind11_DIR at it.")
    endif()
endif()

# SPDX-License-Identifier: GPL-3.0-or-later
file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cc)
pybind11_add_module(fading_python NO_EXTRAS ${bindings})
target_link_libraries(fading_python PRIVATE gnuradio-fading)
target_include_directories(fading_python PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_compile_options(fading_python PRIVATE -O1) # glue only, and slow to compile

# An importable package in the build tree, of links to the sources.
set(staged ${PROJECT_BINARY_DIR}/python/gnuradio/fading)
set_target_properties(fading_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${staged})
file(MAKE_DIRECTORY ${staged})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.py *.pyi py.typed */__init__.py)
foreach(entry ${entries})
    string(REGEX REPLACE "/.*" "" entry ${entry})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${entry} ${staged}/${entry} SYMBOLIC)
endforeach()

set(FADING_PYTHON ${PYTHON_EXECUTABLE} CACHE FILEPATH "The Python that runs gr_fading and the tests")
set(package_root ${PROJECT_BINARY_DIR}/python)
configure_file(${PROJECT_SOURCE_DIR}/apps/gr_fading.in ${PROJECT_BINARY_DIR}/bin/gr_fading @ONLY)

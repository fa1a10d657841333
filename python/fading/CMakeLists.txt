# SPDX-License-Identifier: GPL-3.0-or-later
file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cc)
pybind11_add_module(fading_python NO_EXTRAS ${bindings})
target_link_libraries(fading_python PRIVATE gnuradio-fading)
target_include_directories(fading_python PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_compile_options(fading_python PRIVATE -O1) # glue only, and slow to compile

include(${PROJECT_SOURCE_DIR}/cmake/PythonPackage.cmake)

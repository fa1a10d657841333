# SPDX-License-Identifier: GPL-3.0-or-later
find_package(GTest)
if(GTest_FOUND)
    file(GLOB sources CONFIGURE_DEPENDS cpp/*.cc)
    add_executable(kernel_tests ${sources})
    target_link_libraries(kernel_tests PRIVATE fading-kernels GTest::gtest_main)
    target_compile_options(kernel_tests PRIVATE -O1)
    add_test(NAME kernels COMMAND kernel_tests)
endif()

if(TARGET fading_python)
    add_test(NAME blocks COMMAND ${FADING_PYTHON} -m pytest -q tests/blocks
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(blocks PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

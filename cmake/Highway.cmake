# SPDX-License-Identifier: GPL-3.0-or-later
# The target fading-highway: Highway, with the instruction sets that the loops can use.
add_library(fading-highway INTERFACE)

# The loops keep vectors in arrays, which SVE forbids, and need at least two lanes. Those of the
# later AVX-512 sets would be the same code again.
set(disabled HWY_SSSE3 HWY_SVE HWY_SVE2 HWY_AVX3_DL)

find_package(hwy QUIET)
if(TARGET hwy::hwy) # not hwy_FOUND, which pkg-config leaves in the cache
    target_link_libraries(fading-highway INTERFACE hwy::hwy)
else()
    pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy) # before 1.0 it has no CMake package
    target_link_libraries(fading-highway INTERFACE PkgConfig::hwy)
endif()

if(hwy_VERSION VERSION_LESS 0.16)
    message(FATAL_ERROR "Highway is ${hwy_VERSION}, but must be 0.16 or later. environment.yml makes a "
                        "conda environment that has it: see docs/install.md.")
elseif(hwy_VERSION VERSION_LESS 1.0)
    # Its portable code has one lane, so the least that the CPU must have is SSE4.2 or NEON.
    list(APPEND disabled HWY_SCALAR)
    if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
        target_compile_options(fading-highway INTERFACE -msse4.2)
        target_compile_definitions(fading-highway INTERFACE HWY_DISABLE_PCLMUL_AES)
    elseif(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
        message(FATAL_ERROR "On ${CMAKE_SYSTEM_PROCESSOR}, Highway must be 1.0 or later, not ${hwy_VERSION}.")
    endif()
else()
    list(APPEND disabled HWY_SVE_256 HWY_SVE2_128 HWY_RVV)
    target_compile_definitions(fading-highway INTERFACE HWY_BROKEN_EMU128=0)
endif()
if(hwy_VERSION VERSION_GREATER_EQUAL 1.0.5)
    list(APPEND disabled HWY_AVX3_ZEN4 HWY_AVX3_SPR)
endif()
if(hwy_VERSION VERSION_GREATER_EQUAL 1.3)
    list(APPEND disabled HWY_AVX10_2)
endif()

list(JOIN disabled "|" disabled)
target_compile_definitions(fading-highway INTERFACE "HWY_DISABLED_TARGETS=(${disabled})")

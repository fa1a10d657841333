# SPDX-License-Identifier: GPL-3.0-or-later
# A project of its own, which uses an installed gr-fading:
#   cmake -B build [-DCMAKE_PREFIX_PATH=PREFIX] && cmake --build build && build/faded_carrier
cmake_minimum_required(VERSION 3.16)
project(faded_carrier LANGUAGES CXX)

find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks)
find_package(gnuradio-fading 1.0 REQUIRED)

add_executable(faded_carrier faded_carrier.cc)
target_link_libraries(faded_carrier PRIVATE gnuradio::gnuradio-fading gnuradio::gnuradio-blocks)

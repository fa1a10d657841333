# SPDX-License-Identifier: GPL-3.0-or-later
# conda env create -f environment.yml && conda activate gr-fading
name: gr-fading
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gnuradio-core>=3.10,<3.11
  - cxx-compiler
  - cmake
  - ninja
  - pkg-config
  - pybind11
  - libboost-devel
  - libhwy
  - eigen
  - fftw
  - gmp
  - nlohmann_json
  - scipy
  - matplotlib-base
  - click
  - tqdm
  - jsonschema
  - pyzmq
  - pyyaml
  - h5py
  - skyfield
  - pip
  # Optional: GRC, the blocks that its examples use, quicker rebuilds, and the tests
  - gnuradio-grc
  - gnuradio-qtgui
  - qwt=6.3.0=*_0 # its later builds are for Qt 6, and crash GNU Radio's Qt 5 plots
  - gnuradio-zeromq
  - ccache
  - gtest

# SPDX-License-Identifier: GPL-3.0-or-later
# rattler-build build -c conda-forge --recipe packaging/conda --output-dir FOLDER
package:
  name: gnuradio-fading
  version: "1.1.0"

source:
  path: ../..

build:
  number: ${{ env.get("BUILD_NUMBER", default="0") | int }}
  script:
    - cmake -B build-package -G Ninja -Wno-dev ${CMAKE_ARGS} -DCMAKE_INSTALL_PREFIX="$PREFIX"
      -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_PREFIX_PATH="$PREFIX" -DPYTHON_EXECUTABLE="$PYTHON"
      -DFADING_TESTS=OFF
    - cmake --build build-package -j "$CPU_COUNT"
    - cmake --install build-package

requirements:
  build:
    - ${{ compiler("cxx") }}
    - cmake
    - ninja
    - pkg-config
  host:
    - gnuradio-core >=3.10,<3.11
    - python
    - pybind11
    - pybind11-abi
    - libboost-devel
    - libhwy
    - eigen
    - fftw
    - gmp
    - nlohmann_json
    # GNU Radio's headers bring these into the library.
    - fmt
    - spdlog
    - volk
  run:
    - ${{ pin_compatible("gnuradio-core", upper_bound="x.x.x") }}
    - numpy
    - scipy
    - matplotlib-base
    - click
    - tqdm
    - jsonschema
    - pyzmq
    - pyyaml
    - h5py
    - skyfield

tests:
  - script:
      - gr_fading doctor

about:
  summary: Fading-channel emulator and interference test bench for GNU Radio
  license: GPL-3.0-or-later
  license_file: LICENSE

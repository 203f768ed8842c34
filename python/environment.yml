# All that builds gsolve and its Python package, with nothing from the system but the C library.
name: gsolve
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake>=3.25
  - ninja
  - make
  # The generator and its runtime must match.
  - antlr=4.13.1
  - antlr-cpp-runtime=4.13.1
  - cadical
  - coin-or-clp
  # Clp hardly uses it. OpenBLAS would start threads and take much memory in every run.
  - libblas=*=*netlib
  - libboost-devel
  - libedit
  - libiconv
  - nlohmann_json
  - doctest
  - python>=3.11
  - pip
  - setuptools
  - wheel
  - python-build
  - pybind11
  - patchelf
  # For the cluster and the notebook. They also hold Python to a release that has them.
  - distributed
  - pandas
  - matplotlib-base

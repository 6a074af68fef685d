version: 2

build:
  os: ubuntu-24.04
  tools:
    python: "3.11"
  commands:
    - python -m pip install nox
    - python -m nox -s docs
    - mkdir -p "$READTHEDOCS_OUTPUT"
    - cp -r docs/_build/html "$READTHEDOCS_OUTPUT/html"

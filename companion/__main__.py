"""The command line: ``python -m companion``."""

from companion.reproduce._cli import main

if __name__ == "__main__":
    raise SystemExit(main())

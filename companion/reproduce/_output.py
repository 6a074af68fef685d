"""Where a script's checks, tables and figures go: to whoever is recording, or to the screen."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol


class Output(Protocol):
    """A check, a table or a figure."""

    def present(self) -> None:
        """Show it to a person who is running the script."""


_recordings: list[list[Output]] = []


@contextmanager
def recording() -> Iterator[list[Output]]:
    """Collect outputs instead of showing them. Failing checks are then the caller's to act on."""
    _recordings.append([])
    try:
        yield _recordings[-1]
    finally:
        _recordings.pop()


def emit(output: Output) -> None:
    """Record an output, or show it."""
    if _recordings:
        _recordings[-1].append(output)
    else:
        output.present()


def say(text: str) -> None:
    """Print, also on a terminal that lacks Greek letters."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), flush=True)


def show_html(html: str) -> bool:
    """Display HTML if this is a notebook, and say whether it is."""
    if "ipykernel" not in sys.modules:
        return False
    sys.modules["IPython.display"].display({"text/html": html}, raw=True)
    return True

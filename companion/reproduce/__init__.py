"""What a gallery script needs beside the library: checks, tables, figures and reference values.

A script's output goes to the terminal, to a notebook, to the site or to files, depending on who
runs it; the script is the same.
"""

from companion.reproduce._checks import check, control, fitted_order, solve_by_expm
from companion.reproduce._figures import chain, diagram, figure, show
from companion.reproduce._tables import table

__all__ = [
    "chain",
    "check",
    "control",
    "diagram",
    "figure",
    "fitted_order",
    "show",
    "solve_by_expm",
    "table",
]

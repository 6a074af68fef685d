"""Reference values from outside the paper. Each carries its source, from ``references.json``."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from companion._inputs import Array

__all__ = ["CRYSTALS", "PROBLEMS", "Problem"]

_DATA = json.loads(Path(__file__).with_name("references.json").read_text(encoding="utf-8"))

CRYSTALS: dict[str, Any] = _DATA["crystals"]


class Problem(NamedTuple):
    """A standard Sturm-Liouville problem and its published eigenvalues."""

    arguments: dict[str, Any]
    """The arguments of ``SturmLiouville``."""
    n: Array
    """The indices of the published eigenvalues, counted from 1."""
    eigenvalues: Array
    """Their values."""
    precision: Array
    """How far each may be from the truth."""
    source: str
    """Where they come from."""


def _problem(
    name: str, last_digit: float = 0.5, absolute: float = 0, relative: float = 0, **arguments: Any
) -> tuple[str, Problem]:
    """The precision is in units of the last digit, plus an absolute and a relative part."""
    entry = _DATA["sturm_liouville"][name]
    n, text = np.array(list(entry["eigenvalues"]), int), list(entry["eigenvalues"].values())
    values = np.array(text, float)
    unit = np.array([10.0 ** int(Decimal(number).as_tuple().exponent) for number in text])
    precision = last_digit * unit + absolute + (relative + 2e-16) * np.abs(values)
    return name, Problem(arguments, n, values, precision, entry["source"])


def _coffey_evans(beta: int, absolute: float, relative: float) -> tuple[str, Problem]:
    return _problem(
        f"coffey_evans_{beta}",
        absolute=absolute,
        relative=relative,
        q=lambda x: (beta * np.sin(2 * x)) ** 2 - 2 * beta * np.cos(2 * x),
        interval=(-np.pi / 2, np.pi / 2),
    )


PROBLEMS = dict(
    [
        _problem("paine1", relative=1e-12, q=np.exp),
        _problem("paine2", last_digit=1, q=lambda x: 1 / (x + 0.1) ** 2),
        _problem(
            "paine_general",
            last_digit=1,
            p=lambda x: (np.sqrt(0.2) + x) ** 3,
            q=lambda x: 4 * (np.sqrt(0.2) + x),
            w=lambda x: (np.sqrt(0.2) + x) ** 5,
            interval=(0, 2.098996393322564),
        ),
        _problem("mathieu_r1", relative=1e-15, q=lambda x: 2 * np.cos(2 * x)),
        _coffey_evans(20, absolute=1e-13, relative=1e-15),
        _coffey_evans(30, absolute=2e-10, relative=1e-12),
        _problem(
            "klotter",
            last_digit=0,
            q=lambda x: 3 / (4 * x**2),
            w=lambda x: 64 * np.pi**2 / (9 * x**6),
            interval=(8 / 7, 8),
        ),
        _problem("pruess_fulton_log", q=np.log, interval=(0, 4)),
        _problem("harmonic", last_digit=0, q=lambda x: x**2, interval=(-10, 10)),
        _problem("close_eigenvalues", q=lambda x: x**4 - 25 * x**2, interval=(-8, 8)),
        _problem(
            "square_barrier",
            absolute=1e-10,
            p=0.007,
            q=lambda x: 1.5 * (np.abs(x - 0.05) < 0.25),
            interval=(-1, 1),
            breakpoints=(-0.2, 0.3),
        ),
    ]
)

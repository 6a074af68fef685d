"""Tables, as aligned text, HTML, CSV and LaTeX."""

import csv
import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape

from companion.reproduce._output import emit, say, show_html

_LATEX = str.maketrans(
    {
        **{c: "\\" + c for c in "&%$#_{}"},
        **{c: f"${c}$" for c in "<>|"},
        **{c: f"$^{n}$" for n, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
        **{c: f"$_{n}$" for n, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
        **dict(
            zip(
                "λωξχπσ",
                (rf"$\{name}$" for name in ("lambda", "omega", "xi", "chi", "pi", "sigma")),
                strict=True,
            )
        ),
        **{"−": "$-$", "±": r"$\pm$", "–": "--", "é": r"\'e", "…": r"\dots{}", "Δ": r"$\Delta$"},
        **{"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "[": "{[}", "*": "{*}"},
    }
)


@dataclass(frozen=True)
class Table:
    """A caption and rows of text, of which the first is the header."""

    caption: str
    rows: list[tuple[str, ...]]

    def _numeric(self) -> list[bool]:
        columns = zip(*self.rows[1:], strict=True)
        return [all(cell[:1] in "+-0123456789" for cell in column) for column in columns]

    def text(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        formats = [f"{'>' if n else '<'}{w}" for n, w in zip(self._numeric(), widths, strict=True)]
        rows = [self.rows[0], tuple("-" * width for width in widths), *self.rows[1:]]
        lines = ("  ".join(map(format, row, formats)).rstrip() for row in rows)
        return "\n".join([self.caption, *lines, ""])

    def html(self) -> str:
        classes = [' class="number"' if numeric else "" for numeric in self._numeric()]

        def line(tag: str, row: tuple[str, ...]) -> str:
            cells = (
                f"<{tag}{c}>{escape(cell)}</{tag}>" for c, cell in zip(classes, row, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>"

        return (
            f'<table class="table result"><caption>{escape(self.caption)}</caption>'
            f"<thead>{line('th', self.rows[0])}</thead>"
            f"<tbody>{''.join(line('td', row) for row in self.rows[1:])}</tbody></table>"
        )

    def csv(self) -> str:
        out = io.StringIO()
        csv.writer(out, lineterminator="\n").writerows(self.rows)
        return out.getvalue()

    def latex(self) -> str:
        columns = "".join("r" if numeric else "l" for numeric in self._numeric())
        head, *body = (" & ".join(c.translate(_LATEX) for c in row) + r" \\" for row in self.rows)
        lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline"]
        return "\n".join([f"% {self.caption.translate(_LATEX)}", *lines, "\\end{tabular}\n"])

    def present(self) -> None:
        if not show_html(self.html()):
            say(self.text())


def table(caption: str, columns: Mapping[str, Iterable[object]], digits: int = 6) -> None:
    """Show a table, given as headers and columns. Floats get ``digits`` significant digits."""
    cells = [
        [f"{cell:.{digits}g}" if isinstance(cell, float) else str(cell) for cell in column]
        for column in columns.values()
    ]
    if len({len(column) for column in cells}) != 1 or not cells[0]:
        raise ValueError("columns must all have the same length, of at least 1")
    emit(Table(caption, [tuple(columns), *zip(*cells, strict=True)]))

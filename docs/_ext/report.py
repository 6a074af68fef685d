"""The reproduction report, from the checks that this build ran."""

from companion.reproduce._cli import environment
from companion.reproduce._items import ITEMS, numbered
from companion.reproduce._pages import pages


def _tightest(entries):
    """The check that uses most of its tolerance."""
    return max(entries, key=lambda entry: entry[1].deviation / (entry[1].tolerance + 1e-300))


def write_report(checks, path):
    """Write the report's summary and table as reST."""
    entries = [(page, check) for page, found in checks.items() for check in found]
    controls = sum(check.kind == "control" for _, check in entries)
    versions = ", ".join(f"{name} {version}" for name, version in environment().items())
    lines = [
        f"**{sum(check.passed for _, check in entries)} of {len(entries)} checks passed** on "
        f"{len(checks)} pages when this site was built; {controls} of them are controls. "
        f"The build used {versions}.",
        "",
        ".. csv-table::",
        "   :header: Item, Subject, Page, Library function, Checks, Deviation, Tolerance",
        "   :class: result report",
        "",
    ]
    for item, (subject, function) in ITEMS.items():
        own = [e for e in entries if numbered(e[1].item) == item and e[1].kind == "check"]
        if not own:
            raise AssertionError(f"no page checks {item}")
        page, check = _tightest(own)
        link = f":doc:`{page} <gallery/{pages()[page].parent.name}/plot_{page}>`"
        lines.append(
            f'   {item}, "{subject}", {link}, :py:obj:`{function} <companion.{function}>`, '
            f"{len(own)}, {check.deviation:.1e}, {check.tolerance:.1e}"
        )
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")

"""The reproduction report, from the checks that this build ran."""

from companion.reproduce._cli import environment
from companion.reproduce._items import ITEMS, numbered
from companion.reproduce._pages import pages


def _share(check):
    """How much of its tolerance a check uses."""
    return check.deviation / (check.tolerance + 1e-300)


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
        check = max((check for _, check in own), key=_share)
        links = ", ".join(
            f":doc:`{page} <gallery/{pages()[page].parent.name}/plot_{page}>`" for page in dict(own)
        )
        lines.append(
            f'   {item}, "{subject}", "{links}", :py:obj:`{function} <companion.{function}>`, '
            f"{len(own)}, {check.deviation:.2e}, {check.tolerance:.2e}"
        )
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")

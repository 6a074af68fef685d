"""Put the gallery's output on its pages, and add what the site needs offline."""

import contextlib
import shutil
import textwrap
import zipfile
from html import escape
from importlib.metadata import distribution
from pathlib import Path

import jupytext
import matplotlib.pyplot as plt
from notebooks import notebook
from report import write_report

from companion.reproduce._checks import Check
from companion.reproduce._figures import Picture
from companion.reproduce._output import recording
from companion.reproduce._pages import page_name, pages, rank
from companion.reproduce._tables import Table

CHECKS = {}  # every page's checks, from this build
_recorder = contextlib.ExitStack()
_pending = []


def reading_order(script):
    return rank(script)


def record(gallery_conf, script, when):
    """Start or stop collecting the outputs of a script."""
    global _pending
    _recorder.close()
    if when == "before" and script is not None:
        _pending = _recorder.enter_context(recording())


def _raw(html):
    return f"\n.. raw:: html\n\n{textwrap.indent(html, '    ')}\n\n"


def _checks(checks):
    rows = "".join(
        f"<tr><td>✓ {escape(check.item)}</td><td>"
        f"{'<em>Control, must differ:</em> ' * (check.kind == 'control')}{escape(check.claim)}</td>"
        f'<td class="number">{check.deviation:.1e}</td>'
        f'<td class="number">{check.tolerance:.1e}</td></tr>'
        for check in checks
    )
    return (
        '<div class="scrolls" tabindex="0"><table class="table result checks"><thead><tr>'
        '<th>Check</th><th>Claim</th><th class="number">Deviation</th>'
        f'<th class="number">Tolerance</th></tr></thead><tbody>{rows}</tbody></table></div>'
    )


def _picture(picture, path, source):
    picture.save(path)
    if picture.draw:
        text = _raw(f'<div class="player">{picture.player()}</div>')
    else:
        text = f"\n.. image:: /{path.relative_to(source).as_posix()}\n"
        text += f"   :alt: {picture.caption}\n   :class: plot\n\n"
    plt.close(picture.figure)
    return text


def scrape(block, block_vars, gallery_conf):
    """The reST for what a block of code has shown. A failed check stops the build."""
    text, checks = "", [output for output in _pending if isinstance(output, Check)]
    for output in _pending:
        if isinstance(output, Table):
            text += _raw(f'<div class="scrolls" tabindex="0">{output.html()}</div>')
        elif isinstance(output, Picture):
            path = Path(next(block_vars["image_path_iterator"]))
            text += _picture(output, path, gallery_conf["src_dir"])
    _pending.clear()
    if failed := [str(check) for check in checks if not check.passed]:
        raise AssertionError("\n".join(failed))
    CHECKS.setdefault(page_name(block_vars["src_file"]), []).extend(checks)
    return text + (_raw(_checks(checks)) if checks else "")


def _after_gallery(app):
    write_report(CHECKS, Path(app.srcdir) / "generated" / "report.inc")
    for script in pages().values():  # Replace the gallery's own notebooks by jupytext's.
        copy = Path(app.srcdir) / "gallery" / script.parent.name / script.name
        jupytext.write(notebook(script), copy.with_suffix(".ipynb"))
        with zipfile.ZipFile(copy.with_suffix(".zip"), "w", zipfile.ZIP_DEFLATED) as archive:
            for file in (copy, copy.with_suffix(".ipynb")):
                archive.write(file, file.name)


def _copy_mathjax(app, error):
    """Of the package's 24 MB, one self-contained file is enough."""
    name = app.config.mathjax_path
    if error is None:
        package = distribution("sphinx-mathjax-offline")
        source = package.locate_file(f"sphinx-mathjax-offline/static/mathjax/{name}")
        shutil.copyfile(source, Path(app.outdir) / "_static" / name)


def setup(app):
    app.connect("builder-inited", _after_gallery, priority=900)
    app.connect("build-finished", _copy_mathjax)

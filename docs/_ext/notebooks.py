"""A gallery script as a Jupyter notebook."""

import re

import jupytext


def notebook(script):
    """Convert a script with jupytext, which turns the reST prose into Markdown."""
    source = script.read_text(encoding="utf-8")
    result = jupytext.reads(
        source, fmt={"extension": ".py", "format_name": "sphinx", "rst2md": True}
    )
    result.metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}
    }
    for number, cell in enumerate(result.cells):
        cell.metadata, cell.id = {}, f"cell-{number}"
        if cell.cell_type == "markdown":
            # Every Markdown viewer knows $$, and only the first heading is the title.
            text = re.sub(r"\\begin\{align\}(.*?)\\end\{align\}", _display, cell.source, flags=re.S)
            text = re.sub(r"^# ", "## " if number > 1 else "# ", text, flags=re.M)
            cell.source = text.replace("``", "`").strip()
    return result


def _display(match):
    return f"$$\n{' '.join(match[1].split())}\n$$"

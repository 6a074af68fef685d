"""The project's tasks. docs/contributing.rst describes each."""

import shutil
from pathlib import Path

import nox

nox.options.sessions = ["lint", "tests", "docs"]
nox.options.reuse_venv = "yes"

PROJECT = nox.project.load_toml("pyproject.toml")
PINS = "docs/requirements.txt"
ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)


def install(session, group):
    """The library and a dependency group, at the versions of the reference build."""
    session.install("-q", "-c", PINS, "-e", ".", *nox.project.dependency_groups(PROJECT, group))


@nox.session
def docs(session):
    """Run the gallery and build the site."""
    install(session, "docs")
    for folder in ("_build", "gallery", "generated"):
        shutil.rmtree(f"docs/{folder}", ignore_errors=True)
    session.run(
        "sphinx-build", "-W", "-T", "-d", "docs/_build/doctrees", "docs", "docs/_build/html"
    )


@nox.session
def tests(session):
    """Test the library, the gallery and the wheel."""
    install(session, "tests")
    session.run("pytest", *session.posargs)


@nox.session
def lint(session):
    """Check style and types."""
    install(session, "lint")
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")
    session.run("mypy")


@nox.session
def mutations(session):
    """Confirm that the gallery catches deliberate faults."""
    install(session, "tests")
    session.run("pytest", "tests/mutations", *session.posargs)


@nox.session
def notebooks(session):
    """Execute every notebook."""
    install(session, "notebooks")
    session.run("pytest", "tests/site/test_notebooks.py", *session.posargs)


@nox.session
def browser(session):
    """Open every page of the site in Chromium, after building it if there is none."""
    if not Path("docs/_build/html/index.html").exists():
        docs(session)
    install(session, "browser")
    session.run("pytest", "tests/site/test_browser.py", *session.posargs)


@nox.session(python="3.11")
def lowest(session):
    """Test with the lowest versions that the library declares."""
    oldest = [need.replace(">=", "==") for need in PROJECT["project"]["dependencies"]]
    session.install("-q", "-e", ".", *oldest, *nox.project.dependency_groups(PROJECT, "tests"))
    session.run("pytest", *session.posargs)


@nox.session
def bench(session):
    """Measure speed against peers, on one thread."""
    install(session, "bench")
    session.run("python", "tests/benchmarks/run.py", *session.posargs, env=ONE_THREAD)


@nox.session
def pins(session):
    """Pin the newest versions of everything that the sessions install."""
    session.install("-q", "uv")
    groups = [f"--group={group}" for group in PROJECT["dependency-groups"]]
    options = ["--universal", "--python-version=3.11", "--upgrade", "--no-annotate", "--quiet"]
    options += ["--custom-compile-command=nox -s pins", "-o", PINS]
    session.run("uv", "pip", "compile", "pyproject.toml", *groups, *options)

import json

import pytest

from companion.reproduce import _pages
from companion.reproduce._cli import main


def test_files_and_report(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    assert main(["reproduce", "table_2", "--out", str(tmp_path)]) == 0
    names = {
        "notes.txt",
        "report.json",
        *(f"table_2.{end}" for end in ("png", "pdf", "csv", "tex")),
    }
    assert {path.name for path in tmp_path.iterdir()} == names
    assert (tmp_path / "notes.txt").read_text() == "mine"
    assert (tmp_path / "table_2.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "table_2.pdf").read_bytes().startswith(b"%PDF")
    assert "table_2" in capsys.readouterr().out
    report = json.loads((tmp_path / "report.json").read_text())
    assert report["format"] == 1
    assert set(report["environment"]) == {
        "lattice-companion",
        "python",
        "numpy",
        "scipy",
        "matplotlib",
        "blas",
    }
    fields = {"page", "item", "claim", "computed", "expected", "tolerance", "kind", "passed"}
    assert [set(entry) for entry in report["checks"]] == [fields] * 3


def test_failing_pages_do_not_stop_the_others(tmp_path, monkeypatch):
    scripts = {
        "crashes": "1 / 0",
        "exits": "raise SystemExit(0)",
        "idles": "pass",
        "misses": "check('A', 'b', float('nan'), 1, 0)",
        "works": "check('A', 'b', 1, 1, 0)",
    }
    (tmp_path / "part").mkdir()
    for name, code in scripts.items():
        (tmp_path / f"part/plot_{name}.py").write_text(f"from companion.reproduce import *\n{code}")
    monkeypatch.setattr(_pages, "GALLERY", tmp_path)
    assert main(["reproduce", "--out", str(tmp_path / "new/folder")]) == 1
    text = (tmp_path / "new/folder/report.json").read_text()
    assert "NaN" not in text
    verdicts = {entry["page"]: entry["passed"] for entry in json.loads(text)["checks"]}
    assert verdicts == {name: name == "works" for name in scripts}


def test_list(capsys):
    assert main(["list"]) == 0
    assert {"table_1", "theorem_11", "errata"} <= set(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("name", "out", "message"),
    [("tabel1", "out", "did you mean table_1"), ("chain", "file", "cannot write")],
)
def test_mistakes_in_the_command(name, out, message, tmp_path, capsys):
    (tmp_path / "file").touch()
    with pytest.raises(SystemExit, match="2"):
        main(["reproduce", name, "--out", str(tmp_path / out)])
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()

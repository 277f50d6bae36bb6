"""The Python in the docs runs, and prints what the docs say."""

import doctest
import re

import pytest

import gridpark

# A block of Python, and the block of output right below it.
BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", re.DOTALL | re.MULTILINE)


@pytest.fixture
def follow(root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def follow(page):
        names = {}
        blocks = BLOCK.findall((root / "docs" / page).read_text())
        for code, output in blocks:
            exec(code, names)
            assert capsys.readouterr().out == output
        return names, [code for code, _ in blocks]

    return follow


def test_the_tutorial_finds_and_draws_a_counterexample(follow, tmp_path):
    names, blocks = follow("tutorial.md")
    (rule,) = (code for code in blocks if "def greedy" in code)
    assert len(rule.splitlines()) <= 20
    assert names["result"].verdict == "violated"
    assert "<svg" in (tmp_path / "counterexample.svg").read_text()
    assert "<script" in (tmp_path / "counterexample.html").read_text()


def test_the_python_page_runs_and_names_every_export(follow, root):
    assert follow("python.md")[1]
    page = (root / "docs/python.md").read_text()
    assert [name for name in gridpark.__all__ if f"`{name}" not in page] == []


def test_the_program_on_the_page_about_own_algorithms_speaks_the_protocol(root, tmp_path):
    ((program, _),) = BLOCK.findall((root / "docs/own-algorithms.md").read_text())
    (tmp_path / "eager.py").write_text(program)
    eager = gridpark.Exec(f"python3 '{tmp_path}/eager.py'", timeout=120)
    assert gridpark.verify(gridpark.Instance.parse("R 1 . . 1 . R"), eager).verdict == "verified"
    assert gridpark.verify(gridpark.Instance.parse("R R 1 . 1"), eager).verdict == "violated"


@pytest.mark.parametrize("documented", [gridpark, gridpark.Instance])
def test_docstrings_run(documented):
    example = doctest.DocTestParser().get_doctest(documented.__doc__, vars(gridpark), "", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)

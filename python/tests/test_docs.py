"""What the docs claim of their Python. `test_examples.py` runs it."""

import doctest

import pytest

import gridpark
from examples import BLOCK, Reader


def python_blocks(page):
    return [it["code"] for it in BLOCK.finditer(page.read_text()) if it["language"] == "python"]


def test_the_tutorial_draws_a_counterexample_to_a_short_rule(root, tmp_path):
    page = root / "docs/tutorial.md"
    (rule,) = (code for code in python_blocks(page) if "def greedy" in code)
    assert len(rule.splitlines()) <= 20
    Reader(tmp_path, []).follow(page.read_text())
    assert "<svg" in (tmp_path / "counterexample.svg").read_text()
    assert "<script" in (tmp_path / "counterexample.html").read_text()


def test_the_python_page_names_every_export(root):
    page = (root / "docs/python.md").read_text()
    assert [name for name in gridpark.__all__ if f"`{name}" not in page] == []


def test_the_program_on_the_page_about_own_algorithms_speaks_the_protocol(root, tmp_path):
    (program,) = python_blocks(root / "docs/own-algorithms.md")
    (tmp_path / "eager.py").write_text(program)
    eager = gridpark.Exec(f"python3 '{tmp_path}/eager.py'", timeout=120)
    assert gridpark.verify(gridpark.Instance.parse("R 1 . . 1 . R"), eager).verdict == "verified"
    assert gridpark.verify(gridpark.Instance.parse("R R 1 . 1"), eager).verdict == "violated"


@pytest.mark.parametrize("documented", [gridpark, gridpark.Instance])
def test_docstrings_run(documented):
    example = doctest.DocTestParser().get_doctest(documented.__doc__, vars(gridpark), "", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)

"""Every example in the README, the docs and `--help` runs in a fresh process."""

import os
import re
import subprocess

import pytest

from examples import BUILT, ROOT, Reader, help_examples

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def help_of(*command):
    unwrapped = os.environ | {"COLUMNS": "1000"}
    words = [BUILT / "gridpark", *command, "--help"]
    return subprocess.check_output(words, text=True, env=unwrapped)


def command_names():
    listing = help_of().partition("Commands:\n")[2].partition("\n\n")[0]
    return [name for name in re.findall(r"^  (\w\S*)", listing, re.MULTILINE) if name != "help"]


@pytest.fixture
def reader(tmp_path, example_notes):
    return Reader(tmp_path, example_notes)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(reader, page):
    reader.follow(page.read_text())


@pytest.mark.parametrize("command", ["", *command_names()])
def test_help(reader, command):
    examples = help_examples(help_of(*command.split()))
    assert examples, "every command shows an example"
    for example in examples:
        reader.shell(example)


@pytest.mark.parametrize(
    "page",
    [
        "```sh\ngridpark run examples/absent.json | cat\n```\n",
        "```sh\ngridpark run examples/pinwheel.json  # exit status 1\n```\n",
        "```sh\nfor file in examples/*; do\n```\n",
        "```console\n$ gridpark analyze examples/pinwheel.json\n…\nunsolvable\n```\n",
        "```python\nprint(1)\n```\n\n```text\n2\n```\n",
        "```python\nraise SystemExit(3)\n```\n",
        "```perl\nprint 1\n```\n",
    ],
)
def test_a_wrong_example_is_noticed(reader, page):
    with pytest.raises(AssertionError):
        reader.follow(page)

"""Programs written for release 0.1.0 keep working, and the files that it saved still open.

`crates/gridpark-cli/tests/released_api` does the same for Rust.
"""

import json
import os

import pytest

from examples import BUILT
from released import surface

RELEASED = json.loads((surface.HERE / "surface.json").read_text())
# A corrected result: that release's `restricted` starts may hide a cycle, so they no longer pass.
SAMPLE = RELEASED["saved_files"]["census-sample.json"]
SAMPLE[SAMPLE.index("status 0")] = "status 3"


@pytest.fixture(autouse=True)
def todays_command(monkeypatch):
    monkeypatch.setenv("PATH", str(BUILT), prepend=os.pathsep)


def lost(released, today):
    # A field that was null may have any type now.
    def has(probe, fact):
        facts = today.get(probe, ())
        return fact in facts or any(it.startswith(f"{fact}: ") for it in facts)

    return [(probe, it) for probe, facts in released.items() for it in facts if not has(probe, it)]


@pytest.mark.parametrize("part", surface.PARTS)
def test_nothing_released_is_lost(part):
    assert lost(RELEASED[part], surface.PARTS[part]()) == []


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_every_released_flag_is_accepted(command):
    assert [it for it in RELEASED["flags"][command] if not surface.is_accepted(command, it)] == []
    assert not surface.is_accepted(command, "--never-released")


def test_a_released_compare_report_has_only_fields_that_are_still_written():
    saved = json.loads((surface.SAVED / "compare.json").read_text())
    today = surface.call("compare", "walled-in-node.json", "--json", folder=surface.EXAMPLES)
    assert surface.shape(saved) <= surface.shape(json.loads(today.stdout))
    assert saved["format"] == json.loads(today.stdout)["format"]

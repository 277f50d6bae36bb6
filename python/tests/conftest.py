from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[2]


NOTES = pytest.StashKey[list]()


@pytest.fixture
def example_notes(request):
    return request.config.stash.setdefault(NOTES, [])


def pytest_terminal_summary(terminalreporter, config):
    if notes := config.stash.get(NOTES, []):
        terminalreporter.section("examples that were not run as written")
        for note in dict.fromkeys(notes):
            terminalreporter.line(note)

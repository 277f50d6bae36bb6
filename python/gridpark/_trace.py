"""Recorded executions."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridpark import _core
from gridpark._model import FilePath
from gridpark._style import Style

# A longer trace shows as a still picture, so that it does not swell the notebook.
_LONGEST_PLAYED = 5_000_000


@dataclass(frozen=True, repr=False)
class Trace:
    """Every Look and move of one execution, as JSON Lines. In Jupyter it shows as a player."""

    text: str

    @classmethod
    def load(cls, path: FilePath) -> Trace:
        """Reads a trace's file. `render` checks its lines."""
        return cls(Path(path).read_text(encoding="utf-8-sig"))

    def save(self, path: FilePath) -> None:
        """Writes the file that `gridpark replay` and `gridpark render` read."""
        _core.save(self.text.encode(), os.fspath(path))

    def events(self) -> Iterator[dict[str, Any]]:
        """The lines after the header, such as `{"event": "move", "robot": 0, "from": ...}`."""
        lines = self.text.split("\n")[1:]
        return (json.loads(line) for line in lines if line.strip())

    def __repr__(self) -> str:
        lines = self.text.count("\n")
        return f"<Trace of {lines} lines>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        shown = {"image/svg+xml": self._render("svg", Style(trails=True))}
        if len(self.text) <= _LONGEST_PLAYED:
            shown["text/html"] = (
                f'<div><iframe srcdoc="{html.escape(self._render("html", Style()))}" '
                'sandbox="allow-scripts allow-downloads" title="gridpark player" '
                'style="width: 100%; height: 640px; border: 0"></iframe></div>'
            )
        return shown

    def _render(self, format: str, style: Style) -> str:
        return _core.render(self.text, True, format, style).decode()

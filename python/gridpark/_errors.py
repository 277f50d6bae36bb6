"""What gridpark raises."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gridpark._model import Snapshot


class InputError(ValueError):
    """A file or an argument is wrong, or asks for what gridpark does not cover."""

    __module__ = "gridpark"


class AlgorithmError(RuntimeError):
    """An algorithm failed, gave an illegal move, or is no function of its snapshot.

    `snapshot` is what it was asked about. Its own exception, if it raised one, is `__cause__`.
    """

    __module__ = "gridpark"

    def __init__(self, message: str, snapshot: Snapshot | None = None) -> None:
        super().__init__(message)
        self.snapshot = snapshot

    def __str__(self) -> str:
        if self.snapshot is None:
            return super().__str__()
        shown = repr(self.snapshot)
        shown = shown if len(shown) <= 1000 else f"{shown[:1000]} ... (see the error's .snapshot)"
        return f"{super().__str__()}\nThe robot at (0, 0) saw {shown}"

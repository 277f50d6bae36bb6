"""Handing files to the library, and its warnings to the user."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import TypeAlias, TypeVar

FilePath: TypeAlias = str | os.PathLike[str]

_Result = TypeVar("_Result")


class InputWarning(UserWarning):
    """Something in a file is passed over or lost, although it could change the answer."""

    __module__ = "gridpark"


def opened(path: FilePath) -> tuple[bytes, str]:
    return Path(path).read_bytes(), os.fspath(path)


def warned(answer: tuple[_Result, list[str]]) -> _Result:
    """Gives the library's warnings, at the line that called our caller."""
    result, messages = answer
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)
    return result

"""The settings of a picture, as the library takes them."""

from collections.abc import Sequence
from typing import NamedTuple


class Style(NamedTuple):
    steps: Sequence[int] = ()
    trails: bool = False
    bare: bool = False
    title: str | None = None
    caption: str | None = None
    cell: float | None = None
    scale: float | None = None
    width: str | None = None

"""The reader's choices about how steps are shown."""

from enum import Enum
from typing import NamedTuple


class Notation(Enum):
    SOURCE_FIRST = "source-first"  # -2·R1 + R2 → R2
    TARGET_FIRST = "target-first"  # R2 - 2·R1 → R2
    ASSIGN = "assign"  # R2 ← R2 - 2·R1
    BECOMES = "becomes"  # R2 → R2 - 2·R1
    WORDS = "words"


class Detail(Enum):
    EACH = "each"
    GROUPED = "grouped"
    NONE = "none"


class Style(NamedTuple):
    notation: Notation = Notation.SOURCE_FIRST
    detail: Detail = Detail.EACH
    elementary: bool = False  # each step's elementary matrix is shown

    @property
    def shows_steps(self) -> bool:
        return self.detail is not Detail.NONE

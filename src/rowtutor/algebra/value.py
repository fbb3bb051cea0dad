"""The base of the small immutable classes that every run needs.

A frozen dataclass would do, but each takes half a millisecond to define, at every start.
"""

from operator import attrgetter
from typing import Any, ClassVar


class Value:
    """Compared, hashed and shown by the fields that `__match_args__` names."""

    __match_args__: ClassVar[tuple[str, ...]]
    _fields: ClassVar["attrgetter[Any]"]

    def __init_subclass__(cls) -> None:
        cls._fields = attrgetter(*cls.__match_args__)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return bool(self._fields(self) == self._fields(other))

    def __hash__(self) -> int:
        return hash(self._fields(self))

    def __repr__(self) -> str:
        fields = ", ".join(repr(getattr(self, name)) for name in self.__match_args__)
        return f"{type(self).__name__}({fields})"

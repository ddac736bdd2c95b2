"""Named tuples with further members that are reached by name only, as in os.stat_result."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

_Self = TypeVar("_Self", bound="Extras")


class Extras:
    """Goes before a named tuple among the bases of a class. What that class annotates becomes
    keywords and attributes, which take no part in unpacking and comparing."""

    _extras: tuple[str, ...] = ()

    def __init_subclass__(cls) -> None:
        if Extras in cls.__bases__:
            cls._extras = tuple(cls.__annotations__)

    def __new__(cls: type[_Self], *members: Any, **named: Any) -> _Self:
        extras = {name: named.pop(name) for name in cls._extras if name in named}
        self = super().__new__(cls, *members, **named)
        vars(self).update(extras)
        return self

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}; use _replace")

    def __repr__(self) -> str:
        extras = "".join(f", {name}={value!r}" for name, value in vars(self).items())
        return f"{super().__repr__()[:-1]}{extras})"

    if not TYPE_CHECKING:  # which allows no other signature than the named tuple's
        def _replace(self, **changes):
            return type(self)(**{**self._asdict(), **vars(self), **changes})

        __replace__ = _replace

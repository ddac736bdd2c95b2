"""The library's option table, and Python values turned into the text that it takes."""
from __future__ import annotations

import functools
import itertools
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ._errors import OptionError
from ._library import library

_KINDS = ("text", "flag", "integer", "number", "numbers", "choice", "choices", "table", "repeated")
_GROUPS = ("placement", "fields", "input", "output")


class Option(NamedTuple):
    """A keyword of place_labels."""

    name: str
    kind: str
    default: str
    choices: tuple[str, ...]
    minimum: float
    maximum: float
    help: str


@functools.lru_cache(maxsize=None)
def table(group: str) -> dict[str, Option]:
    """The options of one group, by their Python names."""
    rows = {}
    for pointer in itertools.takewhile(bool, map(library().rl_option_at, itertools.count())):
        row = pointer.contents
        if row.group == _GROUPS.index(group):
            name = row.name.decode().replace("-", "_")
            choices = tuple(row.choices.decode().split(",")) if row.choices else ()
            kind = _KINDS[row.type] if row.type < len(_KINDS) else "text"
            rows[name] = Option(name, kind, row.default_value.decode(), choices, row.minimum,
                                row.maximum, row.help.decode())
    return rows


def everything() -> dict[str, Option]:
    """The options of all groups."""
    return {name: option for group in _GROUPS for name, option in table(group).items()}


def options() -> list[Option]:
    """The options that place_labels takes as keywords."""
    return list(table("placement").values())


def respell(message: bytes) -> str:
    """The library's messages name options as the command does: make --font-size `font_size`."""
    known = everything()

    def keyword(flag: re.Match[str]) -> str:
        name = flag[1].replace("-", "_")
        return f"`{name}`" if name in known else flag[0]

    return re.sub(r"--([a-z]+(?:-[a-z]+)*)", keyword, message.decode(errors="replace"))


def checked(values: Mapping[str, object],
            known: Mapping[str, Option]) -> Iterator[tuple[Option, list[str]]]:
    """The option that each keyword names, and the texts to set it to."""
    for name, value in values.items():
        if name not in known:
            raise TypeError(f"unknown option {name!r}; the options are {', '.join(known)}")
        texts = settings(known[name], value)
        if any("\0" in item for item in texts):
            raise OptionError(f"`{name}` cannot hold a null character")
        yield known[name], texts


def settings(option: Option, value: object) -> list[str]:
    """The texts to set, one after the other. None leaves the default."""
    if value is None:
        return []
    if isinstance(value, Mapping):
        items = [f"{key}={text(number)}" for key, number in value.items()]
    elif isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        items = [text(item) for item in value]
    else:
        items = [text(value)]
    if option.name == "input_layer":  # a layer's name may hold a comma
        return ["\n".join(items)]
    return items if option.kind == "repeated" else [",".join(items)]


def text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)

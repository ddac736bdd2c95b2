"""The exceptions, and the library's status code that each stands for."""
from __future__ import annotations


class Error(Exception):
    """Any failure that roadlabel reports."""


class LibraryError(Error):
    """A shared library is missing, or does not belong to this package."""


class OptionError(Error, ValueError):
    """An option was given a value that it cannot take."""


class InputError(Error, ValueError):
    """The data cannot be used."""


class LimitError(Error):
    """The input is past a documented limit."""


class Cancelled(Error):
    """The progress callback asked to stop."""


BY_STATUS: dict[int, type[Exception]] = {
    1: OptionError, 2: InputError, 4: LimitError, 5: MemoryError, 7: Cancelled}

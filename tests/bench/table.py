"""Prints figures as Markdown, which reads in a terminal and can go into the docs as it is."""
import os
import platform
import re
import sys
from pathlib import Path
from typing import Sequence


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """The first row is the heading. Short rows end in empty cells."""
    full = [[*row, *[""] * (len(rows[0]) - len(row))] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*full)]
    full.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    print()
    for row in full:
        cells = [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]
        print(f"| {' | '.join(cells)} |", flush=True)


def note(text: str) -> None:
    """Say what is going on, apart from the figures."""
    print(text, file=sys.stderr, flush=True)


def machine() -> str:
    listing = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", listing.read_text() if listing.exists() else "")
    return f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}"

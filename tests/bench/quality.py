"""How many sections are identified, and how far that is from the bound."""
from pathlib import Path
from typing import Sequence

from tests.bench.measure import label
from tests.bench.table import note, print_table

HEADING = ["", "sections", "identified", "bound", "gap", "labels", "with `--fit all`",
           "with `--solver tree`"]


def row(roads: Path, folder: Path, options: Sequence[str]) -> list[str]:
    note(f"Labelling {roads.name}")
    plain, fitted, tree = (label(roads, folder / "labels.gpkg", [*options, *more]).json()
                           for more in ((), ("--fit", "all"), ("--solver", "tree")))
    gap = 1 - plain["identified"] / plain["upper_bound"] if plain["upper_bound"] else 0
    return [roads.stem, *(f"{plain[key]:,}" for key in ("sections", "identified", "upper_bound")),
            f"{gap:.1%}", f"{plain['labels']:,}", f"{fitted['identified']:,}",
            f"{tree['identified']:,}"]


def measure(files: Sequence[Path], folder: Path, options: Sequence[str]) -> None:
    print_table([HEADING, *(row(roads, folder, options) for roads in files)])

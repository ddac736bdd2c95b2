"""Real cities, and scripts that score labels and run other engines. They are no part of the
repository. The benchmarks use them if they lie beside it, and work without them."""
import csv
import sys
from pathlib import Path
from typing import Sequence

from tests.bench import COMMAND, ROOT
from tests.bench.measure import Failure, Run, run
from tests.bench.table import note

FOLDER = ROOT.parent / "shared"
SCRIPTS = FOLDER / "judge"
MILAN = FOLDER / "data" / "milan.gpkg"


def cities(table: str) -> list[Path]:
    """The road files that a table of figures lists."""
    path = FOLDER / "data" / table
    if not path.exists():
        return []
    with path.open() as file:
        return [path.with_name(f"{row['city']}.gpkg")
                for row in csv.DictReader(file, delimiter="\t")]


def graphs() -> list[Path]:
    return sorted(FOLDER.glob("graphs/*.json"))


def script(name: str, *arguments: object, statuses: Sequence[int] = (0,)) -> Run:
    return run(sys.executable, "-B", SCRIPTS / name, *arguments, statuses=statuses)


def print_scores(title: str, name: str, *arguments: str) -> None:
    """Have a script label all its cities with the command, and score the labels."""
    note(f"Scoring with {name}")
    verdict = script(name, COMMAND, *arguments, statuses=(0, 1))
    if not verdict.output.endswith(" failed\n"):  # the closing line of a run that finished
        raise Failure(verdict.output + verdict.messages)
    print(f"\n{title}, scored independently:\n\n{verdict.output}", end="", flush=True)

"""How many streets get their name, and by what means, at 6.5 pt and 1:10000."""
from pathlib import Path
from typing import Sequence

from tests.bench.measure import label
from tests.bench.table import note, print_table

CITY_MAP = {"--scale": "10000", "--font-size": "6.5"}
MEANS = {"on the road": "streets_on_road", "stacked": "streets_stacked",
         "beside": "streets_beside", "by leader": "streets_by_leader", "by key": "streets_by_key"}
HEADING = ["", "streets", "by default", "with `--fit all`", "with `--every-street`", *MEANS]


def row(roads: Path, folder: Path, options: Sequence[str]) -> list[str]:
    note(f"Labelling {roads.name}")
    reports = [label(roads, folder / "labels.gpkg", [*options, *more]).json()
               for more in ((), ("--fit", "all"), ("--every-street",))]
    every = reports[-1]
    return [roads.stem, f"{every['streets']:,}",
            *(f"{report['streets_named']:,}" for report in reports),
            *(f"{every[key]:,}" for key in MEANS.values())]


def measure(files: Sequence[Path], folder: Path, options: Sequence[str]) -> None:
    given = {word.partition("=")[0] for word in options}
    options = [*options, *(f"{flag}={value}" for flag, value in CITY_MAP.items()
                           if flag not in given)]
    print_table([HEADING, *(row(roads, folder, options) for roads in files)])

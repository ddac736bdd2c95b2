"""How time and memory for each feature change as the map grows."""
from pathlib import Path
from typing import Sequence

from tests.bench.inputs import grid, joined, tiled
from tests.bench.measure import label
from tests.bench.table import machine, note, print_table

HEADING = ["", "features", "seconds", "peak MB", "µs a feature", "growth", "bytes a feature",
           "growth", "longest silence, s", "sections identified"]


def series(inputs: dict[str, Path], folder: Path, options: Sequence[str]) -> list[list[str]]:
    """A row for each input, held against the one before."""
    rows = []
    before: Sequence[float] = ()
    for name, roads in inputs.items():
        note(f"Labelling {name}")
        process = label(roads, folder / "labels.gpkg", options)
        report = process.json()
        features = report["features"]
        note("  " + ", ".join(f"{stage} {time:.1f} s" for stage, time in process.stages().items()))
        costs = (process.seconds * 1e6 / features, process.megabytes * 1e6 / features)
        row = [name, f"{features:,}", f"{process.seconds:.1f}", f"{process.megabytes:,.0f}"]
        for index, cost in enumerate(costs):
            row += [f"{cost:,.1f}", f"{cost / before[index]:.2f}" if before else ""]
        rows.append([*row, f"{process.silence:.1f}",
                     f"{report['identified']:,} of {report['sections']:,}"])
        before = costs
    return rows


def measure(files: Sequence[Path], folder: Path, tiles: Sequence[int], joins: Sequence[int],
            grids: Sequence[int], options: Sequence[str]) -> None:
    rows = [HEADING]
    for roads in files:
        rows += series({f"{roads.stem} × {count}, separate": tiled(roads, count)
                        for count in tiles}, folder, options)
        rows += series({f"{roads.stem} × {count}, connected": joined(roads, count)
                        for count in joins}, folder, options)
    rows += series({f"grid of {count:,}": grid(count) for count in grids}, folder, options)
    print(f"On {machine()}. Growth is the figure for a feature against the row above.")
    print_table(rows)

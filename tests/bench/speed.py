"""One road file, side by side with a plain copy of it."""
import statistics
from pathlib import Path
from typing import Sequence

from tests.bench import outside
from tests.bench.measure import Failure, Run, label, median, run
from tests.bench.table import machine, note, print_table

MODES = {"roadlabel": (), "with `--fit all`": ("--fit", "all"),
         "with `--every-street`": ("--every-street",)}
PEERS = {"mapnik": "Mapnik, rendering only", "qgis": "QGIS, rendering only"}
PEER_REPEAT_MM = 10


def copy(roads: Path, target: Path) -> Run:
    target.unlink(missing_ok=True)
    return run("ogr2ogr", target, roads)


def process_row(name: str, process: Run, base: float) -> list[str]:
    return [name, f"{process.seconds:.3f}", f"{process.seconds / base:.2f}",
            f"{process.cpu_seconds:.2f}", f"{process.megabytes:.0f}"]


def labelling_row(name: str, process: Run, base: float) -> list[str]:
    report = process.json()
    return [*process_row(name, process, base),
            f"{report['identified']:,} of {report['sections']:,}",
            f"{report['streets_named']:,} of {report['streets']:,}"]


def time_peer(engine: str, roads: Path) -> float | str:
    """Seconds, or why there are none. The lines are merged beforehand, and only the rendering is
    timed."""
    note(f"Timing {engine}")
    try:
        timing = outside.script("peer.py", engine, roads, "--repeat", PEER_REPEAT_MM).json()
    except Failure as failure:
        note(str(failure))
        return "failed"
    return "map too large" if timing["seconds"] is None else float(timing["seconds"])


def peer_row(name: str, timings: Sequence[float | str], base: float) -> list[str]:
    if isinstance(timings[-1], str):
        return [name, timings[-1]]
    seconds = statistics.median(map(float, timings))
    return [name, f"{seconds:.3f}", f"{seconds / base:.2f}"]


def stage_rows(processes: Sequence[Run]) -> list[list[str]]:
    """The seconds of each stage, with a column for each process."""
    columns = [process.stages() for process in processes]
    names = dict.fromkeys(name for stages in columns for name in stages)
    rows = [[f"- {name}", *(f"{stages.get(name, 0):.3f}" for stages in columns)] for name in names]
    rest = (process.seconds - sum(stages.values()) for process, stages in zip(processes, columns))
    return [*rows, ["- loading libraries, exiting", *(f"{seconds:.3f}" for seconds in rest)]]


def compare(roads: Path, folder: Path, runs: int, peers: bool, options: Sequence[str]) -> None:
    peer_timings: dict[str, list[float | str]] = {engine: [] for engine in PEERS if peers}

    def turn() -> list[Run]:
        for engine, timings in peer_timings.items():
            if not timings or isinstance(timings[-1], float):  # a failed peer is not tried again
                timings.append(time_peer(engine, roads))
        return [*(label(roads, folder / "labels.gpkg", [*options, *mode])
                  for mode in MODES.values()), copy(roads, folder / "copy.gpkg")]

    # The programs take turns, so that a drift in the machine's speed reaches all of them.
    note(f"Timing {roads.name}")
    label(roads, folder / "labels.gpkg", options)  # fills the caches
    *ours, copied = (median(column) for column in zip(*(turn() for _ in range(runs))))
    base = ours[0].seconds
    rows = [["", "seconds", "times roadlabel", "CPU seconds", "peak MB", "sections identified",
             "streets named"],
            *(labelling_row(name, process, base) for name, process in zip(MODES, ours)),
            process_row("ogr2ogr copy", copied, base),
            *(peer_row(PEERS[engine], timings, base) for engine, timings in peer_timings.items())]
    print(f"\n{roads.name}, {ours[0].json()['features']:,} features; "
          f"the median of {runs} on {machine()}")
    print_table(rows)
    print_table([["stage", "default", "`--fit all`", "`--every-street`"], *stage_rows(ours)])

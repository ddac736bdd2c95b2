"""One city, side by side with a plain copy of the file and with other label engines."""
from pathlib import Path
from typing import Sequence

from tests.bench import JUDGE
from tests.bench.measure import Run, feature_count, judge, label, median, run
from tests.bench.table import machine, note, print_table

PEERS = {"mapnik": "Mapnik, rendering only", "qgis": "QGIS, rendering only"}
PEER_REPEAT_MM = 10


def copy(roads: Path, target: Path) -> Run:
    target.unlink(missing_ok=True)
    return run("ogr2ogr", target, roads)


def process_row(name: str, process: Run, base: float) -> list[str]:
    return [name, f"{process.seconds:.3f}", f"{process.seconds / base:.2f}",
            f"{process.cpu_seconds:.2f}", f"{process.megabytes:.0f}"]


def peer_row(engine: str, roads: Path, base: float) -> list[str]:
    """The judge gives a peer lines that are merged already, and times its rendering alone."""
    note(f"Timing {engine}")
    seconds = judge("peer.py", engine, roads, "--repeat", PEER_REPEAT_MM).json()["seconds"]
    if seconds is None:
        return [PEERS[engine], "map too large"]
    return [PEERS[engine], f"{seconds:.3f}", f"{seconds / base:.2f}"]


def compare(roads: Path, folder: Path, runs: int, peers: bool, options: Sequence[str]) -> None:
    # The two take turns, so that a drift in the machine's speed reaches both. The first turn
    # only fills the caches.
    turns = [(label(roads, folder / "labels.gpkg", options), copy(roads, folder / "copy.gpkg"))
             for _ in range(runs + 1)][1:]
    ours, copied = (median(column) for column in zip(*turns))
    report = ours.json()
    rows = [["", "seconds", "times roadlabel", "CPU seconds", "peak MB", "sections identified"],
            [*process_row("roadlabel", ours, ours.seconds),
             f"{report['identified']:,} of {report['sections']:,}"]]
    stages = ours.stages()
    stages["loading libraries, exiting"] = ours.seconds - sum(stages.values())
    rows += [[f"- {stage}", f"{seconds:.3f}", f"{seconds / ours.seconds:.2f}"]
             for stage, seconds in stages.items()]
    rows.append(process_row("ogr2ogr copy", copied, ours.seconds))
    if peers and JUDGE.is_dir():
        rows += [peer_row(engine, roads, ours.seconds) for engine in PEERS]
    elif peers:
        note("QGIS and Mapnik are left out: ../shared/judge is absent")
    print(f"{roads.name}, {feature_count(roads):,} features; the median of {runs} on {machine()}")
    print_table(rows)
    print(f"\nroadlabel takes {ours.seconds / copied.seconds:.2f} times as long as the copy.")

"""roadlabel solve on abstract graphs."""
from pathlib import Path
from typing import Sequence

from tests.bench import COMMAND, outside
from tests.bench.measure import run
from tests.bench.table import note, print_table


def measure(files: Sequence[Path], milp: bool) -> None:
    rows = [["", "labelled", "bound", "seconds",
             *(["HiGHS labelled", "HiGHS bound", "HiGHS seconds"] if milp else [])]]
    for graph in files:
        note(f"Solving {graph.name}")
        ours = run(COMMAND, "solve", graph)
        answer = ours.json()
        row = [graph.stem, f"{answer['labelled']:,}", f"{answer['upper_bound']:,}",
               f"{ours.seconds:.2f}"]
        if milp:
            peer = outside.script("graphs.py", "optimum", graph).json()
            row += [f"{peer['best']:,}", f"{peer['upper_bound']:,}", f"{peer['seconds']:.2f}"]
        rows.append(row)
    print_table(rows)

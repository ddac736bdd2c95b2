"""Holds the results against the judge in ../shared, on real cities and on their graphs."""
import csv
from typing import Sequence

from tests.bench import COMMAND, JUDGE, SHARED
from tests.bench.measure import Failure, judge, run
from tests.bench.table import note, print_table


def chosen(figures: str, key: str, names: Sequence[str]) -> list[dict[str, str]]:
    """The rows of a table in ../shared that are named, or all."""
    with (SHARED / figures).open() as file:
        return [row for row in csv.DictReader(file, delimiter="\t")
                if not names or row[key] in names]


def judge_cities(cities: Sequence[str]) -> None:
    for options in (), ("--fit",):
        print(f"\nCities, {'with --fit all' if options else 'with default options'}:\n", flush=True)
        verdict = judge("cities.py", COMMAND, *options, *cities, statuses=(0, 1))
        if not verdict.output.endswith(" failed\n"):  # the closing line of a run that finished
            raise Failure(verdict.output + verdict.messages)
        print(verdict.output, end="")


def solve_graphs(graphs: Sequence[dict[str, str]], milp: bool) -> None:
    rows = [["graph", "sections", "labelled", "bound", "seconds", "HiGHS labelled", "HiGHS bound",
             *(["HiGHS seconds", "times roadlabel"] if milp else [])]]
    for figures in graphs:
        note(f"Solving {figures['graph']}")
        path = SHARED / "graphs" / f"{figures['graph']}.json"
        ours = run(COMMAND, "solve", path)
        answer = ours.json()
        row = [figures["graph"], figures["sections"], str(answer["labelled"]),
               str(answer["upper_bound"]), f"{ours.seconds:.3f}"]
        if milp:
            peer = judge("graphs.py", "optimum", path).json()
            row += [str(peer["best"]), str(peer["upper_bound"]), f"{peer['seconds']:.2f}",
                    f"{peer['seconds'] / ours.seconds:.1f}"]
        else:
            row += [figures["highs_best"], figures["highs_bound"]]
        rows.append(row)
    print_table(rows)


def measure(names: Sequence[str], milp: bool) -> None:
    if not JUDGE.is_dir():
        raise Failure("This benchmark needs the cities and the judge in ../shared")
    cities = [row["city"] for row in chosen("data/figures.tsv", "city", names)]
    graphs = chosen("graphs/figures.tsv", "graph", names)
    if unknown := set(names) - {*cities, *(row["graph"] for row in graphs)}:
        raise Failure(f"../shared has no city or graph called {', '.join(sorted(unknown))}")
    if cities:
        judge_cities(cities)
    if graphs:
        solve_graphs(graphs, milp)

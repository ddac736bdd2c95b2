"""Measures roadlabel, and prints tables for docs/benchmarks.md. Without a suite, that is speed."""
import argparse
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.bench import BUILD, TOWN, graphs, growth, outside, quality, speed, streets
from tests.bench.measure import Failure

SUITES = {"speed": speed.__doc__, "quality": quality.__doc__, "streets": streets.__doc__,
          "growth": growth.__doc__, "graphs": graphs.__doc__,
          "trees": "How the tree solvers' time and memory grow."}


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    subparsers = parser.add_subparsers(dest="suite")
    suites = {name: subparsers.add_parser(name, help=text) for name, text in SUITES.items()}
    for name in "speed", "quality", "streets", "growth":
        suites[name].add_argument("files", type=Path, nargs="*", metavar="ROADS",
                                  help="road files in any format that roadlabel reads")
        suites[name].add_argument("--options", type=shlex.split, default=[],
                                  help="for roadlabel, as in --options='--name-field FULLNAME'")
    suites["graphs"].add_argument("files", type=Path, nargs="*", metavar="GRAPH.json")
    for name in "speed", "quality", "streets", "graphs":
        suites[name].add_argument("--no-peers", action="store_true",
                                  help="run no other engine or scorer, even if they are at hand")
    suites["speed"].add_argument("--runs", type=count, default=5,
                                 help="how many to take the median of (5)")
    for flag, default, text in (("--tiles", [1, 10, 100], "separate copies of the road file"),
                                ("--joined", [10], "copies that long roads connect"),
                                ("--grids", [100_000, 1_000_000], "sections in a connected grid")):
        suites["growth"].add_argument(flag, type=count, nargs="*", default=default, metavar="N",
                                      help=f"{text} ({' '.join(map(str, default))})")
    named = bool(words) and words[0] in (*suites, "-h", "--help")
    return parser.parse_args(words if named else ["speed", *words])


def main(given: argparse.Namespace, folder: Path) -> None:
    if given.suite == "trees":
        subprocess.run([BUILD / "tests" / "bin" / "tree_growth"], check=True)
        return
    peers = outside.SCRIPTS.is_dir() and not getattr(given, "no_peers", False)
    large = given.files or [outside.MILAN if outside.MILAN.exists() else TOWN]
    if given.suite == "speed":
        for roads in large:
            speed.compare(roads, folder, given.runs, peers, given.options)
    elif given.suite == "growth":
        growth.measure(large, folder, given.tiles, given.joined, given.grids, given.options)
    elif given.suite == "quality":
        quality.measure(given.files or outside.cities("figures.tsv") or [TOWN], folder,
                        given.options)
        if peers and not given.files:
            outside.print_scores("Default options", "cities.py")
            outside.print_scores("With --fit all", "cities.py", "--fit")
    elif given.suite == "streets":
        streets.measure(given.files or outside.cities("streets.tsv") or [TOWN], folder,
                        given.options)
        if peers and not given.files:
            outside.print_scores("With --every-street", "every_street.py")
    elif files := given.files or outside.graphs():
        graphs.measure(files, peers)
    else:
        raise Failure("Name the graph files to solve; docs/algorithm.md describes them")


if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory() as scratch:
            main(parse(sys.argv[1:]), Path(scratch))
    except (Failure, OSError, subprocess.CalledProcessError) as failure:
        sys.exit(str(failure))

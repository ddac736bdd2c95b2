"""Measures roadlabel. Without a suite, that is speed."""
import argparse
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.bench import BUILD, SHARED, TOWN, growth, quality, speed
from tests.bench.measure import Failure

MILAN = SHARED / "data" / "milan.gpkg"


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse(words: list[str]) -> argparse.Namespace:
    labelling = argparse.ArgumentParser(add_help=False)
    labelling.add_argument("--roads", type=Path, default=MILAN if MILAN.exists() else TOWN,
                           help="the road file (Milan from ../shared, or else the sample town)")
    labelling.add_argument("--options", type=shlex.split, default=[],
                           help="for roadlabel, as in --options='--threads 1'")
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    suites = parser.add_subparsers(dest="suite")

    suite = suites.add_parser("speed", parents=[labelling], help=speed.__doc__)
    suite.add_argument("--runs", type=count, default=5, help="how many to take the median of (5)")
    suite.add_argument("--no-peers", action="store_true", help="leave out QGIS and Mapnik")

    suite = suites.add_parser("growth", parents=[labelling], help=growth.__doc__)
    suite.add_argument("--tiles", type=count, nargs="*", default=[1, 10, 100], metavar="N",
                       help="copies of the road file (1 10 100)")
    suite.add_argument("--grids", type=count, nargs="*", default=[100_000, 1_000_000], metavar="N",
                       help="sections in a connected grid (100000 1000000)")

    suites.add_parser("trees", help="How the tree solvers' time and memory grow.")

    suite = suites.add_parser("quality", help=quality.__doc__)
    suite.add_argument("names", nargs="*", help="the cities and graphs (all)")
    suite.add_argument("--no-peers", action="store_true",
                       help="quote the figures on record for HiGHS, instead of running it")

    named = bool(words) and words[0] in (*suites.choices, "-h", "--help")
    return parser.parse_args(words if named else ["speed", *words])


def main(arguments: argparse.Namespace, folder: Path) -> None:
    if arguments.suite == "speed":
        speed.compare(arguments.roads, folder, arguments.runs, not arguments.no_peers,
                      arguments.options)
    elif arguments.suite == "growth":
        growth.measure(arguments.roads, folder, arguments.tiles, arguments.grids, arguments.options)
    elif arguments.suite == "quality":
        quality.measure(arguments.names, not arguments.no_peers)
    else:
        subprocess.run([BUILD / "tests" / "bin" / "tree_growth"], check=True)


if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory() as scratch:
            main(parse(sys.argv[1:]), Path(scratch))
    except (Failure, OSError, subprocess.CalledProcessError) as failure:
        sys.exit(str(failure))

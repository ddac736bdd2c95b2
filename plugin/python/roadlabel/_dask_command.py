"""The arguments, messages and exit status of `python3 -m roadlabel.dask`."""
from __future__ import annotations

import argparse
import itertools
import signal
import sys
from collections.abc import Callable, Iterator
from typing import Any

from . import _options
from ._errors import Error, OptionError

_OWN = ("scheduler", "work")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python3 -m roadlabel.dask", allow_abbrev=False,
        usage="%(prog)s [--scheduler ADDRESS] [--work FOLDER] [options] INPUT OUTPUT",
        description="Does what roadlabel does, with the tiles of a large input on a Dask cluster. "
                    "It takes the options of roadlabel --help.")
    parser.add_argument("input", metavar="INPUT")
    parser.add_argument("output", metavar="OUTPUT")
    parser.add_argument("--scheduler", metavar="ADDRESS",
                        help="as in tcp://head:8786; by default local, with --threads workers")
    parser.add_argument("--work", metavar="FOLDER",
                        help="one that all workers see under this path; by default OUTPUT.work")
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    for name in _options.everything():
        flags = ["--" + name.replace("_", "-"), *(["-f", "--of"] if name == "format" else [])]
        parser.add_argument(*flags, action="append", help=argparse.SUPPRESS)
    return parser


def _joined(words: list[str]) -> Iterator[str]:
    """Each option as --name=value. argparse would take a value such as -3,50,1,52 for a flag."""
    rest = iter(words)
    for word in rest:
        option = _options.everything().get(word[2:].replace("-", "_")) if word[:2] == "--" else None
        if option is None:
            yield word
        elif option.kind == "flag":
            yield f"{word}=yes"
        else:
            yield "=".join([word, *itertools.islice(rest, 1)])


def _say(message: str) -> None:
    """The package spells options as keywords. Here they are flags again."""
    for name in _options.everything():
        message = message.replace(f"`{name}`", "--" + name.replace("_", "-"))
    print("roadlabel:", message, file=sys.stderr)


def _show_progress(finished: int, count: int) -> None:
    """A terminal gets one line that changes, and a log one line for each hundredth."""
    is_terminal = sys.stderr.isatty()
    if is_terminal or 100 * finished // count != 100 * (finished - 1) // count:
        print(f"{finished} of {count} tiles", file=sys.stderr, flush=True,
              end="\r" if is_terminal and finished < count else "\n")


def main(label_file: Callable[..., dict[str, Any]]) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        parser = _parser()
        given = vars(parser.parse_args(list(_joined(sys.argv[1:]))))
        options = {name: given[name] for name in _options.everything() if given[name]}
        for name, values in options.items():
            is_repeated = _options.everything()[name].kind == "repeated" or name == "input_layer"
            if len(values) > 1 and not is_repeated:
                parser.error(f"--{name.replace('_', '-')} is given twice; a list takes commas")
        report = label_file(given["input"], given["output"], notice=_say,
                            progress=None if given["quiet"] else _show_progress,
                            **{name: given[name] for name in _OWN}, **options)
    except KeyboardInterrupt:
        _say("interrupted; the same command goes on from the finished tiles")
        sys.exit(1)
    except (Error, MemoryError) as error:
        _say(str(error))
        sys.exit(2 if isinstance(error, OptionError) else 1)
    if not given["quiet"]:
        print("{labels} labels: {identified} of {sections} sections identified, {streets_named} of "
              "{streets} streets named".format(**report), file=sys.stderr)

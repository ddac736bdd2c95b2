"""Labels a large input on a Dask cluster, with the result of one process.

    python3 -m roadlabel.dask [--scheduler ADDRESS] [--work FOLDER] [options] INPUT OUTPUT

This process reads and writes. The tiles are Dask's tasks, and pass through the work folder.
"""
from __future__ import annotations

import concurrent.futures
import contextlib
import importlib
import logging
import os
import queue
import uuid
from collections.abc import Callable, Iterator
from typing import Any

from . import _command, _options, _tiles
from ._errors import Error, LibraryError, OptionError
from ._session import Session

__all__ = ["label_file"]

_POLL_SECONDS = 0.1


def label_file(input: str | os.PathLike[str], output: str | os.PathLike[str], *,
               scheduler: Any = None, work: str | os.PathLike[str] | None = None,
               progress: Callable[[int, int], object] | None = None,
               notice: Callable[[str], object] | None = None, **options: object) -> dict[str, Any]:
    """Does what roadlabel.label_file does, and returns the report.

    scheduler: an address, or a distributed.Client. By default a local cluster, with as many workers
        as `threads` says. An input that is too small for tiles needs none.
    work: a folder that all workers see under this path; by default OUTPUT.work. A run that fails
        leaves its finished tiles there for the next.
    progress: told how many tiles are finished, and how many there are.
    """
    distributed = _import_distributed()
    source, target = os.fsdecode(input), os.fsdecode(output)
    folder = os.path.abspath(os.fsdecode(work) if work else _usual_work_folder(target))
    tell = notice or _command.warn

    def label_tiles(tiles: list[_tiles.Tile]) -> bool:
        finished = sum(tile.is_finished for tile in tiles)
        if finished:
            tell(f"{finished} of {len(tiles)} tiles are finished from an earlier run")
        if finished == len(tiles):
            return True
        threads = int(session.library.rl_options_get(session.options, b"threads"))
        with _client(distributed, scheduler, threads) as client:
            for count in _run(client, folder, tiles):
                if session.is_stopping:
                    return False
                if progress and count is not None:
                    progress(finished + count, len(tiles))
        return True

    try:
        with Session(tell) as session:
            session.set(options, _options.everything())
            session.set_progress(None)
            return _tiles.label_file(session, source, target, folder, label_tiles)
    except (distributed.KilledWorker, concurrent.futures.CancelledError) as error:
        raise Error(f"the cluster gave up on a tile ({error}); the same command goes on from the "
                    "finished ones") from error
    finally:
        if not work:
            with contextlib.suppress(OSError):  # it holds finished tiles, or was never needed
                os.rmdir(folder)


def _import_distributed() -> Any:
    try:
        return importlib.import_module("distributed")
    except ImportError as error:
        raise LibraryError("this needs Dask: install python3-distributed, or roadlabel[dask] "
                           "with pip") from error


def _usual_work_folder(target: str) -> str:
    is_address = ":" in os.path.splitdrive(target)[1]
    if is_address or target == "-" or target.startswith(("/vsi", "/dev/")):
        raise OptionError("the output is not a plain file, so the work folder must be given")
    return os.path.normpath(target) + ".work"


@contextlib.contextmanager
def _client(distributed: Any, scheduler: Any, threads: int) -> Iterator[Any]:
    if isinstance(scheduler, distributed.Client):
        yield scheduler
        return
    with contextlib.ExitStack() as stack:
        cluster = scheduler or stack.enter_context(distributed.LocalCluster(
            n_workers=threads or os.cpu_count(), threads_per_worker=1, memory_limit=0,
            host="127.0.0.1", dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False}, silence_logs=logging.ERROR))
        try:
            client = distributed.Client(cluster, set_as_default=False)
        except (OSError, ValueError) as error:
            raise Error(f"cannot reach the scheduler {scheduler}: {error}") from error
        yield stack.enter_context(client)


def _run(client: Any, folder: str, tiles: list[_tiles.Tile]) -> Iterator[int | None]:
    """Submits the unfinished tiles. Yields how many are done whenever that changes, and None in
    between."""
    run = uuid.uuid4().hex
    futures: dict[int, Any] = {}
    ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
    try:
        for number, tile in enumerate(tiles):
            if not tile.is_finished:
                earlier = [futures[other] for other in tile.after if other in futures]
                futures[number] = client.submit(_tiles.label_tile, folder, number, *earlier,
                                                key=f"roadlabel-{run}-{number}")
                futures[number].add_done_callback(ended.put)
        done = 0
        yield done
        while done < len(futures):
            try:
                future = ended.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                yield None
                continue
            if future.status in ("error", "cancelled"):
                future.result()
            done += 1
            yield done
    finally:
        if client.status == "running":
            client.cancel(list(futures.values()))


if __name__ == "__main__":
    from ._dask_command import main
    main(label_file)

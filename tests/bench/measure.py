"""Runs a program and measures its time, memory and silences from the outside."""
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from tests.bench import COMMAND


class Failure(Exception):
    """A program that was being measured failed."""


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak of resident memory
    silence: float  # the longest time in which nothing came on standard error
    output: str
    messages: str

    def json(self) -> Any:
        return json.loads(self.output)

    def stages(self) -> dict[str, float]:
        """The seconds that the command's --timings gave for each stage."""
        lines = re.findall(r"^(\w[\w ]*?) +(\d+\.\d+) s$", self.messages, re.MULTILINE)
        return {stage: float(seconds) for stage, seconds in lines if stage != "total"}


def run(*command: object, statuses: Sequence[int] = (0,)) -> Run:
    """Run a program to its end.

    A child's peak memory starts from its parent's, so this process must stay small: it leaves
    large files to other programs.
    """
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        with subprocess.Popen(words, stdout=output, stderr=subprocess.PIPE) as process:
            assert process.stderr
            heard, silence, messages = started, 0.0, bytearray()
            while chunk := os.read(process.stderr.fileno(), 65536):
                now = time.perf_counter()
                heard, silence = now, max(silence, now - heard)
                messages += chunk
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        ended = time.perf_counter()
        text = messages.decode(errors="replace")
        if process.returncode not in statuses:
            raise Failure(f"{' '.join(words)} ended with status {process.returncode}:\n{text}")
        output.seek(0)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Run(ended - started, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6,
                   max(silence, ended - heard), output.read().decode(), text)


def label(roads: Path, labels: Path, options: Sequence[str]) -> Run:
    """Run the command, with its report as the output."""
    labels.unlink(missing_ok=True)
    return run(COMMAND, roads, labels, "--timings", "--report", "-", *options)


def median(runs: Sequence[Run]) -> Run:
    """The run of the median time, so that all figures quoted belong together."""
    return sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]

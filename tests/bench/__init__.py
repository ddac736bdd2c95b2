"""The benchmarks behind ./dev bench. They print figures and assert nothing about time."""
import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ROADLABEL_BUILD", ROOT / "build"))
COMMAND = BUILD / "bin" / "roadlabel"
TOWN = ROOT / "sample_data" / "town.gpkg"

"""Tests of the Python wrapper. They use the library of the build under test."""
import os

from tests.support import BUILD

os.environ["ROADLABEL_LIBRARY"] = str(BUILD / "lib")

"""The product's C files, as the build compiled them."""
import json
import shlex
from pathlib import Path

from tests.support import BUILD, ROOT

FOLDERS = ("core", "ogr_adapter", "plugin")


def units():
    """The source's path from the root, the compiler's words and the object file of each."""
    for entry in json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8")):
        source, words = Path(entry["file"]).resolve(), shlex.split(entry["command"])
        made = Path(entry["directory"], words[words.index("-o") + 1])
        if source.suffix == ".c" and any(source.is_relative_to(ROOT / name) for name in FOLDERS) \
                and not made.is_relative_to(BUILD / "tests"):
            yield source.relative_to(ROOT), words, made

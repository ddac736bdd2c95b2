"""Makes a message fit for the log."""
from __future__ import annotations

import re

from . import parameters

# As QGIS spells a data source, with or without quotes, and as in a URL.
_PASSWORD = re.compile(r"""(\b(?:password|pwd)\s*=\s*)(?:'(?:\\.|[^'\\])*'|"[^"]*"|\S+)"""
                       r"|(://[^\s/:@]+:)[^\s/]+(?=@)", re.IGNORECASE)


def for_log(message: str) -> str:
    """Masks passwords, and names options as the plugin does: `font_size` becomes FONT_SIZE."""
    known = {*parameters.options(), "previous", "frame", "index"}
    message = _PASSWORD.sub(lambda found: (found[1] or found[2]) + "***", message)
    return re.sub(r"`(\w+)`", lambda word: word[1].upper() if word[1] in known else word[0],
                  message)

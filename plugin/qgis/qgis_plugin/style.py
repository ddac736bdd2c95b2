"""Fills in the QML templates, as ogr_adapter/style/style.c does for the command."""
from __future__ import annotations

import html
import re
from pathlib import Path
from typing import Any

from .frame import Frame


def qml(layer: str, options: dict[str, Any], frame: Frame) -> str:
    """The style of the layer "labels" or "sections"."""
    code = frame.crs.authid()
    is_portable = re.fullmatch(r"[\w.]+:[\w.]+", code) and not code.startswith("USER:")
    scales = [float(scale) for scale in options["scale"].split(",") if scale.strip()]
    blanks: dict[str, str] = {
        "font": html.escape(re.sub(r"[\0-\x1f]", "", options["font"])),
        "font_size": f"{float(options['font_size']):.15g}",
        "scales": ", ".join(f"{scale:.15g}" for scale in scales),
        "frame": "" if not frame.is_nominal else code if is_portable else "custom",
        "frame_unit": f"{frame.unit:.15g}"}
    template = Path(__file__).with_name(f"{layer}.qml").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda blank: blanks[blank[1]], template)

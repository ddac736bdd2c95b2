"""Text widths from Qt, which is what will draw the labels."""
from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtCore import QT_VERSION
from qgis.PyQt.QtGui import QFont, QFontDatabase, QFontInfo, QFontMetricsF, QTextLayout

_EM = 1000  # pixels: large enough that rounding plays no part
_GENERIC = ("sans", "sans-serif", "sans serif", "serif", "monospace")


def families() -> list[str]:
    return list((QFontDatabase if QT_VERSION >= 0x060000 else QFontDatabase()).families())


class Font:
    """`family` is the one in use, which is Qt's substitute if the one asked for is missing."""

    def __init__(self, name: str, warn: Callable[[str], object]) -> None:
        self._font = QFont(name)
        self._font.setPixelSize(_EM)
        self._metrics = QFontMetricsF(self._font)
        self._drawable: dict[str, bool] = {}
        self._warn = warn
        self._warned = False
        self.family: str = QFontInfo(self._font).family()
        if name.casefold() not in (self.family.casefold(), *_GENERIC):
            warn(f'the font "{name}" is not installed; {self.family} is used instead')

    def measure(self, text: str) -> float:
        """The advance in em."""
        if not self._warned and not all(map(self._can_draw, text)):
            self._warned = True
            self._warn(f'no installed font has all the letters of some names, such as "{text}"')
        return float(self._metrics.horizontalAdvance(text)) / _EM

    def _can_draw(self, letter: str) -> bool:
        if letter not in self._drawable:
            layout = QTextLayout(letter, self._font)
            layout.beginLayout()
            layout.createLine()
            layout.endLayout()
            self._drawable[letter] = all(0 not in run.glyphIndexes() for run in layout.glyphRuns())
        return self._drawable[letter]

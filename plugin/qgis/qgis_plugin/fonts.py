"""Faces and text widths from Qt, which is what will draw the labels."""
from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QT_VERSION
from qgis.PyQt.QtGui import QFont, QFontDatabase, QFontInfo, QFontMetricsF, QRawFont, QTextLayout

from roadlabel import Lettering

_GENERIC = ("sans", "sans-serif", "serif", "monospace")
_SYNONYMS = {"oblique": "italic", "demi": "semi", "ultra": "extra", "heavy": "black", "regular": "",
             "book": "", "normal": "", "roman": "", "narrow": "condensed"}
_WEIGHTS = {"thin": 100, "extralight": 200, "light": 300, "medium": 500, "semibold": 600,
            "bold": 700, "extrabold": 800, "black": 900}
_STYLE_WORD = re.compile(f"(?:semi|extra)?(?:condensed|expanded)|italic|{'|'.join(_WEIGHTS)}")


class Face(NamedTuple):
    family: str
    style: str


def _database() -> Any:
    return QFontDatabase if QT_VERSION >= 0x060000 else QFontDatabase()


def families() -> list[str]:
    return list(_database().families())


def styles(family: str) -> list[str]:
    return list(_database().styles(family))


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def _style_words(style: str) -> set[str] | None:
    """In one spelling. None unless the text is nothing but such words."""
    text = re.sub("|".join(_SYNONYMS), lambda word: _SYNONYMS[word[0]], _plain(style))
    return None if _STYLE_WORD.sub("", text) else set(_STYLE_WORD.findall(text))


def _distance(wanted: set[str], style: str) -> tuple[bool, bool, int, int]:
    """Width counts before slant and slant before weight, as in CSS."""
    offered = _style_words(style)
    weights = [max((_WEIGHTS[word] for word in words & _WEIGHTS.keys()), default=400)
               for words in (wanted, offered or set())]
    differing = (wanted ^ (offered or set())) - _WEIGHTS.keys()
    return (offered is None or bool(differing - {"italic"}), "italic" in differing,
            abs(weights[0] - weights[1]), len(style))


def _spelled_out(name: str) -> str:
    """Makes "Family bold Italic" of fontconfig's "Family:bold:size=8:style=Italic"."""
    family, *properties = name.split(":")
    pairs = (text.rpartition("=") for text in properties)
    return " ".join([family, *(value for key, _, value in pairs
                               if key in ("", "style", "weight", "slant", "width"))]).strip()


class Fonts:
    """`face` is that of the `font` option. A face that is missing gets Qt's substitute."""

    def __init__(self, name: str, warn: Callable[[str], object]) -> None:
        self._warn = warn
        self._families = {_plain(family): family for family in (*families(), *_GENERIC)}
        self._faces: dict[str, Face] = {}
        self._fonts: dict[Lettering, tuple[QFont, QFontMetricsF]] = {}
        self._drawable: set[str] = set()
        self._lacks_letters = False
        self.face = Face("", "")
        self.face = self.face_of(name)

    def face_of(self, name: str) -> Face:
        """For a family, a family with a style, or a style of the `font` option's family."""
        if name not in self._faces:
            family, style = self._split(_spelled_out(name))
            found = QFontInfo(QFont(family)).family()
            wanted = _style_words(style) or set()
            choices = sorted(styles(found)) or [""]
            best = min(choices, key=lambda choice: (_plain(choice) != _plain(style),
                                                    _distance(wanted, choice)))
            is_installed = _plain(family) in self._families or family == self.face.family
            if not is_installed or (wanted and wanted != _style_words(best)):
                self._warn(f'the font "{name}" is not installed; {found} {best} is used instead')
            self._faces[name] = Face(found, best)
        return self._faces[name]

    def _split(self, name: str) -> tuple[str, str]:
        """The longest installed family that leaves a style, or else the shortest of any."""
        ends = [len(name), *reversed([gap.start() for gap in re.finditer(r"[ _-]", name)]), 0]
        guess = name, ""
        for head, tail in ((name[:end], name[end:]) for end in ends):
            family = self._families.get(_plain(head))
            is_style = _style_words(tail) is not None
            if family and (is_style or _plain(tail) in map(_plain, styles(family))):
                return family, tail
            if is_style:
                guess = head or self.face.family, tail
        return guess

    def measure(self, text: str, lettering: Lettering) -> float:
        """The advance in em."""
        if lettering not in self._fonts:
            face = self.face_of(lettering.font) if lettering.font else self.face
            font = _database().font(face.family, face.style, 12)
            font.setPixelSize(12)
            # At one pixel to each of the font's own units, nothing is rounded.
            font.setPixelSize(max(round(QRawFont.fromFont(font).unitsPerEm()), 1000))
            if lettering.letter_spacing:
                font.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing,
                                      lettering.letter_spacing * font.pixelSize())
            self._fonts[lettering] = font, QFontMetricsF(font)
        font, metrics = self._fonts[lettering]
        if not self._lacks_letters and not all(self._can_draw(letter, font) for letter in text):
            self._lacks_letters = True
            self._warn(f'no installed font has all the letters of some names, such as "{text}"')
        return float(metrics.horizontalAdvance(text) / font.pixelSize())

    def _can_draw(self, letter: str, font: QFont) -> bool:
        if letter not in self._drawable:
            layout = QTextLayout(letter, font)
            layout.beginLayout()
            layout.createLine()
            layout.endLayout()
            if all(0 not in run.glyphIndexes() for run in layout.glyphRuns()):
                self._drawable.add(letter)
        return letter in self._drawable

"""Puts streets in the order of their language."""
from __future__ import annotations

import ctypes
import functools
from collections.abc import Sequence

from qgis.PyQt.QtCore import QCollator, QLocale

from roadlabel import Street
from roadlabel._session import Session


def in_order(session: Session, streets: Sequence[Street]) -> list[Street]:
    """The library says where a name begins to count, and what language the names are in."""
    names = sorted({street.name for street in streets})
    encoded = [name.encode() for name in names]
    starts, language = (ctypes.c_size_t * len(names))(), ctypes.c_char_p()
    session.call(session.library.rl_sort_starts, session.options,
                 (ctypes.c_char_p * len(names))(*encoded), len(names), starts, language)
    locale = QLocale(language.value.decode()) if language.value else QLocale()
    collator = QCollator(QLocale("en") if locale == QLocale.c() else locale)  # C compares bytes
    collator.setNumericMode(True)
    collated = functools.cmp_to_key(collator.compare)
    keys = {name: (collated(raw[start:].decode()), collated(name))
            for name, raw, start in zip(names, encoded, starts)}
    ranks = {name: rank for rank, name in enumerate(sorted(names, key=keys.__getitem__))}
    return sorted(streets, key=lambda street: (ranks[street.name], street.page, street.scale))

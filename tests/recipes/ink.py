"""Holds a picture that a renderer drew against the curves that it was given. All is in pixels."""
from collections import namedtuple

import numpy as np
from osgeo import gdal
from scipy.spatial import cKDTree
from shapely import wkb
from shapely.ops import transform

gdal.UseExceptions()

STEPS = 50  # places along each curve

Row = namedtuple("Row", "text em curve label_id fit kind")


def features(path, layer, to_pixels, where=None, **translation):
    """Each feature with its line. `to_pixels` takes arrays of x and y."""
    dataset = gdal.VectorTranslate("", str(path), format="Memory", layers=[layer], where=where,
                                   **translation)
    return [(feature.items(), transform(lambda x, y: to_pixels(np.array(x), np.array(y)),
                                        wkb.loads(bytes(feature.geometry().ExportToWkb()))))
            for feature in dataset.GetLayer(0)]


def rows_of(labels, pixels_per_point):
    return [Row(label["text"], label["font_size"] * pixels_per_point, curve, label["label_id"],
                label["fit"], label["kind"]) for label, curve in labels]


def ink(path):
    """The dark pixels of a picture, and the red ones."""
    red, green, _ = gdal.Open(str(path)).ReadAsArray()[:3].astype(int)
    is_red = red - green > 50
    return [np.argwhere(found)[:, ::-1] + 0.5 for found in ((red < 170) & ~is_red, is_red)]


def places(line):
    return [line.interpolate(step / STEPS, normalized=True).coords[0] for step in range(STEPS + 1)]


def faults(rows, dots):
    """The texts whose ink does not run from one end of their curve to the other, or strays."""
    distance, nearest = cKDTree([place for row in rows for place in places(row.curve)]).query(dots)
    owner, step = np.divmod(nearest, STEPS + 1)
    found = []
    for index, row in enumerate(rows):
        own = owner == index
        inked = np.unique(step[own]) * row.curve.length / STEPS
        if not own.any() or np.diff([0, *inked, row.curve.length]).max() > row.em:
            found.append(f"{row.text} leaves a gap")
        elif distance[own].max() > 0.9 * row.em:
            found.append(f"{row.text} strays")
    return found


def undrawn(lines, dots, within):
    """The names of those (name, line) of which some place has no dot near it."""
    near = cKDTree(np.reshape(dots, (-1, 2)))
    return [name for name, line in lines if near.query(places(line))[0].max() > within]

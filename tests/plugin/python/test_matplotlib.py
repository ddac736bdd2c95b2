"""What draw_labels puts on the canvas, judged by its pixels."""
import math
import unittest

import geopandas
import numpy
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scipy.spatial import cKDTree
from shapely.geometry import LineString

import roadlabel
from roadlabel import Label

ARC = [(200 * math.cos(angle), 200 * math.sin(angle)) for angle in numpy.linspace(2.6, 0.4, 60)]
LEVEL = [(0, 0), (100, 0)]


def ink(labels, **options):
    """The dark pixels, in data coordinates."""
    figure = Figure(figsize=(6, 6))
    canvas = FigureCanvasAgg(figure)
    ax = roadlabel.draw_labels(labels, figure.add_axes((0, 0, 1, 1)), **options)
    ax.set_axis_off()
    ax.set_adjustable("datalim")
    ax.margins(0.4)
    canvas.draw()
    rows, columns = numpy.nonzero(numpy.asarray(canvas.buffer_rgba())[::-1, :, 0] < 160)
    return ax.transData.inverted().transform(numpy.column_stack([columns, rows]) + 0.5)


class Drawing(unittest.TestCase):
    def test_letters_follow_the_curve_from_end_to_end(self):
        labels = roadlabel.place_labels([("HIGH CRESCENT NORTH", ARC)]).labels
        em = 8 * 0.0254 / 72 * 5000
        pixels = ink(labels)
        off_centre = (numpy.hypot(*pixels.T) - 200) / em
        self.assertAlmostEqual(off_centre.min(), -0.35, delta=0.1)
        self.assertAlmostEqual(off_centre.max(), 0.42, delta=0.1)
        self.assertLess(cKDTree(pixels).query(labels[0].points)[0].max(), 0.5 * em)

    def test_text_reads_along_the_curve_and_stands_on_its_feet(self):
        x, y = ink([Label("", "L'", LEVEL)]).T
        self.assertLess(y[(x > 30) & (x < 60)].max(), 0)  # the foot of the L
        self.assertGreater(y[x > 72].min(), 0)

    def test_degrees_are_not_squashed(self):
        roads = geopandas.GeoDataFrame({"name": ["HIGH CRESCENT NORTH"]}, crs=32635, geometry=[
            LineString([(500000 + x, 7000000 + y) for x, y in ARC])])
        pixels = ink(roadlabel.label_frame(roads.to_crs(4326)))
        metres = geopandas.points_from_xy(*pixels.T, crs=4326).to_crs(32635)
        radii = numpy.hypot(metres.x - 500000, metres.y - 7000000)
        self.assertAlmostEqual(numpy.ptp(radii), 0.76 * 8 * 0.0254 / 72 * 5000, delta=1.5)

    def test_faces_and_spacing(self):
        plain = Label("", "HHHH", LEVEL, font="DejaVu Sans")
        self.assertGreater(len(ink([plain._replace(font="DejaVu Sans Bold")])),
                           1.2 * len(ink([plain])))
        height = numpy.ptp(ink([plain])[:, 1])
        spaced = numpy.ptp(ink([plain._replace(letter_spacing=0.75)])[:, 1])
        self.assertAlmostEqual(spaced / height, 0.5, delta=0.05)

    def test_leaders_and_shields(self):
        label = Label("", "HHHH", LEVEL)
        self.assertGreater(ink([label])[:, 1].min(), -15)
        led = ink([label._replace(leader=[(50, -15), (53, -45)])], halo=None)
        self.assertLess(led[:, 1].min(), -40)
        x, y = ink([label._replace(kind="shield", points=[(0, 0), (100, 2)])]).T
        self.assertTrue(x.min() < -8 and x.max() > 108 and y.max() > 20)

    def test_scripts_that_need_shaping_get_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "right-to-left"):
            ink([Label("", "שדרות", LEVEL)])

    def test_no_labels(self):
        self.assertEqual(len(ink([])), 0)

"""Lines and names in, labels out, and everything that can go wrong on the way."""
import math
import os
import pickle
import signal
import struct
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import roadlabel
from roadlabel import Road
from tests.support import FolderTest

EM = 8 * 0.0254 / 72 * 5000
LANE = ("Mill Lane", [(300, 0), (0, 0)])
GRID = ([(f"Row {i}", [(0, 90 * i), (900, 90 * i)]) for i in range(11)]
        + [(f"Column {i}", [(90 * i, 0), (90 * i, 900)]) for i in range(11)])


def half_em(text):
    return len(text) / 2


def place(roads, **options):
    return roadlabel.place_labels(roads, **{"measure": half_em, "notice": len, **options})


def length(label):
    return sum(map(math.dist, label.points, label.points[1:]))


class Results(FolderTest):
    def test_a_label_is_centred_upright_and_as_long_as_its_text(self):
        result = place([(None, [(0, 50), (9, 50)]), LANE])
        label, = result.labels
        self.assertEqual(label._replace(points=None),
                         ("Mill Lane", "Mill Lane", None, 8, 1, "", 5000, 1))
        self.assertAlmostEqual(label.points[0][0], 150 - 2.25 * EM, delta=1)
        self.assertAlmostEqual(label.points[-1][0], 150 + 2.25 * EM, delta=1)
        summary, = result.summaries
        self.assertEqual((summary.sections, summary.identified, summary.lines_unnamed), (1, 1, 1))
        self.assertEqual(result.sections, [])
        self.assertEqual(place([Road(*LANE, id=-2 ** 40)]).labels[0].id, -2 ** 40)

    def test_members_by_name_leave_the_tuples_as_long_as_they_were(self):
        result = place([Road(*LANE, font=None)])
        (label,), sections, (summary,) = result
        self.assertEqual((len(Road(*LANE)), len(label), len(summary)), (11, 8, 13))
        pin = pickle.loads(pickle.dumps(label._replace(pinned=True)._replace(text="Mill")))
        self.assertEqual((pin.text, pin.pinned, pin.font), ("Mill", True, "DejaVu Sans"))
        self.assertRegex(repr(pin), r"^Label\(name='Mill Lane', .*, pinned=True\)$")
        with self.assertRaises(AttributeError):
            label.pinned = True
        with self.assertRaises(TypeError):
            Road(*LANE, reff="A 1")

    def test_options_take_python_values(self):
        road = Road(*LANE, road_class="primary")
        result = place([road], scale=(2500, 5000.0), class_font_sizes={"primary": 10.5},
                       sections=True, repeat=None)
        self.assertEqual([(label.scale, label.font_size) for label in result.labels],
                         [(2500, 10.5), (5000, 10.5)])
        self.assertEqual([(section.scale, section.identified) for section in result.sections],
                         [(2500, True), (5000, True)])

    def test_every_option_is_a_keyword(self):
        defaults = {option.name: option.default or None for option in roadlabel.options()}
        self.assertLessEqual({"scale", "font_size", "fit", "solver"}, set(defaults))
        self.assertEqual(place(GRID, **defaults), place(GRID))

    def test_units(self):
        feet = [("Mill Lane", [(0, 0), (1000, 0)]),
                Road("Mill Road", [(0, 900), (1000, 900)], units_per_metre=2)]
        lengths = {label.name: length(label) / EM
                   for label in place(feet, units_per_metre=1 / 0.3048).labels}
        self.assertAlmostEqual(lengths["Mill Lane"], 4.5 / 0.3048, delta=0.05)
        self.assertAlmostEqual(lengths["Mill Road"], 4.5 * 2, delta=0.05)

    def test_names_of_any_kind(self):
        names = {66: "66", 7.0: "7", " Улица\u00a0 1 ": "Улица 1", "a\0b": "a b", "é".encode(): "é",
                 "x\ud800": "x?", math.nan: None, "": None}
        for name, text in names.items():
            labels = place([(name, iter([(0, 0, 5), (300, 0, 5)]))]).labels
            self.assertEqual([label.text for label in labels], [text] if text else [])
        for name in ([math.nan, "Ash"], {"primary": "Ash", "common": None}):
            self.assertEqual(place([(name, LANE[1])]).labels[0].text, "Ash")

    def test_lines_without_a_place_are_counted(self):
        summary, = place([("A", [(1, 1), (1, 1)]), ("B", [(0, 0), (math.inf, 1)]), ("C", []),
                          LANE]).summaries
        self.assertEqual((summary.lines_zero_length, summary.lines_not_finite, summary.labels),
                         (2, 1, 1))
        self.assertEqual(place([]).labels, [])

    def test_obstacles(self):
        label, = place([LANE], obstacles=[struct.pack("<bIdd", 1, 1, 150, 0)]).labels
        self.assertTrue(label.points[-1][0] < 150 or label.points[0][0] > 150)

    def test_fit(self):
        short = [("Mill Street", [(0, 0), (4.8 * EM, 0)])]
        self.assertEqual(place(short).labels, [])
        label, = place(short, fit=["abbreviate"], language="en").labels
        self.assertEqual((label.name, label.text, label.fit),
                         ("Mill Street", "Mill St", "abbreviate"))
        label, = place(short, fit="shrink").labels
        self.assertEqual(label.fit, "shrink")
        self.assertAlmostEqual(length(label), 5.5 * EM * label.font_size / 8, delta=0.1)
        self.assertEqual(place(short, fit="overrun").labels[0].fit, "overrun")
        label, = place([Road(*short[0], short_name="Mill")], fit="abbreviate").labels
        self.assertEqual(label.text, "Mill")

    def test_without_measure_the_font_is_measured(self):
        label, = place([LANE], measure=None).labels
        self.assertAlmostEqual(length(label) / EM, 4.434, delta=0.02)
        label, = place([LANE], measure=None, font="DejaVu Sans Mono").labels
        self.assertAlmostEqual(length(label) / EM, 9 * 0.602, delta=0.02)

    def test_notices_are_warnings_unless_they_are_taken(self):
        with self.assertWarnsRegex(UserWarning, "No Such Font"):
            place([LANE], measure=None, font="No Such Font", notice=None)
        notices = []
        place([LANE], measure=None, font="No Such Font", notice=notices.append)
        self.assertIn("No Such Font", notices[0])

    def test_threads_label_maps_at_once(self):
        with ThreadPoolExecutor(3) as pool:
            self.assertEqual(list(pool.map(place, [GRID] * 3)), [place(GRID)] * 3)


class Failures(unittest.TestCase):
    def test_bad_options(self):
        with self.assertRaisesRegex(roadlabel.OptionError, '`font_size` takes a number.*"big"'):
            place([LANE], font_size="big")
        with self.assertRaisesRegex(TypeError, "'overwrite'.*font_size"):
            place([LANE], overwrite=True)
        with self.assertRaisesRegex(ValueError, "null character"):
            place([LANE], scale="50\x0000")

    def test_bad_data(self):
        with self.assertRaisesRegex(roadlabel.InputError, "road 1: points must be pairs"):
            place([LANE, ("Flat", [0, 0, 9, 9])])
        with self.assertRaisesRegex(roadlabel.LimitError, "road 0"):
            place([("x" * 1000000, LANE[1])])
        with self.assertRaises(roadlabel.InputError):
            place([LANE], obstacles=[b"not WKB"])
        with self.assertRaisesRegex(roadlabel.InputError, "frame 2 has no area"):
            place([LANE], frames=[[(0, 0), (9, 0), (9, 9)], roadlabel.Frame([(0, 0), (9, 0)], 5)])
        for points, leader in (([(0, 0)], None), (LANE[1], [(0, 0)])):
            with self.assertRaisesRegex(roadlabel.InputError, "previous label .Mill.* two"):
                place([LANE], previous=[roadlabel.Label("Mill Lane", "Mill", points,
                                                        leader=leader)])
        for width in (math.nan, -1):
            with self.assertRaisesRegex(roadlabel.InputError, "'Mill Lane' a width of"):
                place([LANE], measure=lambda text: width)

    def test_what_a_callback_raises_comes_out(self):
        for failure in (KeyError("ours"), KeyboardInterrupt()):
            def fail(*arguments):
                raise failure

            for options in ({"measure": fail}, {"progress": fail},
                            {"notice": fail, "measure": None, "font": "No Such Font"}):
                with self.assertRaises(type(failure)) as caught:
                    place(GRID, **options)
                self.assertIs(caught.exception, failure)

    def test_progress_rises_on_the_calling_thread(self):
        calls = []
        place(GRID, progress=lambda done, stage: calls.append((done, threading.get_ident())))
        shares, threads = zip(*calls)
        self.assertEqual(list(shares), sorted(shares))
        self.assertTrue(0 <= shares[0] < shares[-1] <= 1)
        self.assertEqual(set(threads), {threading.get_ident()})

    def test_cancelling(self):
        with self.assertRaises(roadlabel.Cancelled):
            place(GRID, progress=lambda done, stage: done < 0.2)

    def test_signal_handlers_are_put_back(self):
        place(GRID)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    @unittest.skipUnless(os.name == "posix", "needs interval timers")
    def test_ctrl_c_while_the_library_works(self):
        """The timer goes off in C, some time after the last text is measured."""
        script = """if True:
            import signal, roadlabel
            signal.signal(signal.SIGALRM, signal.default_int_handler)
            def measure(text):
                signal.setitimer(signal.ITIMER_REAL, 0.05)
                return 7 + hash(text) % 5
            lines = [[(0, 60 * i), (9000, 60 * i)] for i in range(150)]
            lines += [[point[::-1] for point in line] for line in lines]
            try:
                roadlabel.place_labels(enumerate(lines), measure=measure, solver="exact")
            except KeyboardInterrupt:
                print("interrupted")"""
        done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True,
                              timeout=120)
        self.assertEqual((done.stdout, done.stderr), ("interrupted\n", ""))

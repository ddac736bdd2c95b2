"""Each kind of label, frames and pins, once through place_labels."""
import unittest

from roadlabel import Frame, Polygon, Road
from tests.plugin.python.test_wrapper import EM, GRID, LANE, length, place

# A short street between two long ones, with too little room for its name.
CLOSE = [("North Road", [(0, 40), (200, 40), (400, 40)]),
         ("South Road", [(0, 0), (200, 0), (400, 0)]),
         ("Old Saddlers Yard", [(200, 0), (200, 40)])]


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


class Features(unittest.TestCase):
    def test_streets_say_how_they_are_named(self):
        self.assertEqual({street.name: street.means for street in place(CLOSE).streets},
                         {"North Road": "road", "South Road": "road", "Old Saddlers Yard": ""})
        summary, = place(CLOSE, every_street=True).summaries
        self.assertEqual((summary.streets_named, summary.streets_on_road), (3, 2))

    def test_a_leader_ends_on_its_street(self):
        result = place(CLOSE, outside="leader")
        label, = (label for label in result.labels if label.leader)
        x, y = label.leader[1]
        self.assertEqual((label.name, result.summaries[0].streets_by_leader), (CLOSE[2][0], 1))
        self.assertTrue(abs(x - 200) < 1 and 0 <= y <= 40)

    def test_a_key_is_its_streets_number(self):
        result = place(CLOSE, outside="key")
        label, = (label for label in result.labels if "key" in label.fit)
        street, = (street for street in result.streets if street.key)
        self.assertEqual((label.name, label.text), (street.name, str(street.key)))

    def test_pages_and_cells(self):
        result = place(GRID, frames=[box(0, 0, 500, 400), Frame(box(400, 0, 900, 400), 90)],
                       index=True, sections=True)
        self.assertEqual([(page.page, page.rotation) for page in result.pages], [(1, 0), (2, 90)])
        for rows in (result.labels, result.sections, result.streets, result.cells):
            self.assertEqual({row.page for row in rows}, {1, 2})
        self.assertLess(max(x for label in result.labels if label.page == 1
                            for x, _ in label.points), 500)
        self.assertEqual({cell.name for cell in result.cells}, {"A1", "A2", "B1", "B2"})
        self.assertIn(("Row 1", 1, "A2-B2"), [(street.name, street.page, street.grid)
                                              for street in result.streets])

    def test_a_pin_stays(self):
        label, = place([LANE]).labels
        pin = label._replace(points=[(x + 70, y) for x, y in label.points], text="Mill Ln",
                             label_id=41, pinned=True)
        result = place([LANE], previous=[pin])
        kept, = result.labels
        self.assertEqual((kept.points, kept.text, kept.label_id, kept.pinned),
                         (pin.points, "Mill Ln", 41, True))
        self.assertEqual(result.summaries[0].pins, 1)

    def test_faces_and_spacing_are_measured(self):
        def measure(text, lettering):
            return len(text) * ({"Wide": 1}.get(lettering.font, 0.5) + lettering.letter_spacing)

        label, = place([Road(*LANE, font="Wide")], measure=None, measure_lettering=measure,
                       letter_spacing=0.25).labels
        self.assertEqual((label.font, label.letter_spacing), ("Wide", 0.25))
        self.assertAlmostEqual(length(label) / EM, 9 * 1.25, delta=0.05)
        label, = place([Road(*LANE, font="DejaVu Sans Mono")], measure=None).labels
        self.assertAlmostEqual(length(label) / EM, 9 * 0.602, delta=0.02)

    def test_a_route_number_is_a_shield(self):
        labels = place([Road(None, [(0, 0), (600, 600)], ref="A 7")]).labels
        self.assertEqual({(label.kind, label.text) for label in labels}, {("shield", "A 7")})

    def test_a_square_has_its_name_inside_and_off_its_hole(self):
        square = Polygon("Corn Market", [box(0, 100, 400, 300), box(100, 120, 390, 280)], id=7)
        label, = place([], polygons=[square], squares=True, font_size=6).labels
        self.assertEqual((label.kind, label.text, label.id), ("square", "Corn Market", 7))
        self.assertTrue(all(0 < x < 100 and 100 < y < 300 for x, y in label.points))

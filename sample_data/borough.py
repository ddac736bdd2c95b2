"""A cramped old borough, where many names do not fit on their roads.

It has a walled centre with lanes, alleys and two squares, a suburb with closes and a ring, and main
roads with route numbers. Its classes are those of OpenStreetMap.
"""
from __future__ import annotations

from dataclasses import dataclass, replace

from shapely.geometry import LineString, Point, Polygon
from shapely.ops import nearest_points, unary_union
from sketch import XY, Street, curve, cut_into_blocks, without_overshoots

REACH = 14.0  # an end this near to an earlier street joins it
OVERSHOOT = 1.0


@dataclass(frozen=True)
class Area:
    name: str
    polygon: Polygon


AREAS = [
    Area("Market Place", Polygon([(362, 345), (462, 338), (474, 418), (420, 432), (356, 416)])),
    Area("Minster Yard", Polygon([(520, 498), (588, 490), (596, 548), (530, 560)])),
]
ROUNDABOUT = Point(880, 135).buffer(30, 8)
CIRCUS = Point(1075, 590).buffer(52, 12)


def straight(*numbers: float) -> LineString:
    return LineString(list(zip(numbers[::2], numbers[1::2])))


def streets_of(highway: str, lines: dict[str, LineString]) -> list[Street]:
    return [Street(name, highway, line) for name, line in lines.items()]


def main_roads() -> list[Street]:
    return [
        Street(None, "primary", LineString(ROUNDABOUT.exterior.coords)),
        Street("London Road", "primary", curve(0, 95, 200, 55, 450, 42, 680, 72, 856, 126),
               ref="A 12"),
        Street("Coast Road", "primary", curve(906, 137, 1050, 128, 1220, 80), ref="A 12;E 32"),
        Street("Ferry Road", "primary", curve(886, 110, 900, 55, 905, 0), ref="E 32"),
        Street("Station Road", "secondary", curve(878, 160, 862, 320, 838, 520, 850, 750),
               ref="B 340"),
        *streets_of("tertiary", {
            "North Rampart": curve(120, 390, 150, 540, 270, 650, 450, 680, 620, 635, 715, 525,
                                   735, 395),
            "South Rampart": curve(120, 390, 150, 250, 280, 150, 460, 128, 620, 175, 710, 275,
                                   735, 395),
        }),
        *streets_of("secondary", {
            "High Street": curve(0, 425, 120, 390, 240, 388, 359, 378),
            "Corn Street": curve(468, 380, 600, 386, 735, 395, 853, 392),
        }),
        *streets_of("tertiary", {
            "Northgate": curve(415, 430, 400, 530, 420, 620, 415, 680, 385, 750),
            "Southgate": curve(412, 342, 425, 250, 405, 130, 400, 42),
        }),
    ]


def centre() -> list[Street]:
    return [
        *streets_of("residential", {
            "Friars Street": curve(232, 388, 245, 480, 310, 555, 405, 572),
            "Castle Ditch": curve(232, 388, 250, 295, 325, 232, 420, 222),
            "Weavers Lane": curve(420, 222, 520, 235, 595, 295, 618, 387),
            "Bishopsgate": curve(640, 389, 645, 470, 628, 560, 605, 642),
            "Saint Giles Lane": curve(404, 500, 465, 505, 522, 520),
            "Deanery Row": curve(555, 555, 535, 610, 540, 665),
            "Silver Street": curve(545, 384, 548, 440, 553, 494),
            "Fishmongers' Hill": curve(270, 268, 228, 232, 200, 198),
            "Cutler Street": curve(305, 383, 312, 440, 295, 540),
            "Tanners Way": curve(545, 248, 575, 205, 592, 163),
            "Almshouse Lane": curve(268, 512, 222, 548, 185, 588),
            "Old Grammar School Lane": curve(608, 325, 665, 312, 716, 290),
            "Cross Keys Yard": curve(178, 389, 182, 432),
            "Mill Bank": curve(140, 280, 75, 250, 40, 180, 48, 85),
            "Windmill Rise": curve(170, 572, 110, 620, 85, 690, 20, 735),
            "Ropewalk": curve(752, 92, 735, 150, 680, 232),
            "Brewery Road": curve(668, 595, 745, 640, 840, 650),
        }),
        *streets_of("pedestrian", {
            "The Shambles": curve(445, 340, 490, 302, 560, 260),
            "Butter Row": curve(372, 345, 335, 305, 300, 246),
            "Pudding Lane": curve(310, 445, 355, 462, 407, 468),
            "Little Goldsmiths' Passage": curve(470, 420, 505, 432, 547, 430),
            "Hen and Chickens Court": curve(505, 381, 510, 350),
            "Three Tuns Alley": curve(272, 386, 276, 350),
            "Bellfounders' Yard": curve(424, 268, 388, 274),
            "Paradise Place": curve(642, 490, 680, 497),
            "Mermaid Court": curve(350, 565, 345, 605),
            "Lamb and Flag Passage": curve(318, 492, 360, 505, 402, 510),
            "Wheatsheaf Entry": curve(356, 462, 352, 503),
            "Cardinal's Cap Alley": curve(243, 462, 311, 452),
            "Jerusalem Passage": curve(548, 425, 595, 424, 641, 426),
            "Hanging Sword Alley": curve(596, 386, 595, 424),
            "Cats Hole": curve(480, 226, 486, 190),
        }),
        Street("Lovers' Walk", "footway", curve(702, 262, 760, 240, 815, 236, 870, 246)),
        Street("Beacon Path", "footway", curve(92, 668, 180, 715, 290, 722, 398, 722)),
        Street(None, "service", curve(300, 143, 292, 48)),
    ]


def suburb() -> list[Street]:
    return [
        Street("Albert Circus", "residential", LineString(CIRCUS.exterior.coords)),
        *streets_of("residential", {
            "Victoria Avenue": straight(851, 415, 1220, 440),
            "Park Road": straight(1110, 115, 1085, 431, 1078, 538),
            "Nelson Street": straight(866, 280, 1220, 304),
            "Cedar Grove": curve(838, 560, 930, 578, 1023, 588),
            "Linden Crescent": curve(930, 578, 925, 660, 975, 715, 1050, 705, 1072, 642),
            "Inkerman Terrace": straight(975, 287, 965, 423),
            "Hope Street": straight(1020, 132, 1010, 290),
            "Florence Nightingale Close": curve(1091, 362, 1140, 368),
            "Elm Close": curve(1102, 210, 1150, 212, 1185, 200),
            "Gasworks Cottages": curve(1015, 208, 970, 205),
            "Brontë Court": curve(945, 421, 942, 480),
            "Orchard End": curve(1126, 600, 1175, 625, 1200, 680),
            "Coastguard Mews": curve(1065, 126, 1058, 75),
        }),
    ]


def join(end: XY, inner: XY, others: LineString) -> XY:
    """Moves the end of a street so that it just crosses another that is within reach."""
    nearest = nearest_points(others, Point(end))[0]
    if nearest.distance(Point(end)) > REACH:
        return end
    at = complex(nearest.x, nearest.y)
    way = at - complex(*inner)
    past = at + OVERSHOOT * way / abs(way)
    return past.real, past.imag


def draw_borough() -> list[Street]:
    streets: list[Street] = []
    for street in main_roads() + centre() + suburb():
        others = unary_union([*(s.line for s in streets), *(a.polygon.exterior for a in AREAS)])
        first, *_, last = points = list(street.line.coords)
        inner = [point for point in points[1:-1] if Point(point).distance(Point(first)) > REACH
                 and Point(point).distance(Point(last)) > REACH]
        if not street.line.is_closed:
            points = [join(first, [*inner, last][0], others), *inner,
                      join(last, [first, *inner][-1], others)]
        streets.append(replace(street, line=LineString(points)))
    return without_overshoots(cut_into_blocks(streets), 4 * OVERSHOOT)

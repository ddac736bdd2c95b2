"""A roomy town, where nearly every name fits on its road."""
from __future__ import annotations

import math

from shapely.geometry import LineString, Point
from shapely.ops import substring
from sketch import Street, curve, cut_into_blocks, meetings, without_overshoots

OVERSHOOT = 20.0  # how far a street is sketched past the one it ends on
SHORTEST_DEAD_END = 45.0


def beside(line: LineString, distance: float) -> LineString:
    """The line moved to its left, or to its right by a negative distance."""
    points = [complex(*point) for point in line.coords]
    before, after = points[:1] + points[:-1], points[1:] + points[-1:]
    moved = [p + 1j * distance * (b - a) / abs(b - a) for a, p, b in zip(before, points, after)]
    return LineString([(z.real, z.imag) for z in moved])


def between(line: LineString, first: LineString | None, last: LineString | None) -> LineString:
    """The part of `line` from where it crosses `first` to where it crosses `last`."""
    start = min(map(line.project, meetings(line, first))) - OVERSHOOT if first else 0
    end = max(map(line.project, meetings(line, last))) + OVERSHOOT if last else line.length
    return substring(line, max(start, 0), end)


def on_grid(*numbers: float) -> LineString:
    """A line through column, row, column, row... of the new town, which is turned a little."""
    turn = complex(math.cos(0.14), math.sin(0.14))
    points = [complex(1150, 790) + turn * complex(146 * column, 132 * row)
              for column, row in zip(numbers[::2], numbers[1::2])]
    return LineString([(z.real, z.imag) for z in points])


RIVER = curve(990, 1340, 945, 1080, 975, 830, 1000, 600, 960, 380, 915, 180, 930, -20)
WEST_BANK, EAST_BANK = beside(RIVER, -58), beside(RIVER, 58)
PARKWAY = curve(0, 205, 300, 205, 620, 235, 940, 250, 1250, 268, 1660, 303, 1880, 304, 2100, 280)
NORTH_LANE, SOUTH_LANE = beside(PARKWAY, 7), beside(PARKWAY, -7)
CIRCUS = Point(1660, 303).buffer(64, 16)
WALL = curve(920, 1060, 720, 1105, 480, 1090, 280, 990, 175, 790, 215, 570, 400, 425, 660, 385,
             940, 440)
HIGH_STREET = curve(0, 850, 175, 790, 340, 735, 520, 745, 720, 778, 945, 758)
STATION_ROAD = between(on_grid(-2, 0, 6.5, 0), EAST_BANK, None)


def old_town() -> list[Street]:
    north = curve(520, 730, 505, 860, 545, 980, 535, 1090, 480, 1210, 470, 1340)
    south = curve(610, 780, 590, 640, 545, 520, 545, 390, 570, 200)
    inner = curve(935, 905, 760, 945, 560, 935, 400, 880, 335, 740, 385, 615, 560, 555, 760, 575,
                  970, 610)
    lanes = {
        "Candle Row": between(curve(700, 740, 680, 860, 705, 960, 690, 1130), HIGH_STREET, WALL),
        "Fish Lane": curve(778, 470, 785, 560, 805, 670, 795, 800),
        "Salt Hill": between(curve(820, 740, 812, 850, 835, 950, 815, 1110), HIGH_STREET, WALL),
        "Abbey Walk": between(curve(420, 860, 345, 925, 290, 1040), inner, WALL),
        "Glovers Lane": between(curve(170, 640, 290, 655, 440, 672, 620, 650), WALL, south),
        "Bell Yard": curve(580, 704, 680, 690, 755, 665),
        "Tanners Way": between(curve(460, 610, 415, 530, 350, 420), inner, WALL),
        "Minster Close": curve(565, 1010, 460, 1012, 385, 975),
        "Coopers Row": between(curve(520, 470, 660, 482, 790, 490, 990, 528), south, WEST_BANK),
        "Goose Green": between(curve(490, 838, 600, 850, 700, 848), north, None),
        "Pie Corner": curve(190, 880, 280, 850, 372, 812),
    }
    return [
        Street("High Street", "primary", HIGH_STREET),
        Street("Town Wall", "secondary", WALL),
        Street("Northgate", "tertiary", north),
        Street("Southgate", "tertiary", between(south, HIGH_STREET, SOUTH_LANE)),
        Street("Castle Ditch", "residential", inner),
        Street("Saint Agnes Street", "residential", curve(680, 372, 672, 440, 668, 495)),
        Street(None, "service", curve(440, 660, 448, 745)),
        *(Street(name, "residential", line) for name, line in lanes.items()),
    ]


def new_town() -> list[Street]:
    top, bottom, last = on_grid(-2, 3, 8, 3), on_grid(-2, -3, 8, -3), on_grid(6, -6, 6, 6)
    streets = [Street("Station Road", "primary", STATION_ROAD)]
    rows = {3: "Orchard Street", 2: "Cedar Street", 1: "Elm Street", -1: "Weaver Street",
            -2: "Union Street", -3: "Dock Street"}
    for row, name in rows.items():
        line = between(on_grid(-2, row, 8, row), EAST_BANK, last)
        if row == 2:  # a park takes four blocks
            streets.append(Street(name, "residential", between(line, None, on_grid(2, 0, 2, 4))))
            line = between(line, on_grid(4, 0, 4, 4), None)
        streets.append(Street(name, "residential", line))
    for column, word in {0: "First", 1: "Second", 2: "Third", 4: "Fourth", 5: "Fifth",
                         6: "Sixth"}.items():
        foot = SOUTH_LANE if column in (0, 5) else bottom
        line = between(on_grid(column, -7, column, 5), foot, top)
        streets.append(Street(f"{word} Avenue", "residential", line))
    avenue = LineString([CIRCUS.centroid.coords[0], *on_grid(3, -3, 3, 1.1).coords])
    path = on_grid(1.9, 1.45, 2.6, 1.7, 3.3, 2.4, 4.1, 2.55)
    return [*streets, Street("Park Avenue", "secondary", avenue),
            Street(None, "footway", curve(*(n for xy in path.coords for n in xy)))]


def outskirts() -> list[Street]:
    hill = curve(250, 950, 170, 1040, 190, 1150, 310, 1205, 490, 1215, 700, 1250, 935, 1235)
    mill = curve(270, 530, 170, 440, 150, 320, 165, 180, 140, 0)
    south = curve(1660, 303, 1655, 170, 1620, 0)
    meadow = curve(965, 95, 1150, 120, 1350, 105, 1560, 140, 1780, 165, 1950, 120, 2100, 130)
    lanes = {
        "Beacon Hill Road": between(hill, WALL, WEST_BANK),
        "Quarry Lane": curve(190, 1100, 100, 1130, 50, 1210, 60, 1300),
        "Larch Rise": curve(300, 1190, 275, 1265, 205, 1310),
        "Doctor Finch Terrace": curve(625, 1090, 620, 1170, 612, 1250),
        "Paddock End": curve(60, 842, 45, 720, 70, 600),
        "Millpond Way": curve(180, 405, 90, 430, 25, 500),
        "Rope Walk": curve(135, 325, 350, 318, 560, 312, 740, 315, 900, 340),
        "Ferry Road": between(curve(130, 100, 350, 85, 600, 120, 880, 105), mill, WEST_BANK),
        "Willow Crescent": curve(300, 102, 325, 25, 420, 0, 520, 30, 560, 130),
        "Brontë Court": curve(700, 130, 705, 60, 760, 10),
        "Meadow Drive": meadow,
        "Clover Close": curve(1120, 130, 1135, 50, 1210, 10),
        "Sorrel Way": curve(1330, 92, 1320, 170, 1200, 195),
        "Linden Crescent": curve(1750, 182, 1765, 65, 1845, 25, 1930, 50, 1965, 140),
    }
    return [
        Street("Mill Road", "tertiary", between(mill, WALL, None)),
        Street("Coast Road", "secondary", south),
        Street(None, "service", curve(1420, 122, 1430, 40)),
        Street(None, "service", curve(2030, 105, 2035, 200)),
        *(Street(name, "residential", line) for name, line in lanes.items()),
    ]


def river_and_parkway() -> list[Street]:
    west, east = meetings(HIGH_STREET, WEST_BANK), meetings(STATION_ROAD, EAST_BANK)
    streets = [
        Street("Merchants Quay", "tertiary", WEST_BANK),
        Street("River Embankment", "tertiary", EAST_BANK),
        Street("Old Bridge", "primary", LineString([west[0], east[0]]), bridge=True),
        Street("Circus", "primary", LineString(CIRCUS.exterior.coords)),
    ]
    for lane in (LineString(NORTH_LANE.coords[::-1]), SOUTH_LANE):
        middle = lane.project(meetings(lane, RIVER)[0])
        stops = [0, middle - 110, middle + 110, lane.length]
        streets += [Street("Harbour Parkway", "trunk", substring(lane, start, end), number == 1)
                    for number, (start, end) in enumerate(zip(stops, stops[1:]))]
    return streets


def draw_town() -> list[Street]:
    blocks = cut_into_blocks(old_town() + new_town() + outskirts() + river_and_parkway())
    island = CIRCUS.buffer(-1)
    blocks = [block for block in blocks if not block.line.intersects(island)]
    return without_overshoots(blocks, SHORTEST_DEAD_END)

"""Makes the large inputs of the growth benchmark, once, under build/bench."""
import math
import random
import re
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from tests.bench import BUILD
from tests.bench.measure import Failure, run
from tests.bench.table import note

CACHE = BUILD / "bench"
NO_INDEX = ("-lco", "SPATIAL_INDEX=NO")
TILE_PITCH = 1.02  # times the extent: neighbours are near, and do not touch
LINK_STEP = 0.005  # degrees between the points of a road that joins tiles
BLOCK_METRES = (60, 130)  # a name takes about 110 m at the default scale, so most need deciding


@contextmanager
def making(target: Path) -> Iterator[Path]:
    """A path in a scratch folder, whose file becomes `target` only once it is whole."""
    note(f"Making {target}")
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        draft = Path(folder) / target.name
        yield draft
        shutil.move(draft, target)


def extent(roads: Path) -> list[float]:
    """West, south, east and north."""
    listing = run("ogrinfo", "-ro", "-so", "-al", roads).output
    found = re.search(r"^Extent: \((.*), (.*)\) - \((.*), (.*)\)", listing, re.MULTILINE)
    if not found:
        raise Failure(f"{roads} has no extent")
    return [float(number) for number in found.groups()]


def tile_operations(box: list[float], count: int) -> Iterator[str]:
    """A PROJ operation on latitude and longitude for each tile of a near square around `box`.

    Degrees of longitude shrink towards the poles, so each row is stretched to keep its size on
    the ground.
    """
    west, south, east, north = box
    latitude, longitude = (south + north) / 2, (west + east) / 2
    columns = math.ceil(math.sqrt(count))
    for tile in range(count):
        row, column = (place - columns // 2 for place in divmod(tile, columns))
        rise = row * (north - south) * TILE_PITCH
        stretch = math.cos(math.radians(latitude)) / math.cos(math.radians(latitude + rise))
        shift = longitude * (1 - stretch) + column * (east - west) * TILE_PITCH * stretch
        yield f"+proj=affine +xoff={rise!r} +yoff={shift!r} +s22={stretch!r}"


def tiled(roads: Path, count: int) -> Path:
    """`count` copies of a road file side by side, in degrees. Their names stay as they are."""
    target = CACHE / f"{roads.stem}-{roads.stat().st_size}-times-{count}.gpkg"
    if target.exists():
        return target
    with making(target) as draft:
        source = draft.with_name("tile.gpkg")
        run("ogr2ogr", source, roads, "-t_srs", "EPSG:4326", "-nln", "roads", *NO_INDEX)
        for operation in tile_operations(extent(source), count):
            run("ogr2ogr", draft, source, "-s_srs", "EPSG:4326", "-t_srs", "EPSG:4326",
                "-ct", operation, "-unsetFid", *(["-append"] if draft.exists() else NO_INDEX))
    return target


def joined(roads: Path, count: int) -> Path:
    """The tiles, made one network by a long unnamed road through each row and each column."""
    tiles = tiled(roads, count)
    target = tiles.with_stem(f"{tiles.stem}-joined")
    if target.exists():
        return target
    west, south, east, north = extent(tiles)
    columns = math.ceil(math.sqrt(count))
    rows = math.ceil(count / columns)
    xs = [west + (east - west) * (column + 0.5) / columns for column in range(columns)]
    ys = [south + (north - south) * (row + 0.5) / rows for row in range(rows)]
    links = [*(f"{x} {south},{x} {north}" for x in xs), *(f"{west} {y},{east} {y}" for y in ys)]
    with making(target) as draft:
        shutil.copy(tiles, draft)
        source = draft.with_name("links.csv")
        source.write_text("WKT,\n" + "".join(f'"LINESTRING({ends})",\n' for ends in links))
        run("ogr2ogr", "-append", draft, source, "-nln", "roads", "-a_srs", "EPSG:4326",
            "-segmentize", LINK_STEP, "-unsetFid")
    return target


def grid_lines(side: int) -> Iterator[tuple[str, str]]:
    """The name and WKT of each block's edge, between `side` streets and as many avenues."""
    seeded = random.Random(1)
    xs, ys = [300_000.0], [5_000_000.0]
    for places in xs, ys:
        while len(places) < side:
            places.append(places[-1] + seeded.uniform(*BLOCK_METRES))
    below: list[str] = []
    for street, y in enumerate(ys):
        # Junctions stray a little, so that no two streets pose the same problem.
        row = [f"{x + seeded.uniform(-3, 3):.2f} {y + seeded.uniform(-3, 3):.2f}" for x in xs]
        for start, end in zip(row, row[1:]):
            yield f"North {street:03} Street", f"LINESTRING({start},{end})"
        for avenue, (start, end) in enumerate(zip(below, row)):
            yield f"East {avenue:03} Avenue", f"LINESTRING({start},{end})"
        below = row


def grid(sections: int) -> Path:
    """One connected grid with at least that many sections, each a feature."""
    target = CACHE / f"grid-{sections}.gpkg"
    if target.exists():
        return target
    side = math.ceil((1 + math.sqrt(1 + 2 * sections)) / 2)  # gives 2 side (side - 1) sections
    with making(target) as draft:
        source = draft.with_name("roads.csv")
        with source.open("w") as file:
            file.write("name,WKT\n")
            file.writelines(f'{name},"{wkt}"\n' for name, wkt in grid_lines(side))
        run("ogr2ogr", draft, source, "-a_srs", "EPSG:32632", "-nlt", "LINESTRING",
            "-select", "name", *NO_INDEX)
    return target

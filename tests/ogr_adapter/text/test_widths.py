"""Our widths against those of Qt, which draws the labels in QGIS."""
import os
import subprocess

from osgeo import ogr
from qgis.PyQt.QtGui import QFont, QFontDatabase, QFontMetricsF, QGuiApplication

from tests.support import BUILD, SHARED, FolderTest, needs_shared

APPLICATION = QGuiApplication.instance() or QGuiApplication([])

NAMES = [
    "Waverley Avenue", "Officers' Way", "Đường Nguyễn Huệ", "улица Ленина", "Οδός Ερμού",
    "רחוב הרצל 12", "Herzl רחוב (הרצל)", "شارع 26 يوليو", "خیابان ولی\u200cعصر", "Route 5 طريق",
    "ถนนห้วยแก้ว ซอย 3", "ถ.นิมมานเหมินท์ (Nimman)", "中山北路二段 12巷", "明治通り", "세종대로 23길",
    "महात्मा गांधी मार्ग", "কাজী নজরুল ইসলাম এভিনিউ", "அண்ணா சாலை", "မဟာဗန္ဓုလ လမ်း",
    "មហាវិថី ព្រះនរោត្តម", "ຖະໜົນ ລ້ານຊ້າງ", "რუსთაველის გამზირი", "Աբովյան փողոց", "ቦሌ መንገድ",
    "ගාලු පාර", "ఎం.జి. రోడ్ 2", "ಮಹಾತ್ಮ ಗಾಂಧಿ ರಸ್ತೆ", "എം.ജി. റോഡ്", "ཆང་ལམ", "މަޖީދީ މަގު",
    "شاہراہِ فیصل", "ٹیپو سلطان روڈ",
]


def measure(names, font="DejaVu Sans", spacing=0, **environment):
    return subprocess.run([BUILD / "tests" / "bin" / "measure_names", font, str(spacing)],
                          input="".join(name + "\n" for name in names), capture_output=True,
                          encoding="utf-8", env=dict(os.environ, **environment))


class Widths(FolderTest):
    maxDiff = None

    def assert_like_qt(self, names, asked, spacing=0):
        family, style, *widths = measure(names, asked, spacing).stdout.splitlines()
        self.assertIn(style, QFontDatabase().styles(family))
        font = QFontDatabase().font(family, style, 12)
        font.setPixelSize(1000)
        font.setLetterSpacing(QFont.AbsoluteSpacing, 1000 * spacing)
        metrics = QFontMetricsF(font)
        ratios = {name: int(width) / 1000 / metrics.horizontalAdvance(name)
                  for name, width in zip(names, widths, strict=True)}
        self.assertEqual({name: r for name, r in ratios.items() if abs(r - 1) > 0.01}, {})

    def test_faces(self):
        for font in ["DejaVu Sans Bold", "Noto Sans Italic", "Noto Serif:bold:italic",
                     "DejaVu Sans Condensed", "sans-serif", "No Such Font"]:
            with self.subTest(font):
                self.assert_like_qt(NAMES, font)

    def test_letter_spacing(self):
        # Qt takes this vowel mark from another font than its letter, and spaces it like a letter.
        names = [name for name in NAMES if "\N{ARABIC KASRA}" not in name]
        for font in ["DejaVu Sans", "Noto Sans Bold"]:
            with self.subTest(font):
                self.assert_like_qt(names, font, 0.25)

    def test_many_scripts(self):
        for family in ["DejaVu Sans", "DejaVu Serif", "Noto Sans", "DejaVu Sans Mono"]:
            with self.subTest(family):
                self.assert_like_qt(NAMES, family)

    @needs_shared
    def test_real_cities(self):
        names = set()
        for path in (SHARED / "data").glob("*.gpkg"):
            dataset = ogr.Open(str(path))
            names |= {" ".join((road["name"] or "").split()) for road in dataset.GetLayer()}
        self.assertGreater(len(names), 1000)
        self.assert_like_qt(sorted(names - {""}), "DejaVu Sans")

    def test_the_locale_changes_nothing(self):
        for family in ["DejaVu Sans", "sans-serif"]:
            expected = measure(NAMES, family, LC_ALL="C").stdout
            self.assertEqual(len(expected.splitlines()), 2 + len(NAMES))
            for locale in ["ja_JP.UTF-8", "sr_RS.UTF-8", "ur_PK.UTF-8", "th_TH.UTF-8"]:
                with self.subTest(family=family, locale=locale):
                    done = measure(NAMES, family, LC_ALL=locale, LANG=locale, FC_LANG=locale[:2])
                    self.assertEqual(done.stdout, expected)

    def test_no_font_at_all(self):
        (self.folder / "fonts.conf").write_text(
            f"<fontconfig><dir>{self.folder}</dir><cachedir>{self.folder}</cachedir></fontconfig>")
        done = measure(NAMES, FONTCONFIG_FILE=str(self.folder / "fonts.conf"))
        self.assertEqual(done.returncode, 1)
        self.assertIn("no TrueType or OpenType font is installed", done.stderr)

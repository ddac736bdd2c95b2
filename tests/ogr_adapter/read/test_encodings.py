"""Names come out right whatever their encoding is, and whatever it is said to be."""
import unittest

from tests.ogr_adapter.read.town import Road, TownTest, save, save_shapefile, town

RUSSIAN = ["улица Ленина", "Садовая улица", "проспект Мира", "Речной переулок", "улица Чехова",
           "Южное шоссе", "Лесная улица"]
CZECH = ["Dvořákova", "Náměstí Míru", "Školní", "U Nádraží", "Příčná", "Žižkova", "Růžová"]
POLISH = ["Świętokrzyska", "Długa", "Łąkowa", "Źródlana", "Kościelna", "Żeromskiego", "Młyńska"]
HUNGARIAN = ["Petőfi utca", "Fő tér", "Rákóczi út", "Szőlő köz", "Fűzfa sor", "Váci út", "Üllői út"]
CROATIAN = ["Ilica", "Vlaška", "Draškovićeva", "Đorđićeva", "Gajeva", "Tkalčićeva", "Križanićeva"]
FRENCH = ["Rue de l'Église", "Allée des Chênes", "Rue Molière", "Côte Rôtie", "Rue François",
          "Cité Bergère", "Quai d'Orléans"]
GERMAN = ["Hauptstraße", "Mühlweg", "Am Rößle", "Gärtnerplatz", "Ölgasse", "Südring", "Talweg"]
GREEK = ["Ερμού", "Σταδίου", "Αθηνάς", "Πανεπιστημίου", "Μητροπόλεως", "Αιόλου", "Πατησίων"]
TURKISH = ["Bağdat Caddesi", "İstiklal Caddesi", "Çiçek Sokağı", "Barış Yolu", "Gül Sokağı",
           "Şişli Yolu", "Kız Yokuşu"]
CHINESE = ["中山北路", "人民大道", "南京东路", "解放大街", "建设路", "和平里西街", "长安街"]
JAPANESE = ["中央通り", "さくら通り", "明治通り", "けやき坂", "青山通り", "ひばりが丘通り", "昭和通り"]
HEBREW = ["הרצל", "אלנבי", "שדרות רוטשילד", "בן יהודה", "דרך השלום", "המלך ג׳ורג׳", "אבן גבירול"]
LANGUAGE_BYTE_AT = 29


class Encodings(TownTest):
    def shapefile(self, names, encoding, cpg=None, language_byte=0, field="name"):
        path = self.folder / f"roads{len(list(self.folder.iterdir()))}.shp"
        save_shapefile(path, town(names, field), encoding)
        path.with_suffix(".cpg").unlink()
        if cpg is not None:
            path.with_suffix(".cpg").write_text(cpg)
        table = bytearray(path.with_suffix(".dbf").read_bytes())
        table[LANGUAGE_BYTE_AT] = language_byte
        path.with_suffix(".dbf").write_bytes(table)
        return path

    def assert_names(self, source, names, *flags, **more):
        result = self.label(source, *flags, **more)
        self.assertEqual({label.name for label in result.labels}, set(names))
        return result.messages

    def test_declared_rightly(self):
        for names, encoding, declaration in [
                (RUSSIAN, "CP1251", {"cpg": "1251"}), (RUSSIAN, "CP1251", {"cpg": "ANSI 1251\r\n"}),
                (RUSSIAN, "CP866", {"language_byte": 0x65}), (CZECH, "UTF-8", {"cpg": "utf8"}),
                (CZECH, "CP1250", {"language_byte": 0xC8}), (CHINESE, "GBK", {"cpg": "GBK"}),
                (FRENCH, "CP1252", {"language_byte": 0x57}), (RUSSIAN, "UTF-8", {}),
                (HEBREW, "CP1255", {"cpg": "1255"})]:
            with self.subTest(encoding=encoding, **declaration):
                messages = self.assert_names(self.shapefile(names, encoding, **declaration), names)
                self.assertNotIn("assumed", messages)

    def test_labels_are_those_of_the_clean_town(self):
        self.assert_town(self.shapefile(RUSSIAN, "CP1251"), names=RUSSIAN)

    def test_not_declared(self):
        capitals = [name.upper() for name in RUSSIAN]
        for names, encoding in [
                (RUSSIAN, "CP1251"), (capitals, "CP1251"), (RUSSIAN, "CP866"), (RUSSIAN, "KOI8-R"),
                (CZECH, "CP1250"), (CZECH, "ISO-8859-2"), (CZECH, "CP852"), (POLISH, "CP1250"),
                (POLISH, "ISO-8859-2"), (HUNGARIAN, "CP1250"), (CROATIAN, "CP1250"),
                (FRENCH, "CP1252"), (GERMAN, "CP1252"), (GERMAN, "CP850"), (GREEK, "CP1253"),
                (TURKISH, "CP1254"), (CHINESE, "GBK"), (JAPANESE, "SHIFT_JIS")]:
            with self.subTest(name=names[0], encoding=encoding):
                messages = self.assert_names(self.shapefile(names, encoding), names)
                self.assertRegex(messages, "is assumed; --encoding")

    def test_declared_wrongly(self):
        for names, encoding, declaration in [
                (RUSSIAN, "CP1251", {"language_byte": 0x57}), (RUSSIAN, "CP1251", {"cpg": "UTF-8"}),
                (RUSSIAN, "CP866", {"cpg": "1251"}), (RUSSIAN, "UTF-8", {"cpg": "1251"}),
                (CZECH, "CP1250", {"cpg": "1252"}), (POLISH, "CP1250", {"cpg": "ISO-8859-1"}),
                (HUNGARIAN, "CP1250", {"language_byte": 0x57}), (CZECH, "CP1250", {"cpg": "1251"}),
                (GERMAN, "UTF-8", {"language_byte": 0x57})]:
            with self.subTest(name=names[0], encoding=encoding, **declaration):
                messages = self.assert_names(self.shapefile(names, encoding, **declaration), names)
                self.assertRegex(messages, f"reads as {encoding}.*--encoding")

    def test_option_overrides(self):
        source = self.shapefile(CZECH, "CP1250", cpg="1250")
        as_western = [name.encode("cp1250").decode("cp1252") for name in CZECH]
        self.assertNotIn("assumed", self.assert_names(source, as_western, "--encoding", "cp1252"))
        self.assert_names(source, as_western, "--oo", "ENCODING=CP1252")
        self.assert_names(source, CZECH, "--encoding", "windows-1250")
        self.assert_refused(source, "--encoding", "UTF-8", saying=["not valid UTF-8"])
        self.assert_refused(source, "--encoding", "klingon", saying=["klingon"], status=2)

    def test_text_formats(self):
        for extension, driver, options in [("csv", "CSV", ["GEOMETRY=AS_WKT"]),
                                           ("geojson", "GeoJSON", [])]:
            source = save(self.folder / f"roads.{extension}", town(RUSSIAN), driver=driver,
                          options=options)
            text = source.read_text("utf-8")
            for encoding in ("cp1251", "utf-8-sig", "utf-16", "utf-16-be"):
                with self.subTest(extension=extension, encoding=encoding):
                    source.write_text(text, encoding)
                    self.assert_names(source, RUSSIAN)

    def test_a_few_values_in_another_encoding(self):
        source = save(self.folder / "roads.csv", town(GERMAN), driver="CSV",
                      options=["GEOMETRY=AS_WKT"])
        source.write_bytes(source.read_bytes().replace("Mühl".encode(), "Mühl".encode("cp1252"), 2))
        self.assertIn("assumed", self.assert_town(source, names=GERMAN).messages)

    def test_character_cut_by_the_field_width(self):
        source = self.shapefile(RUSSIAN, "UTF-8")
        table = source.with_suffix(".dbf")
        word = "шоссе".encode()
        table.write_bytes(table.read_bytes().replace(word, word[:-1] + b" "))
        self.assert_names(source, [name.replace("шоссе", "шосс") for name in RUSSIAN])

    def test_field_names_and_where(self):
        source = self.shapefile(RUSSIAN, "CP1251", field="Имя")
        self.assert_refused(source, saying=["Имя"])
        self.assert_names(source, ["проспект Мира"], "--name-field", "Имя",
                          "--where", "\"Имя\" = 'проспект Мира'")

    def test_output_is_utf8_in_a_shapefile_too(self):
        roads = [Road({**road.fields, "district": "Žižkov"}, road.points) for road in town(CZECH)]
        source = save_shapefile(self.folder / "roads.shp", roads, "CP1250")
        self.assert_names(source, CZECH, "--keep-fields", "district", output="labels.shp")
        table = (self.folder / "labels.dbf").read_bytes()
        self.assertIn("Dvořákova".encode(), table)
        self.assertIn("Žižkov ".encode(), table)
        self.assertEqual((self.folder / "labels.cpg").read_text().strip(), "UTF-8")


if __name__ == "__main__":
    unittest.main()

"""Absurd scales and stray coordinates end in a result or a refusal, within capped resources."""
import json
import resource
import unittest

from tests.support import ROOT, FolderTest, roadlabel

TOWN = ROOT / "sample_data" / "town.gpkg"


def set_caps():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))


class Caps(FolderTest):
    def run_capped(self, roads, *flags):
        return roadlabel(roads, self.folder / "labels.gpkg", "--overwrite", "--quiet", "--report",
                         "-", "--threads", 2, *flags, preexec_fn=set_caps)

    def report(self, roads, *flags):
        done = self.run_capped(roads, *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout), done.stderr

    def assert_refused(self, cause, roads, *flags):
        done = self.run_capped(roads, *flags)
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn(cause, done.stderr)

    def save(self, lines):
        features = [{"type": "Feature", "properties": {"name": name},
                     "geometry": {"type": "LineString", "coordinates": points}}
                    for name, points in lines]
        path = self.folder / "roads.geojson"
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path

    def test_a_far_too_coarse_scale_gets_advice(self):
        for scale in (1e6, 1e9):
            report, notices = self.report(TOWN, "--scale", scale, "--fit", "all")
            self.assertEqual(report["labels"], 0)
            self.assertIn("try --scale", notices)

    def test_a_far_too_detailed_scale_is_labelled_or_refused(self):
        report, _ = self.report(TOWN, "--scale", 20, "--repeat", 0.001)
        self.assertEqual(report["identified"], report["sections"])
        self.assert_refused("check --scale", TOWN, "--scale", 1, "--font-size", 0.1)

    def test_a_stray_coordinate_costs_only_its_line(self):
        lines = [(f"Street {i}", [[9.1, 45 + i / 1000], [9.11, 45 + i / 1000]]) for i in range(20)]
        for stray in ([0, 0], [-120, -60]):
            roads = self.save(lines + [("Stray Street", [[9.12, 45], [9.13, 45], stray])])
            report, notices = self.report(roads, "--preview", self.folder / "map.png")
            self.assertEqual(report["identified"], 20)
            self.assertIn("stray coordinate", notices)

    def test_a_heap_of_roads_is_refused(self):
        roads = self.save((f"Street {i}", [[9, 45 + i / 1e7], [9.05, 45.05 + i / 1e7]])
                          for i in range(3000))
        self.assert_refused("on top of each other", roads)


if __name__ == "__main__":
    unittest.main()

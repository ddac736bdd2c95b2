"""Calls run one way: between files, and between the layers of the architecture."""
import graphlib
import subprocess
import unittest

from tests.structure.units import units

# What each folder may call besides itself.
LAYERS = {
    "core/base": (),
    "core/packing": ("core/base",),
    "core/graph": ("core/base", "core/packing"),
    "core/geometry": ("core/base",),
    "core": (),
    "ogr_adapter": ("core",),
}


def calls():
    """For each source file, the files whose symbols it uses, with one such symbol."""
    sources = {str(made): source for source, _, made in units()}
    listing = subprocess.check_output(
        ["nm", "--extern-only", "--portability", "--print-file-name", *sources], text=True)
    homes, uses = {}, []
    for line in listing.splitlines():
        made, _, rest = line.rpartition(": ")
        symbol, kind = rest.split()[:2]
        if kind == "U":
            uses.append((sources[made], symbol))
        else:
            homes[symbol] = sources[made]
    graph = {}
    for source, symbol in uses:
        if symbol in homes:
            graph.setdefault(source, {})[homes[symbol]] = symbol
    return graph


class CallsTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.calls = calls()

    def test_no_files_call_each_other_in_a_circle(self):
        self.assertGreater(len(self.calls), 100)
        try:
            graphlib.TopologicalSorter(self.calls).prepare()
        except graphlib.CycleError as error:
            circle = error.args[1]
            self.fail("".join(f"\n{caller} uses {self.calls[caller][callee]} of {callee}"
                              for callee, caller in zip(circle, circle[1:])))

    def test_no_layer_calls_one_above_it(self):
        upwards = [f"{caller} uses {symbol} of {callee}"
                   for layer, below in LAYERS.items()
                   for caller, callees in self.calls.items() if caller.is_relative_to(layer)
                   for callee, symbol in callees.items()
                   if not any(map(callee.is_relative_to, (layer, *below)))]
        self.assertEqual(upwards, [])

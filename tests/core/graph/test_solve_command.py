"""`roadlabel solve`: graph files in, answers out."""
import json
import math
import random
import unittest

from tests.support import ROOT, SHARED, FolderTest, needs_shared, roadlabel

SOLVERS = ("auto", "tree", "tree-basic", "exact")


def edge(start, end, length, kind="section", road=0, **more):
    return {"from": start, "to": end, "length": length, "road": road, "kind": kind, **more}


def graph_of(label_length, *edges):
    return {"roads": [{"label_length": label_length}], "edges": list(edges)}


def path(label_length, *lengths):
    """Sections and junction edges by turns."""
    return graph_of(label_length, *(edge(i, i + 1, length, "junction" if i % 2 else "section")
                                    for i, length in enumerate(lengths)))


def run(graph, *options):
    text = graph if isinstance(graph, str) else json.dumps(graph)
    return roadlabel("solve", *options, "-", input=text)


class SolveTest(FolderTest):
    def solve(self, graph, *options):
        done = run(graph, *options)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return json.loads(done.stdout)

    def assert_path_labels(self, sections, label_length, *lengths):
        """Also checks that the labels are as long as they should be, in the file's numbers."""
        answer = self.solve(path(label_length, *lengths))
        self.assertEqual((answer["labelled"], answer["upper_bound"]), (sections, sections), lengths)
        for label in answer["labels"]:
            ends = sorted([(label["edges"][0], label["head"]), (label["edges"][-1], label["tail"])])
            (first, start), (last, end) = ends
            self.assertTrue(0 <= start <= lengths[first] and 0 <= end <= lengths[last])
            length = math.fsum([*lengths[first:last], -start, end])
            self.assertAlmostEqual(length / label_length, 1, delta=1e-9)


class Answers(SolveTest):
    def test_the_example_of_the_manual(self):
        manual = (ROOT / "docs" / "algorithm.md").read_text(encoding="utf-8")
        graph, answer = [block.split("```")[0] for block in manual.split("```json\n")[1:]]
        file = self.folder / "graph.json"
        file.write_text(graph)
        for solver in SOLVERS:
            self.assertEqual(roadlabel("solve", "--solver", solver, file).stdout, answer)

    def test_an_empty_graph(self):
        answer = self.solve({"roads": [], "edges": []})
        self.assertEqual([answer[k] for k in ("labelled", "labels", "share_optimal")], [0, [], 1])

    def test_the_bound_is_on_the_weight(self):
        graph = graph_of(6, edge(0, 1, 3, weight=0.1), edge(1, 2, 1, "junction"),
                         edge(2, 3, 3, weight=0.2), edge(4, 5, 9, weight=0))
        answer = self.solve(graph)
        self.assertEqual([answer[k] for k in ("labelled", "weight", "upper_bound")], [2, 0.3, 0.3])

    def test_weights_of_any_size(self):
        for weights in ((math.pi, math.e), (1e300, 1e-300), (1e-300, 3e-300), (2**60, 1)):
            graph = graph_of(1, edge(0, 1, 1, weight=weights[0]), edge(2, 3, 1, weight=weights[1]))
            answer = self.solve(graph)
            self.assertEqual(answer["labelled"], 2)
            self.assertAlmostEqual(answer["weight"] / sum(weights), 1, delta=1e-12)

    def test_huge_vertex_numbers_stay_apart(self):
        big = 2**63 - 1
        graph = graph_of(5, edge(0, big, 2), edge(big, big - 1, 1, "junction"), edge(big - 1, 7, 2))
        self.assertEqual(self.solve(graph)["labelled"], 2)

    def test_other_keys_and_a_byte_order_mark_are_skipped(self):
        graph = {"edges": [edge(0.0, 1, 2, shape={"length": [-1, {"kind": None}]})],
                 "about": {"roads": 3, "edges": [{"from": True}]},
                 "roads": [{"label_length": 2, "name": "Rue d'Été", "length": "long"}]}
        self.assertEqual(self.solve("\ufeff" + json.dumps(graph))["labelled"], 1)

    def test_a_label_on_a_ring_must_not_close(self):
        for label_length, sections in ((6, 1), (7, 0)):
            ring = graph_of(label_length, edge(0, 1, 5), edge(1, 0, 2, "junction"))
            answer = self.solve(ring, "--solver=exact", "--time-limit", 60)
            self.assertEqual((answer["labelled"], answer["upper_bound"]), (sections, sections))

    def test_parallel_junction_edges_offer_both_lengths(self):
        for label_length in (3, 7):
            graph = graph_of(label_length, edge(0, 1, 0.25), edge(1, 2, 1, "junction"),
                             edge(2, 3, 1, "junction"), edge(2, 3, 5, "junction"),
                             edge(3, 4, 1, "junction"), edge(4, 5, 0.25))
            self.assertEqual(self.solve(graph)["labelled"], 2)

    @needs_shared
    def test_a_real_city(self):
        graph = (SHARED / "graphs" / "kirov.json").read_text()
        optimum = 2675  # by a MILP
        self.assertEqual(self.solve(graph, "--solver", "exact")["labelled"], optimum)
        answer = self.solve(graph, "--solver", "tree", "--threads", 2)
        self.assertTrue(0.99 * optimum < answer["labelled"] <= optimum <= answer["upper_bound"])


class Lengths(SolveTest):
    def test_a_label_that_just_fits(self):
        self.assert_path_labels(2, 0.6, 0.1, 0.2, 0.3)
        self.assert_path_labels(2, 0.1 + 0.2 + 0.3, 0.1, 0.2, 0.3)
        self.assert_path_labels(2, 1, 1 / 3, 1 / 3, 1 / 3)
        self.assert_path_labels(2, 1, 5 / 17, 5 / 17, 7 / 17)
        self.assert_path_labels(2, 10**15 - 1, 5 * 10**14, 1, 5 * 10**14 - 2)

    def test_a_label_that_just_fails_to_fit(self):
        self.assert_path_labels(0, 0.600000001, 0.1, 0.2, 0.3)
        self.assert_path_labels(0, math.pi + 1e-9, 1, math.pi - 2, 1)
        self.assert_path_labels(0, 10**15, 5 * 10**14, 1, 5 * 10**14 - 2)

    def test_exact_fits_of_arbitrary_numbers_at_any_scale(self):
        generator = random.Random(1)
        for scale in (1e-305, 1e-9, 1, 1e7, 1e300):
            for _ in range(2):
                lengths = [generator.uniform(1, 2) * scale for _ in range(7)]
                self.assert_path_labels(4, sum(lengths), *lengths)
                ends = [sum(lengths[1:-1]) * 1e-3]
                self.assert_path_labels(4, sum(lengths[1:-1]), *ends, *lengths[1:-1], *ends)

    def test_lengths_far_apart_in_size(self):
        self.assert_path_labels(1, 1, 1e300)
        self.assert_path_labels(2, 1, 0.5, 1e-300, 1e300)
        self.assert_path_labels(2, math.pi, 1e5, 1, 1e-12)
        self.assert_path_labels(0, 1, 0.5, 1e300, 0.5)

    def test_a_label_is_centred_on_a_very_long_section(self):
        label = self.solve(path(math.pi, 1e5))["labels"][0]
        self.assertAlmostEqual(label["head"] + label["tail"], 1e5)


class Refusals(SolveTest):
    def assert_refused(self, graph, *words):
        done = run(graph)
        self.assertEqual((done.returncode, done.stdout), (1, ""), graph)
        for word in words:
            self.assertIn(word, done.stderr)

    def test_a_bad_value_names_its_edge(self):
        faults = {"from": (-1, 1.5, "0", 2**63), "to": (None, [1]), "road": (1, -1, 2**40),
                  "length": (0, -2, "3", math.nan, math.inf), "kind": ("Section", 1),
                  "weight": (-1, True)}
        for key, values in faults.items():
            for value in values:
                graph = graph_of(5, edge(0, 1, 1), {**edge(2, 3, 1), key: value})
                is_json = not isinstance(value, float) or math.isfinite(value)
                self.assert_refused(graph, "edge 1: ", key if is_json else "not valid JSON")

    def test_a_missing_or_repeated_key_names_its_edge(self):
        for key in edge(0, 1, 1):
            item = {k: v for k, v in edge(0, 1, 1).items() if k != key}
            self.assert_refused(graph_of(5, item), f'edge 0: "{key}" is missing')
        self.assert_refused('{"edges": [{"to": 1, "to": 2}]}', 'edge 0: "to" is given twice')
        self.assert_refused('{"edges": [{"length": 1e999}]}', "edge 0: ", "finite")

    def test_a_vertex_that_breaks_the_model_names_its_edges(self):
        touching = graph_of(5, edge(0, 1, 1), edge(1, 2, 1))
        self.assert_refused(touching, "edge 1: two sections", "edge 0")
        fork = [edge(0, 1, 1), edge(1, 2, 1, "junction"), edge(1, 3, 1, "junction")]
        for edges in (fork, fork[::-1]):
            self.assert_refused(graph_of(5, *edges), "edge 2: ", "one junction edge")

    def test_a_file_that_is_no_graph(self):
        self.assert_refused(graph_of(0), "road 0: ", "label_length")
        self.assert_refused({"roads": []}, '"edges" is missing')
        self.assert_refused({"roads": {}, "edges": []}, '"roads" must be a list')
        self.assert_refused({"roads": [], "edges": [3]}, "edge 0: ", "object")
        self.assert_refused("[]", "a graph is an object")
        for text in ("", "{", '{"roads": [], "edges": []} x', '{"a": ' + "[" * 100000):
            self.assert_refused(text, "not valid JSON")

    def test_a_file_that_cannot_be_read(self):
        for file in (self.folder / "absent.json", self.folder):
            done = roadlabel("solve", file)
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"{file}: cannot", done.stderr)

    def test_wrong_usage(self):
        for words in ([], ["a", "b"], ["--solver", "best", "a"], ["--effort", "-1", "a"],
                      ["--threads", "1.5", "a"], ["a", "--time-limit"], ["--scale", "1", "a"]):
            done = roadlabel("solve", *words)
            self.assertEqual((done.returncode, done.stdout), (2, ""), words)
        self.assertIn("--time-limit", roadlabel("solve", "--help").stdout)


if __name__ == "__main__":
    unittest.main()

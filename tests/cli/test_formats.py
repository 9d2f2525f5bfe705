"""The table, CSV and the plot say what the JSON says, file names stay text, and claims are read as meant."""
import csv
import io
import os
import re
from fractions import Fraction
from xml.etree import ElementTree

from support import DATA, DOUBLE, MARKOV, ROTATION, ProgramTest, bounds, records

SVG = "{http://www.w3.org/2000/svg}"


def read_interval(cell):
    if match := re.fullmatch(r"(?:(\S+) \+ )?\[(\S+), (\S+)\]", cell):
        return [Fraction(match[1] or 0) + Fraction(match[k]) for k in (2, 3)]
    if match := re.fullmatch(r"(\S+)\[(\d+),(\d+)\](\S*)", cell):
        return [Fraction(match[1] + match[k] + match[4]) for k in (2, 3)]
    return [Fraction(cell)] * 2


def table_rows(text):
    return [re.split(r"  +", line.strip()) for line in text.split("\n") if re.match(r" +\d", line)]


def csv_rows(text):
    rows = list(csv.DictReader(io.StringIO(text), strict=True))
    assert all(None not in row and None not in row.values() for row in rows), "a row differs from the header"
    return rows


class Table(ProgramTest):
    def test_it_shows_exactly_the_rectangles(self):
        tiny = self.write("tiny.mtx", [["1e-200", "2e-200"], ["3e-200", "4e-200"]])
        for name in (tiny, self.write("a.mtx", ROTATION[0]), *sorted(DATA.glob("*.mtx"))):
            boxes = self.answer(name, status=(0, 1))["eigenvalues"]
            text = self.verify(name, status=(0, 1)).stdout
            for cells, box in zip(table_rows(text), boxes, strict=True):
                if "imaginary part" not in text:
                    cells.insert(2, "0")
                self.assertEqual(read_interval(cells[1]) + read_interval(cells[2]), bounds(box))
                self.assertEqual(cells[3:5], [str(box["count"]), box["method"]])

    def test_it_has_a_heading_multiplicities_and_a_summary(self):
        text = self.verify(self.write("a.mtx", DOUBLE[0])).stdout
        self.assertTrue(text.startswith("a.mtx: 3 x 3, real symmetric, exact entries\n"))
        self.assertEqual([(row[0], row[2]) for row in table_rows(text)], [("1-2", "2"), ("3", "1")])
        self.assertTrue(text.endswith("\nverified: 3 eigenvalues in 2 enclosures, all tight to 15 digits\n"))

    def test_it_shows_exactly_the_vectors(self):
        arguments = [self.write("a.mtx", MARKOV[0]), "--vectors"]
        entries = [entry for box in self.answer(*arguments)["eigenvalues"] for entry in box["vectors"][0]]
        rows = table_rows(self.verify(*arguments).stdout)[3:]
        self.assertEqual([read_interval(row[1]) for row in rows], [bounds(entry)[:2] for entry in entries])
        self.assertEqual(sum(row[-1] == "pivot" for row in rows), 3)


class Csv(ProgramTest):
    def test_it_has_the_bounds_of_the_json(self):
        arguments = [self.write("a.mtx", ROTATION[0]), "--vectors"]
        record, expected = self.answer(*arguments), []
        for i, box in enumerate(record["eigenvalues"], 1):
            expected.append(["eigenvalue", *box["re"], *box["im"], "1", str(i), "", "", record["sha256"]])
            expected += [["vector", *entry["re"], *entry["im"], "", str(i), str(row), str(box["pivots"][0]), ""]
                         for row, entry in enumerate(box["vectors"][0], 1)]
        keys = "kind re_lo re_hi im_lo im_hi count rectangle row pivot sha256".split()
        rows = csv_rows(self.verify(*arguments, "--format", "csv").stdout)
        self.assertEqual([[row[key] for key in keys] for row in rows], expected)

    def test_an_error_has_a_row(self):
        (row,) = csv_rows(self.verify("none.mtx", "--format", "csv", status=2).stdout)
        self.assertEqual((row["status"], row["kind"], row["re_lo"]), ("error", "error", ""))
        self.assertIn("No such file", row["note"])


class Plot(ProgramTest):
    def panels(self, *arguments, **how):
        self.verify("--plot", "p.svg", *arguments, **how)
        return ElementTree.parse(self.folder / "p.svg").findall(f"{SVG}g[@class='panel']")

    def markers(self, panel):
        paths = (re.match(r"M(\S+) ([\d.]+)m", path.get("d", "")) for path in panel.find(f"{SVG}g[@class='tight']"))
        return [(float(match[1]), float(match[2])) for match in paths if match]

    def tick(self, panel, label):
        return next(float(text.get("x")) for text in panel.iter(f"{SVG}text") if "".join(text.itertext()) == label)

    def test_a_real_spectrum_lies_on_a_line_with_its_multiplicities(self):
        (panel,) = self.panels(self.write("a.mtx", DOUBLE[0]))
        (left, high), (right, low) = self.markers(panel)
        self.assertEqual((left, right), (self.tick(panel, "1.0"), self.tick(panel, "4.0")))
        self.assertLess(high, low)
        self.assertIn("×2", list(panel.itertext()))

    def test_the_plane_has_equal_scales(self):
        (panel,) = self.panels(self.write("a.mtx", ROTATION[0]))
        below, above, real = self.markers(panel)
        self.assertAlmostEqual((below[1] - above[1]) / (real[0] - below[0]), 4 / 6, places=3)
        self.assertIn("Im λ", list(panel.itertext()))

    def test_many_magnitudes_get_a_logarithmic_axis(self):
        (panel,) = self.panels(self.write("a.mtx", [[1, 0, 0], [0, 1000, 0], [0, 0, 10 ** 6]]))
        first, middle, last = (x for x, _ in self.markers(panel))
        self.assertAlmostEqual(middle - first, last - middle, places=1)
        self.assertEqual(middle, self.tick(panel, "103"))

    def test_extreme_spectra_are_drawn_each_in_its_panel(self):
        matrices = [[[0]], [[-3]], [["1e300", 0], [0, "-1e300"]], [[0, "1e-300"], ["-1e-300", 0]]]
        names = [self.write(f"m{k}.mtx", rows) for k, rows in enumerate(matrices)]
        panels = self.panels(*names, "none.mtx", status=2)
        self.assertEqual([len(self.markers(panel)) for panel in panels], [1, 1, 2, 2])
        self.assertNotRegex(self.read("p.svg"), "nan|inf")

    def test_names_stay_text_everywhere(self):
        for name, text in [('=1+2,"x";.mtx', None), ("-2\n@y.mtx", None), ("<a>&é\\.mtx", None),
                           ("\x1b[2J\u009b\u202e\r.mtx", None), (os.fsdecode(b"caf\xe9\xc0\x80"), r"caf\xE9\xC0\x80")]:
            with self.subTest(ascii(name)):
                self.write(name, [[2]])
                self.assertEqual(self.answer("--", name)["input"], text or name)
                visible = (text or name).translate({0x1b: r"\x1B", 0x9b: r"\u009B", 0x202e: r"\u202E", 13: r"\x0D"})
                row, failed = csv_rows(self.verify("--format=csv", "--", name, name + "?", status=2).stdout)
                self.assertEqual(row["input"], ("'" if name[0] in "=-" else "") + visible)
                self.assertNotIn(failed["note"][0], "=-")
                visible = visible.replace("\n", r"\x0A")
                self.assertTrue(self.verify("--", name).stdout.startswith(visible + ": 1 x 1"))
                self.assertIn(visible + "?: cannot open", self.verify("--", name + "?", status=2).stderr)
                self.assertEqual(self.panels("--", name)[0].find(f"{SVG}text").text, visible)


class Claims(ProgramTest):
    """The path of three nodes has the eigenvalues 0, 1 and 3."""

    def judge(self, values, *arguments, status=0):
        files = [self.write("a.mtx", [[1, -1, 0], [-1, 2, -1], [0, -1, 1]]), "--values", self.write("w.csv", values)]
        (record,) = records(self.run_program("check", *files, "--format", "json", *arguments, status=status).stdout)
        return record

    def test_numbers_above_and_beside_the_values_are_not_claims(self):
        for text, warning in [("0\n1.0\n3.0\n", "line 1"), ("0\n1.000e+00\n3.000e+00\n", "line 1"),
                              ("0,1\n1.0,3.0\n", "line 1"), ("0,1\n1.0,0.0\n3.0,0.0\n", "line 1"),
                              (",0\n0,1.0\n1,3.0\n", "line 1"), ("1 1.0\n2 3.0\n", "row numbers"),
                              ("Mode No.;Eigenvalue\n2;1\n3;3\n", ""), ("k,re,im\n7,1,0\n4,3,0\n", ""),
                              ("Unnamed: 0,w\n0,1\n1,3\n", ""), ("Results of a run\n0\n1.0\n3.0\n", "line 2")]:
            with self.subTest(text):
                record = self.judge(text)
                self.assertEqual([(float(claim["value"]["re"]), float(claim["value"]["im"]))
                                  for claim in record["claims"]], [(1, 0), (3, 0)])
                self.assertIn(warning, "".join(record.get("warnings", [])))

    def test_a_header_does_not_fill_in_for_a_missed_zero(self):
        self.judge("0\n1.0\n3.0\n", "--expect", "smallest", status=1)
        self.assertIn("line 1: the first number, 0, is ambiguous",
                      self.judge("0\n0.9999999999999998\n3.0000000000000004\n", status=2)["error"])

    def test_values_that_count_up_stay_values(self):
        for text in ("0\n1\n3\n", "0.0\n1.0\n3.0\n", "re,im\n0,0.0\n1,0.0\n", "0 0\n1 0\n"):
            with self.subTest(text):
                record = self.judge(text, "--expect", "smallest")
                self.assertEqual([float(claim["value"]["re"]) for claim in record["claims"][:2]], [0, 1])

    def test_a_doubtful_second_column_is_named(self):
        self.assertIn("'frequency'", self.judge("mode,eigenvalue,frequency\n1,1.0,0.16\n", status=2)["error"])
        self.assertIn("'mode'", self.judge("eigenvalue,mode\n1.0,1\n3.0,2\n", status=2)["error"])
        self.assertIn("line 2 is read as values", self.judge("w\n0\n1.0\n3.0\n")["warnings"][0])
        self.assertIn("like row numbers", self.judge("1 0\n2 1\n3 3\n", status=1)["warnings"][0])

    def test_vectors_may_be_numbered(self):
        for text in ("0,1\n1.0,1.0\n0.0,-2.0\n-1.0,1.0\n", "node,mode 1,mode 2\n1,1,1\n2,0,-2\n3,-1,1\n"):
            with self.subTest(text):
                self.judge("1\n3\n", "--vectors", self.write("v.csv", text))

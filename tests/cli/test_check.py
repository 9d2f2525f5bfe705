"""`eigenproof check`: the files that solvers write, and the reports."""
import csv
import io
import json
from fractions import Fraction
from xml.etree import ElementTree

from support import DOUBLE, MARKOV, ROTATION, ProgramTest, holds, market

# The eigenvectors of ROTATION for 1 + 2i, 1 - 2i and 7, and of DOUBLE for 1, 1 and 4.
PACKED = [[1, 0, 0], [0, -1, 1], [0, 0, 2]]
ORTHOGONAL = [[1, 1, 1], [-1, 1, 1], [0, -2, 1]]


def lines(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


class CheckTest(ProgramTest):
    def check(self, matrix, values, *arguments, vectors=None, **how):
        files = [self.write("a.mtx", matrix[0]), "--values", self.write("w.txt", values)]
        if vectors is not None:
            files += ["--vectors", self.write("v.txt", vectors)]
        return self.run_program("check", *files, *arguments, **how)

    def record(self, *arguments, **how):
        return json.loads(self.check(*arguments, "--format", "json", **how).stdout)


class Files(CheckTest):
    def test_each_spelling_of_values(self):
        for text in ["1 2\n1 -2\n7 0\n", "1,2\n1,-2\n7,0\n", " (1+2j)\n (1-2j)\n (7+0j)\n", "1+2i\n1-2i\n7\n",
                     "1.0000 + 2.0000i\n1.0000 - 2.0000i\n7.0000 + 0.0000i\n", "1 + 2im\n1 - 2im\n7 + 0im\n",
                     "(1.0D0,2.0D0)\n(1.0D0,-2.0D0)\n(7.0D0,0.0D0)\n", "1+2i 1-2i 7\n",
                     "1+2i 0 0\n0 1-2i 0\n0 0 7\n",
                     "%%MatrixMarket matrix array complex general\n3 1\n1 2\n1 -2\n7 0\n",
                     "%%MatrixMarket vector array complex general\n3\n1 2\n1 -2\n7 0\n",
                     "%%MatrixMarket matrix coordinate complex general\n3 3 3\n1 1 1 2\n2 2 1 -2\n3 3 7 0\n"]:
            with self.subTest(text):
                record = self.record(ROTATION, text)
                self.assertEqual((record["status"], record["expect"], record["missed"]), ("pass", "all", []))
                for claim, value in zip(record["claims"], [(1, 2), (1, -2), 7]):
                    self.assertTrue(holds(claim["eigenvalue"], value))

    def test_packed_and_complex_vectors(self):
        for vectors in [lines(PACKED), market(PACKED), "1 1 0\n-1i 1i 1\n0 0 2\n"]:
            with self.subTest(vectors):
                for claim in self.record(ROTATION, "1 2\n1 -2\n7 0\n", vectors=vectors)["claims"]:
                    self.assertLess(float(claim["angle"][1]), 1e-14)
                    self.assertLess(float(claim["backward_error"][1]), 1e-25)
        self.check(ROTATION, "1 -2\n1 2\n7 0\n", vectors=lines(PACKED), status=1)

    def test_one_vector_in_any_shape(self):
        for values, vectors in [("7\n", "0\n1\n2\n"), ("7\n", "0 1 2\n"), ("1 2\n", "1 0\n0 -1\n0 0\n")]:
            self.assertEqual(self.record(ROTATION, values, vectors=vectors)["status"], "pass")

    def test_two_numbers_on_a_line(self):
        record = self.record(DOUBLE, "1 4\n")
        self.assertEqual(len(record["claims"]), 2)
        self.assertIn("--values-as pairs", record["warnings"][0])
        self.assertEqual(len(self.record(DOUBLE, "4 0\n")["claims"]), 1)
        self.assertEqual(len(self.record(DOUBLE, "1 4\n", "--values-as", "pairs", status=1)["claims"]), 1)
        self.assertEqual(len(self.record(DOUBLE, "1 0\n0 4\n")["claims"]), 2)

    def test_shapes_that_do_not_fit(self):
        for values, vectors, words in [("1\n1\n4\n4\n", None, "4 values; expected at most 3"),
                                       (lines(ORTHOGONAL), None, "not diagonal"),
                                       ("1\n4\n", lines(ORTHOGONAL), "3 x 3 array; expected 3 x 2"),
                                       ("1\n4\n", "1 -1 0\n1 1 1\n", "the transposed file would pass"),
                                       ("one\n", None, "w.txt")]:
            record = self.record(DOUBLE, values, vectors=vectors, status=2)
            self.assertEqual(record["status"], "error")
            self.assertIn(words, record["error"])
        self.check(DOUBLE, "1\n4\n", "--transposed", vectors="1 -1 0\n1 1 1\n")

    def test_rows_taken_for_columns(self):
        rows = lines(zip(*ORTHOGONAL))
        record = self.record(DOUBLE, "1\n1\n4\n", vectors=rows, status=1)
        self.assertEqual(record["hints"], ["transposed"])
        self.check(DOUBLE, "1\n1\n4\n", "--transposed", vectors=rows)

    def test_entries_are_what_the_solver_saw(self):
        tenth = ([["0.1"]], None)
        self.check(tenth, "0.1\n", "--rtol", "1e-30", "--atol", "0")
        (claim,) = self.record(tenth, "0.1\n", "--rtol", "1e-30", "--atol", "0", "--entries", "exact", vectors="1\n",
                               status=1)["claims"]
        error = Fraction(0.1) - Fraction(1, 10)
        for key, exact in [("error", error), ("backward_error", 10 * error)]:
            self.assertTrue(Fraction(claim[key][0]) <= exact <= Fraction(claim[key][1]) < 100 * exact, claim)

    def test_sparse_complex_entries_that_no_double_holds(self):
        entries = "".join(f"{k} {k} {k}.1e-290 0.3e-290\n" for k in range(1, 41))
        self.write("a.mtx", f"%%MatrixMarket matrix coordinate complex general\n40 40 40\n{entries}")
        run = self.run_program("check", "a.mtx", "--values", self.write("w.txt", "2.1e-290+0.3e-290i\n"), "--vectors",
                               self.write("v.txt", "0\n1i\n" + "0\n" * 38), "--entries", "exact", "--format", "json")
        scale = Fraction(1, 10 ** 291)
        square = (Fraction(2.1e-290) - 21 * scale) ** 2 + (Fraction(0.3e-290) - 3 * scale) ** 2
        low, high = map(Fraction, json.loads(run.stdout)["claims"][0]["backward_error"])
        self.assertTrue(low ** 2 <= square / ((401 ** 2 + 9) * scale ** 2) <= high ** 2 <= 2 * low ** 2)

    def test_a_pencil(self):
        mass = self.write("b.mtx", [[2, 0, 0], [0, 2, 0], [0, 0, 2]])
        self.check(DOUBLE, "0.5\n0.5\n2\n", "--mass", mass, vectors=lines(ORTHOGONAL))
        self.check(DOUBLE, "1\n1\n4\n", "--mass", mass, status=1)

    def test_a_singular_mass(self):
        # The eigenvalues are -1, 3, and two infinite ones in one Jordan block.
        saddle = ([[-1, 0, 1, 0], [0, 3, 1, 0], [1, 1, 5, 1], [0, 0, 1, 0]],)
        mass = self.write("b.mtx", [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 0]])
        for values, expect, status in [("-1 3 inf inf", "all", "pass"), ("-1 3 1e300 inf", "all", "pass"),
                                       ("-1 3 1e6 inf", "all", "fail"), ("-1 inf inf inf", "all", "fail"),
                                       ("-1", "smallest", "pass"), ("3", "smallest", "fail"),
                                       ("3", "largest", "pass"), ("-1", "largest", "fail")]:
            record = self.record(saddle, values.replace(" ", "\n") + "\n", "--mass", mass, "--expect", expect,
                                 status=int(status != "pass"))
            self.assertEqual(record["status"], status, (values, expect))

    def test_infinite_values_pass_at_any_scale(self):
        mass = self.write("b.mtx", [["1e-150", "1e-150"], ["1e-150", "1e-150"]])
        self.check(([["2e150", 0], [0, "2e150"]],), "1e300\ninf\n", "--mass", mass)

    def test_an_infinite_value_is_not_failed_by_part_of_the_spectrum(self):
        n, banner = 2002, "%%MatrixMarket matrix coordinate real symmetric\n"
        a = [(k, k, 2) for k in range(1, n + 1)] + [(k + 1, k, -1) for k in range(1, n)]
        b = [(k, k, 1) for k in range(1, n, 2)]
        for name, entries in (("a.mtx", a), ("b.mtx", b)):
            self.write(name, banner + lines([(n, n, len(entries)), *entries]))
        run = self.run_program("check", "a.mtx", "--mass", "b.mtx", "--values", self.write("w.txt", "inf\n"),
                               "--expect", "smallest", "--format", "json", status=1)
        record = json.loads(run.stdout)
        self.assertNotEqual(record["claims"][0]["verdict"], "fail")
        self.assertEqual((record["status"], len(record["missed"])), ("fail", 1))


class Reports(CheckTest):
    FAULTY = "nan\n0.6000001\n1\n"

    def test_json(self):
        record = self.record(MARKOV, self.FAULTY, "--entries", "exact", status=1)
        self.assertEqual([record[key] for key in ["schema", "input", "status", "n"]], [1, "a.mtx", "fail", 3])
        self.assertEqual([claim["verdict"] for claim in record["claims"]], ["fail", "fail", "pass"])
        self.assertIn("NaN", record["claims"][0]["reason"])
        far = record["claims"][1]
        low, high = map(Fraction, far["error"])
        self.assertTrue(low <= Fraction(0.6000001) - Fraction(3, 5) <= high <= low + Fraction(1, 10 ** 15))
        self.assertEqual((far["digits"], far["faults"]), (6, ["too-far"]))
        self.assertLess(far["condition"], 10)
        self.assertEqual([holds(box, value) for box, value in zip(record["missed"], MARKOV[1])], [True, True])

    def test_table_leads_with_the_verdict_and_the_worst(self):
        shown = self.check(MARKOV, "1\n0.6000001\n0.51\n", status=1).stdout.split("\n")
        self.assertEqual(shown[0], "fail: 1 of 3 claims passed, 2 failed; 2 eigenvalues missed")
        self.assertEqual([line.split()[:2] for line in shown[3:6]], [["3", "fail"], ["2", "fail"], ["1", "pass"]])
        self.assertIn("fewest correct digits: 1, in claim 3", shown)

    def test_table_of_many_claims(self):
        diagonal = ([[i + 1 if i == j else 0 for j in range(12)] for i in range(12)], None)
        values = lines([k + 1] for k in range(12))
        self.assertIn("and 2 more", self.check(diagonal, values).stdout)
        self.assertEqual(self.check(diagonal, values, "--all").stdout.count(" pass "), 12)

    def test_csv(self):
        text = self.check(MARKOV, self.FAULTY, "--format", "csv", status=1).stdout
        self.assertEqual(len({len(row) for row in csv.reader(io.StringIO(text))}), 1)
        rows = list(csv.DictReader(io.StringIO(text)))
        self.assertEqual([(row["kind"], row["faults"]) for row in rows],
                         [("claim", "not-finite"), ("claim", "too-far"), ("claim", ""), ("missed", ""), ("missed", "")])
        self.assertAlmostEqual(float(rows[1]["error_hi"]), 1e-7, 14)
        (row,) = csv.DictReader(io.StringIO(self.check(MARKOV, "x\n", "--format", "csv", status=2).stdout))
        self.assertEqual((row["kind"], row["note"][:5]), ("error", "w.txt"))

    def test_plot_and_output(self):
        run = self.check(MARKOV, self.FAULTY, "--plot", "p.svg", "--output", "r.txt", status=1)
        self.assertEqual((run.stdout, self.read("r.txt")[:5]), ("", "fail:"))
        groups = {group.get("class"): len(group) for group in ElementTree.fromstring(self.read("p.svg")).iter()}
        self.assertEqual([groups[kind] for kind in ["missed", "passed", "failed"]], [2, 1, 1])


class Candour(CheckTest):
    STIFF = ([[1, 0, 0], [0, 2, 0], [0, 0, 10 ** 20]], None)

    def test_passes_without_digits_are_counted_in_every_format(self):
        values = "0\n2\n1e20\n"
        self.assertEqual(self.check(self.STIFF, values).stdout.split("\n")[0],
                         "pass: 3 of 3 claims passed, 1 with no correct digit")
        record = self.record(self.STIFF, values)
        self.assertEqual((record["judged"], record["without_digits"]), (3, 1))
        rows = csv.DictReader(io.StringIO(self.check(self.STIFF, values, "--format", "csv").stdout))
        self.assertEqual({(row["judged"], row["without_digits"]) for row in rows}, {("3", "1")})

    def test_part_of_the_spectrum_is_called_so(self):
        self.assertEqual(self.check(DOUBLE, "4\n").stdout.split("\n")[0],
                         "pass: 1 of 1 claim passed; only 1 of 3 eigenvalues judged")
        record = self.record(DOUBLE, "4\n")
        self.assertEqual((record["judged"], record["without_digits"]), (1, 0))

    def test_only_tolerances_that_were_applied_are_printed(self):
        files = (ROTATION, "1 2\n1 -2\n7 0\n")
        self.assertNotIn("otol", self.check(*files, vectors=lines(PACKED)).stdout)
        self.assertEqual(self.record(*files, vectors=lines(PACKED))["otol"], "inf")
        self.assertIn("otol 0.01", self.check(*files, "--otol", "0.01", vectors=lines(PACKED), status=1).stdout)
        self.assertIn("otol was not applied", self.record(*files, "--otol", "0.01")["note"])

    def test_single_precision_is_suggested(self):
        record = self.record(DOUBLE, f"{4 + 2 ** -21!r}\n", status=1)
        self.assertEqual(record["hints"], ["single-precision"])
        self.assertIn("--precision single", record["note"])
        for value in ("4.0000001\n", "4.5\n"):
            self.assertNotIn("hints", self.record(DOUBLE, value, status=1))


class Usage(CheckTest):
    def test_expectations(self):
        self.check(ROTATION, "1-2i\n", "--shift", "-3i")
        self.check(ROTATION, "1+2i\n", "--expect", "nearest", "--shift", "1-3i", status=1)
        self.check(ROTATION, "7\n", "--expect", "largest-magnitude")
        self.assertEqual(self.record(DOUBLE, "4\n", "--expect", "smallest", status=1)["hints"], ["other-end"])
        self.check(DOUBLE, "4.000001\n", "--precision", "single")
        self.check(DOUBLE, "4.000001\n", status=1)

    def test_mistakes(self):
        for arguments, words in [(["--rtol", "-1"], "--rtol must be"), (["--atol", "x"], "--atol takes"),
                                 (["--expect", "nearest"], "--shift"), (["--shift", "nan"], "finite"),
                                 (["--output", "w.txt"], "overwrite"), (["b.mtx"], "one matrix"),
                                 (["--transposed"], "--vectors"), (["--mass", "none.mtx"], "none.mtx")]:
            self.assertIn(words, self.check(DOUBLE, "4\n", *arguments, status=2).stderr)
        self.assertIn("--values", self.run_program("check", "a.mtx", status=2).stderr)
        self.assertIn("--expect", self.run_program("check", "--help").stdout)

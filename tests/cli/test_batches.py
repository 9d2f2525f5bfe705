"""Folders, jobs, shards, output files, interrupts and resuming."""
import hashlib
import json
import os
import pty
import resource
import shutil
import signal
import unittest
from pathlib import Path

from support import DATA, MARKOV, ProgramTest, market, records, shifted

TO_REPORT = ["--format", "json", "--output", "r.json"]


def inputs_of(found):
    return [record["input"] for record in found]


class Batches(ProgramTest):
    def test_results_keep_their_order_and_a_bad_file_costs_one_row(self):
        names = self.write_several(40)
        self.write(names[7], "nonsense")
        for jobs in (1, 2, 1000):
            found = self.answers("in", "--jobs", jobs, status=2)
            self.assertEqual(inputs_of(found), names)
            self.assertEqual(found[7]["status"], "error")
            for k in set(range(40)) - {7}:
                self.assert_spectrum(found[k], [k + 1, k + 3])
        self.assertTrue(self.verify("in", status=2).stdout.endswith("\n40 inputs: 39 verified, 0 wide, 1 error\n"))

    def test_a_folder_gives_every_file_that_may_be_a_matrix(self):
        for name in ("z", "sub/b.MTX", "a.dat", ".hidden.mtx", ".git/x", "a.ref.json", "README", "a.mtx~", "r.csv"):
            self.write("in/" + name, shifted(3))
        os.symlink("..", self.folder / "in/sub/loop")
        os.symlink("gone", self.folder / "in/broken.mtx")
        self.pipe("in/pipe")
        self.verify("in/", "--format", "json", "--output", "in/r.csv", status=2)
        self.assertEqual([(record["input"], record["status"]) for record in records(self.read("in/r.csv"))],
                         [("in/a.dat", "verified"), ("in/broken.mtx", "error"), ("in/sub/b.MTX", "verified"),
                          ("in/z", "verified")])

    def test_an_empty_folder_is_an_error(self):
        self.assertIn("no matrix", self.answer(".", status=2)["error"])

    def test_shards_concatenate(self):
        self.write_several(7)
        whole = self.verify("in", "--format=csv").stdout
        for shards in (3, 9):
            pieces = [self.verify("in", "--format=csv", f"--shard={i + 1}/{shards}").stdout for i in range(shards)]
            self.assertEqual("".join(pieces), whole)
        self.assertEqual([len(self.answers("in", "--shard", f"{i}/3")) for i in (1, 2, 3)], [3, 2, 2])

    def test_each_result_is_flushed_when_it_is_ready(self):
        process = self.start(self.write("a.mtx", MARKOV[0]), self.pipe("slow"), "--format=json")
        self.assert_spectrum(json.loads(process.stdout.readline()), MARKOV[1])
        self.write("slow", shifted(3))
        self.assert_spectrum(json.loads(process.stdout.readline()), [2, 4])
        self.assertEqual((process.wait(), process.stderr.read()), (0, ""))

    def test_a_terminal_sees_progress_and_a_summary_unless_quiet(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.verify(*self.write_several(3), "--quiet", *TO_REPORT, stderr=terminal)
        self.start(self.write("a.mtx", MARKOV[0]), self.pipe("slow"), *TO_REPORT, stderr=terminal)
        shown = b""
        while b"slow: reading (2 of 2" not in shown:
            shown += os.read(screen, 1000)
        self.write("slow", shifted(3))
        while b"2 inputs: 2 verified" not in shown:
            shown += os.read(screen, 1000)
        self.assertNotIn(b"3 inputs", shown)

    @unittest.skipIf(os.environ.get("SANITIZED") == "true", "a sanitizer maps terabytes")
    def test_a_memory_limit_gives_an_answer_or_a_figure_and_never_a_hang(self):
        self.write("huge.mtx", "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 1 1\n")
        statuses = []
        for mebibytes in (160, 220, 280, 340, 400, 2000):
            limit = (mebibytes << 20,) * 2
            huge, small = self.answers("huge.mtx", DATA / "grcar.mtx", "--jobs=2", status=2,
                                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit))
            self.assertIn("1000000000", huge["error"])
            statuses.append(small["status"])
            if small["status"] != "verified":
                self.assertRegex(small["error"], r"needs about \d+ MiB")
        self.assertEqual(statuses[-3:], ["verified"] * 3)


class OutputFiles(ProgramTest):
    def test_a_report_replaces_the_file_behind_a_link_and_keeps_its_mode(self):
        self.write("old", "earlier")
        os.chmod(self.folder / "old", 0o640)
        os.symlink("old", self.folder / "r.json")
        self.assertEqual(self.verify(DATA / "markov.mtx", *TO_REPORT).stdout, "")
        self.assert_spectrum(json.loads(self.read("old")), MARKOV[1])
        self.assertEqual((self.names(), (self.folder / "old").stat().st_mode & 0o777), (["old", "r.json"], 0o640))

    def test_a_bad_path_is_found_before_any_work(self):
        for arguments in (["--output", "no/r"], ["--output", "."], ["--output", "r", "--plot", "no/p.svg"]):
            self.assertIn("cannot write", self.verify(self.pipe("never"), *arguments, status=2).stderr)
            os.unlink(self.folder / "never")
            self.assertEqual(self.names(), [])

    def test_a_full_disk_spares_the_earlier_report_and_the_finished_results(self):
        names = self.write_several(20)
        self.write("r.json", "earlier")
        run = self.verify("in", *TO_REPORT, status=2,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)))
        self.assertIn("r.json: cannot write: File too large", run.stderr)
        self.assertEqual(self.read("r.json"), "earlier")
        saved = inputs_of(records(self.read("r.json.partial")))
        self.assertEqual(saved, names[:max(len(saved), 2)])

    def test_a_failed_stream_is_an_error(self):
        with open("/dev/full", "w") as full:
            for arguments in (["verify", DATA / "markov.mtx"], ["--version"]):
                self.assertIn("No space", self.run_program(*arguments, stdout=full, status=2).stderr)
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertIn("Broken pipe", self.verify(DATA / "markov.mtx", stdout=writer, status=2).stderr)

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "two jobs need two cores")
    def test_an_interrupt_keeps_results_that_finished_out_of_turn(self):
        process = self.start(self.pipe("slow"), self.write("a.mtx", MARKOV[0]), self.pipe("next"), "--jobs=2",
                             "--format=json")
        with open(self.folder / "next", "w"):  # this opens once a worker has left a.mtx behind
            process.send_signal(signal.SIGTERM)
            self.assertEqual(inputs_of(records(process.stdout.read())), ["a.mtx"])


class Resuming(ProgramTest):
    def mark(self, name="r.json"):
        """Makes the stored records recognisable, so that one that is kept differs from one computed again."""
        self.write(name, self.read(name).replace('"version": "', '"version": "kept '))

    def kept(self, *arguments, **how):
        self.verify("--output", "r.json", "--resume", *arguments, **how)
        return [record["version"].startswith("kept") for record in records(self.read("r.json"))]

    def test_only_unchanged_results_are_kept(self):
        names = self.write_several(4)
        self.write(names[3], "nonsense")
        self.assertEqual(self.kept("in", status=2), [False] * 4)
        self.mark()
        self.write(names[1], shifted(50))
        self.assertEqual(self.kept("in", "--jobs=2", "--threads=1", status=2), [True, False, True, False])
        self.assert_spectrum(records(self.read("r.json"))[1], [49, 51])

    def test_any_change_of_options_computes_again(self):
        self.write("a.mtx", shifted(3))
        self.write("b.mtx", shifted(2))
        for options in ("", "--digits 9", "--vectors", "--vectors --normalize unit", "--entries binary64",
                        "--method sp", "--method sp --sp-steps 2", "--time-limit 0.1", "--time-limit 0.3",
                        "--jordan", ""):
            self.assertEqual(self.kept("a.mtx", *options.split()), [False], options)
            self.mark()
            self.assertEqual(self.kept("a.mtx", *options.split()), [True], options)

    def test_a_changed_mass_or_radius_file_computes_again(self):
        self.write("a.mtx", shifted(3))
        for option in ("--mass", "--radius-file"):
            for entry, expected in [("0.01", False), ("0.01", True), ("0.02", False)]:
                self.write("b.mtx", [[entry, 0], [0, entry]])
                self.assertEqual(self.kept("a.mtx", option, "b.mtx"), [expected])
                self.mark()
        self.assertEqual(self.kept("a.mtx", "--mass", "none.mtx", status=2), [True])

    def test_stopped_runs_lose_nothing(self):
        names = self.write_several(3)
        for number, partial, finished in [(signal.SIGTERM, "r.json.partial", names[:2]),
                                          (signal.SIGKILL, "r.json.partial2", names[2:])]:
            process = self.start(*finished, self.pipe("slow"), *TO_REPORT, "--resume")
            self.wait_for_lines(partial, len(finished))
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assertEqual(partial in process.stderr.read(), number == signal.SIGTERM)
            self.assertNotIn("r.json", self.names())
            self.mark(partial)
            os.unlink(self.folder / "slow")
        self.assertEqual(self.kept("in", self.write("slow", shifted(9))), [True, True, True, False])
        self.assertEqual(self.names(), ["in", "r.json", "slow"])

    def test_a_torn_record_is_computed_again(self):
        self.write_several(2)
        self.kept("in", "--vectors")
        self.mark()
        text = self.read("r.json")
        self.write("r.json", text[:text.rindex('"im"')])
        self.assertEqual(self.kept("in", "--vectors"), [True, False])

    def test_other_inputs_keep_their_results(self):
        first, second = self.write_several(2)
        self.kept(first)
        self.mark()
        self.assertEqual(self.kept(second), [False, True])

    def test_odd_names_are_recognised(self):
        name = self.write(os.fsdecode(b'[[[[[\\"\n\xff.mtx'), shifted(3))
        self.kept(name)
        self.mark()
        self.assertEqual(self.kept(name), [True])

    def test_what_is_no_report_is_left_alone(self):
        for text in (market(MARKOV[0]), '{"schema": 2, "status": "verified"}\n', '{"a": 1}', '{\n"a": 1\n}\n'):
            self.write("r.json", text)
            self.assertIn("r.json:1: cannot resume",
                          self.verify(DATA / "markov.mtx", *TO_REPORT, "--resume", status=2).stderr)
            self.assertEqual((self.read("r.json"), self.names()), (text, ["r.json"]))

    def test_the_stored_report_of_schema_1_resumes_and_plots(self):
        sample = (Path(__file__).parent / "report_schema_1.json").read_text()
        self.write("r.json", sample)
        for record in records(sample):
            shutil.copy(DATA / record["input"], self.folder)
            self.assertEqual(hashlib.sha256(self.read(record["input"]).encode()).hexdigest(), record["sha256"])
        names = inputs_of(records(sample))
        self.kept(*names, self.write("new.mtx", shifted(3)), "--vectors", "--plot", "resumed.svg")
        self.assertEqual(self.read("r.json")[:len(sample)], sample)
        fresh = self.answers(*names, "new.mtx", "--vectors", "--plot", "fresh.svg")
        self.assertEqual(self.read("resumed.svg"), self.read("fresh.svg"))
        for stored, now in zip(records(sample), fresh):
            self.assertLessEqual(set(stored), set(now))
            self.assertLessEqual(set(stored["eigenvalues"][0]), set(now["eigenvalues"][0]))

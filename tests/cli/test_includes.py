"""The check of the layers can fail."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "tools/check_includes.py"
SOUND = {"src/meson.build": "subdir('low')\nsubdir('high')\n", "src/low/a.h": "", "src/low/a.c": '#include "low/a.h"',
         "src/low/b.h": '#include "low/a.h"', "src/low/c.h": '#include "b.h"', "src/high/d.h": '#include "low/c.h"',
         "tools/cli/meson.build": "subdir('files')\n", "tools/cli/files/e.h": '#include "high/d.h"',
         "tools/cli/main.h": '#include "cli/files/e.h"'}


class Includes(unittest.TestCase):
    def check(self, changes):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in {**SOUND, **changes}.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text(text)
            run = subprocess.run([sys.executable, SCRIPT, "src", "tools/cli"], cwd=folder, capture_output=True,
                                 text=True)
        self.assertEqual(run.returncode, bool(run.stderr))
        return run.stderr

    def test_downward_includes_pass(self):
        self.assertEqual(self.check({}), "")

    def test_upward_includes_fail(self):
        for name, target in (("src/low/x.c", "high/d.h"), ("src/low/x.c", "../high/d.h"),
                             ("src/high/x.c", "cli/files/e.h"), ("tools/cli/files/x.c", "cli/main.h")):
            self.assertRegex(self.check({name: f'\n#include "{target}"'}), f"^{name}:2: .* points upward")

    def test_a_ring_through_a_source_file_fails(self):
        self.assertIn("src/low: a ring of includes: a -> c -> b -> a", self.check({"src/low/a.c": '#include "c.h"'}))

    def test_an_unlisted_folder_fails(self):
        self.assertIn("src/new is not listed", self.check({"src/new/x.c": ""}))

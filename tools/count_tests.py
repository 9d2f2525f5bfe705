#!/usr/bin/env python3
"""Print "N passed, N failed" from Meson's testlog.json, counting the cases inside each test program."""
import json
import re
import sys
from pathlib import Path


def cases(output: str) -> tuple[int, int]:
    """How many cases passed and failed, by a CUnit or unittest summary. Any other program is one case."""
    if cunit := re.search(r"^ +tests +\d+ +\d+ +(\d+) +(\d+)", output, re.MULTILINE):
        return int(cunit[1]), int(cunit[2])
    if unittest := re.search(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.MULTILINE):
        counts = {name: int(number) for name, number in re.findall(r"(\w+)=(\d+)", unittest[2])}
        failed = counts.get("failures", 0) + counts.get("errors", 0)
        return max(0, int(unittest[1]) - failed - counts.get("skipped", 0)), failed
    return 1, 0


def main(log: Path) -> int:
    passed = failed = 0
    for line in log.read_text().splitlines() if log.exists() else []:
        program = json.loads(line)
        if program["result"] == "SKIP":
            continue
        good, bad = cases(program.get("stdout", "") + program.get("stderr", ""))
        if program["result"] not in ("OK", "EXPECTEDFAIL") and bad == 0:  # a crash, a leak or a timeout
            good, bad = max(0, good - 1), 1
        passed += good
        failed += bad
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

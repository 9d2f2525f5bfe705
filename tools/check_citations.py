#!/usr/bin/env python3
"""Check that each lemma or assumption cited in FILE... has a heading in PROOFS, and that each is cited.

usage: check_citations.py PROOFS FILE...
"""
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

GAP = r"(?:[ \t]*\n[ \t*#/!]*|[ \t]+)"  # a citation may run on to a comment's next line
LABELS = {"Lemma": r"[a-z0-9]+(?:-[a-z0-9]+)*", "Assumption": r"A\d+"}
HEADING = re.compile(r"^#+ (%s)" % "|".join(f"{kind} {label}" for kind, label in LABELS.items()), re.MULTILINE)


def citations(text: str) -> Iterator[tuple[str, int]]:
    """Each cited name, with its offset. The plural takes a list: "a, b and c"."""
    for kind, label in LABELS.items():
        listed = rf"{label}(?:,{GAP}{label})*,?{GAP}and{GAP}{label}"
        for match in re.finditer(rf"\b{kind}(?:{GAP}({label})|s{GAP}({listed}))\b", text):
            for cited in re.findall(label, match[1] or match[2]):
                if cited != "and":
                    yield f"{kind} {cited}", match.start()


def faults(proofs: Path, files: list[Path]) -> Iterator[str]:
    headings = Counter(HEADING.findall(proofs.read_text()))
    cited = set()
    for path in {proofs, *files}:
        text = path.read_text(errors="replace")
        if path == proofs:
            text = HEADING.sub("", text)
        for name, offset in citations(text):
            cited.add(name)
            if name not in headings:
                line = text.count("\n", 0, offset) + 1
                yield f"{path}:{line}: {name} has no heading in {proofs}"
    for name, count in headings.items():
        if count > 1:
            yield f"{proofs}: {name} has {count} headings"
        if name not in cited:
            yield f"{proofs}: {name} is never cited"


if __name__ == "__main__":
    sys.exit("\n".join(sorted(faults(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]]))) or None)

#!/usr/bin/env python3
"""Check that no include points upward, and that the modules of a folder form no ring. x.c and x.h are one module.

The folders of each ROOT rank as its meson.build lists them, from the bottom up. Its own files stand above them, and
each ROOT above those before it. An include is sought beside its file, and then below each ROOT and ROOT's parent.

usage: check_includes.py ROOT...
"""
import os
import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path


def rooms(root: Path) -> list[Path]:
    names = re.findall(r"^\s*subdir\('([^']+)'\)", (root / "meson.build").read_text(), re.MULTILINE)
    return [*(root / name for name in names), root]


def includes(path: Path, roots: list[Path]) -> Iterator[tuple[Path, int]]:
    """Each included file that is found, with the line."""
    folders = [path.parent, *roots, *(root.parent for root in roots)]
    for number, line in enumerate(path.read_text(errors="replace").splitlines(), 1):
        if match := re.match(r'\s*#\s*include\s*["<]([^">]+)[">]', line):
            found = [folder / match[1] for folder in folders if (folder / match[1]).is_file()]
            if found:
                yield Path(os.path.normpath(found[0])), number


def faults(roots: list[Path]) -> Iterator[str]:
    order = [room for root in roots for room in rooms(root)]
    room_of = {path: root / path.relative_to(root).parts[0] if path.parent != root else root
               for root in roots for path in sorted(root.rglob("*.[ch]"))}
    uses: dict[Path, dict[Path, set[Path]]] = {}
    for path, room in room_of.items():
        if room not in order:
            yield f"{path}: {room} is not listed in {room.parent / 'meson.build'}"
            continue
        for target, line in includes(path, roots):
            other = room_of.get(target)
            module, used = path.with_suffix(""), target.with_suffix("")
            if other == room and used != module:
                uses.setdefault(room, {}).setdefault(module, set()).add(used)
            elif other in order and order.index(other) > order.index(room):
                yield f"{path}:{line}: the include of {target} points upward"
    for room, graph in uses.items():
        try:
            TopologicalSorter({module: sorted(used) for module, used in graph.items()}).prepare()
        except CycleError as ring:
            yield f"{room}: a ring of includes: " + " -> ".join(module.name for module in reversed(ring.args[1]))


if __name__ == "__main__":
    sys.exit("\n".join(faults([Path(name) for name in sys.argv[1:]])) or None)

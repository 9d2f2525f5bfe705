"""What `verify` proves."""
from decimal import Decimal
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._boxes import Box, Boxes, Index, exact_box, rectangles
from ._library import Handle, decode, lib
from ._record import Answer, Record

_WHOLE_PLANE = Box(*map(Decimal, ("-inf", "inf", "-inf", "inf")))


def _vectors(handle: Any, counts: NDArray[Any]) -> tuple[Boxes, NDArray[Any]]:
    """All bases side by side, and the pivot row of each column."""
    owners = [(i, column) for i, count in enumerate(counts) for column in range(count)]
    bounds = np.empty((len(owners), lib.eigp_result_order(handle), 4))
    pivots = np.full(len(owners), -1, np.intc)
    for k, (i, column) in enumerate(owners):
        if not lib.eigp_result_has_vectors(handle, i):
            bounds[k] = [-np.inf, np.inf, -np.inf, np.inf]
            continue
        lib.eigp_result_vector(handle, i, column, bounds[k].ctypes)
        if column == 0:
            lib.eigp_result_pivots(handle, i, pivots[k:].ctypes)

    def exact(index: Index) -> Box:
        row, k = index
        if not lib.eigp_result_has_vectors(handle, owners[k][0]):
            return _WHOLE_PLANE
        return exact_box(lib.eigp_result_text_size(handle), lib.eigp_result_vector_text, handle, *owners[k], row)

    return Boxes(bounds.transpose(1, 0, 2), exact), pivots


class Result(Answer):
    """Disjoint rectangles, sorted by real and then imaginary part. `eigenvalues[i]` holds exactly `counts[i]`."""

    def __init__(self, handle: Handle, record: Record, with_vectors: bool) -> None:
        def each(accessor: Any) -> list[Any]:
            return [accessor(handle, i) for i in range(lib.eigp_result_size(handle))]

        self._record = record
        self.status: str = "wide" if lib.eigp_result_status(handle) else "verified"
        self.note: str = decode(lib.eigp_result_note(handle))
        self.n: int = lib.eigp_result_order(handle)
        self.eigenvalues: Boxes = rectangles(handle, "result", lib.eigp_result_size(handle))
        self.counts: NDArray[np.int_] = np.array(each(lib.eigp_result_count), int)
        self.tight: NDArray[np.bool_] = np.array(each(lib.eigp_result_is_tight), bool)
        self.ranks: NDArray[np.int_] = np.array(each(lib.eigp_result_index), int)
        self.methods: list[str] = list(map(decode, each(lib.eigp_result_method)))
        self.blocks: list[tuple[int, ...]] = [
            tuple(lib.eigp_result_block_size(handle, i, block) for block in range(count))
            for i, count in enumerate(each(lib.eigp_result_block_count))]
        self.infinite_count: int = lib.eigp_result_infinite_count(handle)
        self.beyond_count: int = lib.eigp_result_beyond_count(handle)
        self.beyond_magnitude: Optional[Decimal] = None
        if self.beyond_count:
            self.beyond_magnitude = Decimal(decode(lib.eigp_result_beyond_magnitude(handle)))
        self.seconds: dict[str, float] = {
            name: lib.eigp_result_seconds(handle, phase) for phase, name in enumerate(("approximate", "verify"))}
        self.vectors: Optional[Boxes] = None
        self.pivots: Optional[NDArray[np.intc]] = None
        if with_vectors:
            self.vectors, self.pivots = _vectors(handle, self.counts)

    def columns(self, i: int) -> range:
        """The columns of `vectors`, and the entries of `pivots`, that belong to rectangle i."""
        first = int(self.counts[:i].sum())
        return range(first, first + int(self.counts[i]))

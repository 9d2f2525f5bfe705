"""What the options of `verify` and `check` share."""
from typing import Any, Optional

from ._call import Call, ProgressFunction
from ._library import ArgumentError, Handle, lib
from ._matrix import Matrix
from ._numbers import c_integer


class Options(Handle):
    """An eigp_options or eigp_check_options, with the matrices and the callback that it borrows."""

    def __init__(self, c_type: str, *, mass: Any, time_limit: Optional[float], threads: int,
                 progress: Optional[ProgressFunction], entries: str) -> None:
        super().__init__(getattr(lib, c_type + "_free"), getattr(lib, c_type + "_new"))
        self._c_type, self._entries = c_type, entries
        self.matrices: dict[str, Matrix] = {}  # by their keys in a report
        self.call = Call(progress)
        self.set("progress", self.call.callback, None)
        self.set("threads", c_integer("threads", threads))
        if time_limit is not None:
            if not time_limit >= 0:
                raise ArgumentError(f"time_limit must be at least 0, not {time_limit}")
            self.set("time_limit", float(time_limit))
        if mass is not None:
            self.set("mass", self.borrow("mass", mass).handle)

    def set(self, name: str, *values: Any) -> None:
        getattr(lib, f"{self._c_type}_set_{name}")(self, *values)

    def borrow(self, key: str, source: Any) -> Matrix:
        self.matrices[key] = Matrix(source, entries=self._entries)
        return self.matrices[key]

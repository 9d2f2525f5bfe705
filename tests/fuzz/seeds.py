"""Writes a fuzzer's first inputs, as NumPy, SciPy and Python save them. usage: seeds.py READER FOLDER"""

import bz2
import gzip
import io
import lzma
import pathlib
import sys
import tarfile
import zipfile

import numpy
import scipy.io
import scipy.sparse

REAL = numpy.array([[0.1, -2, 0], [3e-200, 0, 1234], [0, 5, 6.5]])
COMPLEX = REAL + 1j * REAL.T


def saved(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def matrix_market():
    for matrix in REAL, REAL + REAL.T, REAL - REAL.T, COMPLEX, COMPLEX + COMPLEX.conj().T, REAL.astype(int):
        yield saved(scipy.io.mmwrite, matrix)
        yield saved(scipy.io.mmwrite, scipy.sparse.coo_matrix(matrix))
    yield saved(scipy.io.mmwrite, scipy.sparse.coo_matrix(([0.1, 1e30], ([0, 0], [0, 0]))))
    yield saved(scipy.io.mmwrite, scipy.sparse.coo_matrix(REAL), field="pattern").decode().encode("utf-16")
    yield b"%%MatrixMarket matrix coordinate complex general\n2 2 3\n1 2 1/3 -2/7\n1 2 0.5 1/8\n2 1 5/6 9/56\n"


def boeing():
    file = io.StringIO()
    scipy.io.hb_write(file, scipy.sparse.csc_matrix(REAL))
    yield file.getvalue().encode()
    yield b"T\n4 1 1 1 1\ncha 2 2 2 0\n(3I1) (2I1) (1P,4(1X,D6.1))\nF 1\n133\n12\n 1.0D-1    0.0  2.0-3     12\n9\n"


def npy():
    for kind in "?", "i1", ">i4", "u8", "f2", "f4", ">f8", "g":
        yield saved(numpy.save, abs(REAL).astype(kind))
    yield saved(numpy.save, COMPLEX.T)


def table():
    for separator in " \t,;":
        yield saved(numpy.savetxt, REAL, "%g", separator, header=separator.join("abc"), comments="")
        yield saved(numpy.savetxt, COMPLEX, "%g", separator)
    yield b'"";"V1";"V2"\r\n"1";0,1;2\r\n"2";3;4\r\n'
    yield b",0,1\n0,(1.0D0,2),nan\n1,1 + 2im,#N/A\n"
    yield b"1/3 -20/6\n1//8 1/2+1/7i\n"


def write_tar(file, content):
    with tarfile.open(fileobj=file, mode="w") as archive:
        for name in "a/a_b.mtx", "a/a.mtx":
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))


def write_zip(file, content):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.mtx", content)


def unpack():
    content = next(matrix_market())
    for inner in content, saved(write_tar, content), saved(write_zip, content):
        yield from (inner, gzip.compress(inner), bz2.compress(inner), lzma.compress(inner, preset=0))


if __name__ == "__main__":
    readers = {make.__name__: make for make in (matrix_market, boeing, npy, table, unpack)}
    folder = pathlib.Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(readers[sys.argv[1]]()):
        (folder / f"seed-{number}").write_bytes(seed)

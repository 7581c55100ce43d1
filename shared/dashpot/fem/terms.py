"""Sparse matrices while they are being put together.

A small building's matrices take scipy far longer to check than to compute. So they are selected,
moved and joined as plain lists of entries, and given to scipy only to multiply and to solve.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from dashpot.core.numeric import Array, Indices, Mask

Matrix = sparse.csr_array

_CANCELLED = 1e-13  # of the entries that were added: a sum below this is rounding


class Terms(NamedTuple):
    """A matrix as a list of its entries. Those in the same place add up."""

    rows: Indices
    columns: Indices
    values: Array

    def only(self, which: Mask | Indices) -> "Terms":
        """Some of the entries."""
        return Terms(self.rows[which], self.columns[which], self.values[which])

    def transposed(self) -> "Terms":
        """With rows and columns exchanged."""
        return Terms(self.columns, self.rows, self.values)

    def summed(self, width: int) -> "Terms":
        """With one entry in each place, and none where they cancel."""
        places, index = np.unique(self.rows * width + self.columns, return_inverse=True)
        sums, sizes = np.bincount(index, self.values), np.bincount(index, np.abs(self.values))
        kept = np.abs(sums) > _CANCELLED * sizes
        return Terms(places[kept] // width, places[kept] % width, sums[kept].astype(float))

    def times(self, vector: Array, height: int) -> Array:
        """The product of the matrix, which has this many rows, and a vector."""
        return np.bincount(self.rows, self.values * vector[self.columns], height).astype(float)

    def matrix(self, height: int, width: int) -> Matrix:
        """The matrix, compressed by rows."""
        return Matrix(self._compressed(height), shape=(height, width))

    def symmetric_matrix(self, size: int) -> sparse.csc_array:
        """A symmetric matrix, compressed by columns as a factorisation takes it."""
        return sparse.csc_array(self._compressed(size), shape=(size, size))

    def _compressed(self, height: int) -> tuple[Array, NDArray[np.int32], NDArray[np.int32]]:
        order = self.rows.argsort(kind="stable")
        starts = self.rows[order].searchsorted(np.arange(height + 1)).astype(np.int32)
        return self.values[order], self.columns[order].astype(np.int32), starts


NO_TERMS = Terms(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))


def joined(pieces: Iterable[Terms]) -> Terms:
    """The entries of several lists, in one."""
    rows, columns, values = map(np.concatenate, zip(NO_TERMS, *pieces, strict=True))
    return Terms(rows, columns, values)


def terms_of(matrix: Matrix) -> Terms:
    """The entries of a sparse matrix, row by row."""
    starts = matrix.indptr
    rows = np.arange(len(starts) - 1).repeat(starts[1:] - starts[:-1])
    return Terms(rows, matrix.indices.astype(np.intp), matrix.data)


def dense_rows(matrix: Matrix, rows: Indices) -> Array:
    """Some rows of a sparse matrix, none of them twice."""
    place = np.full(matrix.shape[0], -1)
    place[rows] = np.arange(len(rows))
    terms = terms_of(matrix)
    terms = terms.only(place[terms.rows] >= 0)
    return _dense(place[terms.rows], terms.columns, terms.values, len(rows), matrix.shape[1])


def split(matrix: Matrix, size: int) -> tuple[Terms, Array]:
    """A square matrix's first block of this size, and all its rows below that as a dense array."""
    terms, width = terms_of(matrix), matrix.shape[1]
    rows, columns, values = (each[matrix.indptr[size] :] for each in terms)
    first = terms.only((terms.rows < size) & (terms.columns < size))
    return first, _dense(rows - size, columns, values, width - size, width)


def _dense(rows: Any, columns: Any, values: Any, height: int, width: int) -> Array:
    flat = np.bincount(rows * width + columns, values, height * width)
    return flat.astype(float, copy=False).reshape(height, width)


def dense_terms(matrix: Array) -> Terms:
    """The entries of a dense matrix that are not zero, row by row."""
    rows, columns = matrix.nonzero()
    return Terms(rows, columns, matrix[rows, columns])


def block_diagonal(stacks: Iterable[Array]) -> Terms:
    """Square blocks, one after another down the diagonal. Each stack holds blocks of one size."""
    pieces, first = [], 0
    for stack in stacks:
        block, row, column = stack.nonzero()
        corner = first + block * stack.shape[1]
        pieces.append(Terms(corner + row, corner + column, stack[block, row, column]))
        first += len(stack) * stack.shape[1]
    return joined(pieces)

"""Sparse Cholesky factors of matrices with a block for each node and each member, by CHOLMOD."""

import threading

import numpy as np
from cvxopt import amd, cholmod, matrix, spmatrix

from lierne.optimize.compiled import kernel

LEAST_DAMPING, MOST_DAMPING = 1e-14, 1e-5  # of the diagonal
MOST_KEPT = 50_000  # members; the factors of more take too much memory to keep between solves
_kept = threading.local()


class NodeMatrix:
    """A symmetric matrix with a row for each free direction of each node. The analysis is done once.

    Fill `blocks` and call `factor`. With n nodes, blocks[i] is node i's diagonal block, and blocks[n + j] couples
    member j's first node (rows) to its second (columns). `free` is (n, width).
    """

    def __init__(self, free: np.ndarray, pairs: np.ndarray) -> None:
        count, width = free.shape
        self.blocks = np.zeros((count + len(pairs), width, width))
        self._shape = free.shape
        self._rows, self._entries, row, column = _pattern(free, pairs, _elimination_order(free.sum(1) > 0, pairs))
        size = len(self._rows)
        self._values = matrix(0.0, (len(row), 1))
        self._matrix = spmatrix(self._values, _indices(row), _indices(column), (size, size))
        # The rows are in order already, postorder included. cvxopt's options are global, so they are put back.
        saved = cholmod.options
        cholmod.options = {"nmethods": 1, "supernodal": 2, "postorder": False}
        try:
            self._factor = cholmod.symbolic(self._matrix, p=_indices(np.arange(size)), uplo="U")
        finally:
            cholmod.options = saved

    def factor(self) -> bool:
        """False if the matrix is not positive definite."""
        np.take(self.blocks.ravel(), self._entries, out=np.asarray(self._values)[:, 0], mode="clip")
        self._matrix.V = self._values
        try:
            cholmod.numeric(self._matrix, self._factor)
        except ArithmeticError:
            return False
        return True

    def solve(self, side: np.ndarray) -> np.ndarray:
        """The solution, (n, width), with zeros where a node is held."""
        packed = matrix(side.ravel()[self._rows])
        cholmod.solve(self._factor, packed)
        solution = np.zeros(self._shape)
        solution.ravel()[self._rows] = np.asarray(packed)[:, 0]
        return solution


class NormalMatrix(NodeMatrix):
    """The matrix of an interior-point method's steps, with three rows for each node."""

    def __init__(self, free: np.ndarray, pairs: np.ndarray) -> None:
        _kept.matrix = None
        super().__init__(free, pairs)
        self._free, self._pairs, self._damping = free, pairs, LEAST_DAMPING
        if len(pairs) <= MOST_KEPT:
            _kept.matrix = self

    @classmethod
    def reused(cls, free: np.ndarray, pairs: np.ndarray) -> "NormalMatrix":
        """This thread's last matrix if it has the same members, which saves the analysis; or else a new one."""
        last = getattr(_kept, "matrix", None)
        if last and np.array_equal(last._pairs, pairs) and np.array_equal(last._free, free):
            last._damping = LEAST_DAMPING
            return last
        return cls(free, pairs)

    def factor_damped(self) -> bool:
        """Rows are dependent at a node whose members are in line, so the diagonal gets a little more."""
        diagonal = self.blocks.reshape(-1, 9)[: len(self._free), ::4]
        plain = diagonal.copy()
        size = plain @ np.array([[1.0, 1, 0], [1, 1, 0], [0, 0, 1]])
        size[size == 0] = size.max()
        while self._damping < MOST_DAMPING:
            diagonal[:] = plain + self._damping * size
            if self.factor():
                return True
            self._damping *= 30
        return False


def _indices(values: np.ndarray) -> matrix:
    """As C ints, the one kind of integer buffer that cvxopt reads alike on every system."""
    return matrix(values.astype(np.intc))


def _elimination_order(movable: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """Minimum degree on the graph of nodes, which has a ninth of the matrix's entries."""
    links = pairs[movable[pairs[:, 0]] & movable[pairs[:, 1]]]
    if not len(links):
        return np.arange(len(movable))
    first, second = links.T
    lower = spmatrix(1.0, _indices(np.maximum(first, second)), _indices(np.minimum(first, second)), (len(movable),) * 2)
    return np.fromiter(amd.order(lower), np.int64)


@kernel
def _pattern(
    free: np.ndarray, pairs: np.ndarray, order: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Each row's place in a nodal array; then the upper triangle by columns: place in `blocks`, row, column."""
    count, width = free.shape
    number = np.full((count, width), -1)
    places = np.empty(count * width, np.int64)
    size = 0
    for node in order:
        for axis in range(width):
            if free[node, axis]:
                number[node, axis], places[size] = size, node * width + axis
                size += 1

    most = (count + len(pairs)) * width * width
    entry, row, column = np.empty(most, np.int64), np.empty(most, np.int64), np.empty(most, np.int64)
    used = 0
    for block in range(count + len(pairs)):
        a, b = (block, block) if block < count else (pairs[block - count, 0], pairs[block - count, 1])
        for i in range(width):
            for j in range(i + 1 if a == b else width):
                p, q = number[a, i], number[b, j]
                if p >= 0 and q >= 0:
                    entry[used], row[used], column[used] = (block * width + i) * width + j, min(p, q), max(p, q)
                    used += 1
    by_row = _sorted_by(row, np.arange(used), size)
    final = _sorted_by(column, by_row, size)
    return places[:size], _take(entry, final), _take(row, final), _take(column, final)


@kernel
def _sorted_by(keys: np.ndarray, items: np.ndarray, size: int) -> np.ndarray:
    """A stable counting sort of `items` by keys[item], each below `size`."""
    start = np.zeros(size + 1, np.int64)
    for item in items:
        start[keys[item] + 1] += 1
    for key in range(size):
        start[key + 1] += start[key]
    result = np.empty(len(items), np.int64)
    for item in items:
        result[start[keys[item]]] = item
        start[keys[item]] += 1
    return result


@kernel
def _take(values: np.ndarray, items: np.ndarray) -> np.ndarray:
    result = np.empty(len(items), np.int64)
    for i, item in enumerate(items):
        result[i] = values[item]
    return result

"""A graph from a matrix of lengths in memory, dense or sparse."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from scipy import sparse

from faom.errors import InputError
from faom.limits import check_size
from faom.normalize.columns import NormalizeOptions
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.pipeline import GraphArguments, normalize_draft
from faom.normalize.report import Report


def from_matrix(A: Any, labels: Iterable[Hashable] | None) -> GraphArguments:
    """Return `Graph`'s arguments. 0, NaN and infinity mean no edge, and the diagonal is ignored."""
    if hasattr(A, "columns"):  # A DataFrame has labels of its own, and its columns may be in another order.
        A = A[A.index] if A.columns.is_unique and set(A.columns) == set(A.index) else A
        labels = A.index if labels is None else labels
    entries = _entries(A)
    ids = _checked_labels(labels, entries.shape[0])
    edge = (entries.row != entries.col) & (entries.data != 0) & (entries.data < np.inf)
    rows, columns, lengths = (
        entries.row[edge].astype(np.int32),
        entries.col[edge].astype(np.int32),
        entries.data[edge],
    )
    if (lengths < 0).any():
        first = int((lengths < 0).argmax())
        raise InputError(
            f"At row {rows[first]}, column {columns[first]}, the length {lengths[first]:g} is negative."
        )
    edges = AttributeTable(len(rows), lambda i: f"row {rows[i]}, column {columns[i]}", {"length": lengths})
    draft = Draft(ids, rows, columns, edges, bare_vertices(ids), declared=len(ids), mirrored=True)
    return normalize_draft(draft, NormalizeOptions(), Report())


def _entries(A: Any) -> Any:
    """The matrix as a COO array of floats. Raise `InputError` unless it is square and of real numbers."""
    try:
        matrix: Any = A if sparse.issparse(A) else np.asarray(np.ma.filled(A, 0) if np.ma.isMA(A) else A)
        if matrix.dtype.kind not in "biufO":
            raise TypeError
        matrix = matrix.astype(np.float64)
    except (TypeError, ValueError):
        raise InputError("The matrix must be an array of real numbers, with rows of one length.") from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"The matrix must be square, but its shape is {matrix.shape}.")
    check_size(vertices=matrix.shape[0])
    entries = sparse.coo_array(matrix)
    entries.sum_duplicates()
    return entries


def _checked_labels(labels: Iterable[Hashable] | None, n: int) -> list[Hashable]:
    if labels is None:
        return list(range(n))
    try:
        ids = labels.tolist() if isinstance(labels, np.ndarray) else list(labels)
        repeated = [label for label, count in Counter(ids).items() if count > 1]
    except TypeError:
        raise InputError("The labels must be a sequence of hashable values, such as names.") from None
    if len(ids) != n:
        raise InputError(f"The number of labels is {len(ids):,}, but the matrix is {n:,} × {n:,}.")
    if repeated:
        raise InputError(f"The label {repeated[0]!r} is given to more than one row.")
    return ids

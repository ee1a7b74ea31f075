"""A few linear equations, solved on the calculator."""

from __future__ import annotations

from graphic.recording import Number


def solve_linear(rows: list[list[Number]]) -> list[Number]:
    """Each row is the unknowns' coefficients and then the right-hand side. Rows may be spare."""
    rows, done = list(rows), list[list[Number]]()
    for column in range(len(rows[0]) - 1):
        pivot = max(rows, key=lambda row: abs(row[column].value))
        rows.remove(pivot)
        pivot = [entry / pivot[column] for entry in pivot]
        rows, done = (
            [[a - row[column] * b for a, b in zip(row, pivot, strict=True)] for row in part]
            for part in (rows, done)
        )
        done.append(pivot)
    return [row[-1] for row in done]

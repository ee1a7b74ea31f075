"""Reading text and tables as people save them."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from pathlib import Path

from graphic.errors import ProblemError
from graphic.files.encodings import decode
from graphic.files.extras import needs_extra

MOST_BYTES = 20_000_000
MOST_CELLS = 1_000_000


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if path.is_dir() else getattr(error, "strerror", error)
        raise ProblemError(f"Cannot read {path}: {cause}. Check the name.") from None
    if len(data) > most:
        raise ProblemError(f"{path.name} is over the limit of {most / 1e6:g} MB. Check the file.")
    return data


def read_text(path: Path, most: int = MOST_BYTES) -> str:
    """The file's text, with line feeds for line ends."""
    text = decode(read_bytes(path, most), path.name)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_rows(path: Path) -> list[list[str]]:
    """The trimmed cells of a CSV file or a workbook's first filled sheet, less empty end cells.

    An empty row stays, as an empty list, so that a row's index gives its line.
    """
    return next(iter(read_sheets(path, 1).values()), [])


def read_sheets(path: Path, most: int | None = None) -> dict[str, list[list[str]]]:
    """The rows of each filled sheet, by its name. A CSV file is one sheet, with no name."""
    workbook = path.suffix.lower() in (".xlsx", ".xlsm")
    sheets = _workbook(path, most) if workbook else {"": _delimited(path)}
    for row in (row for rows in sheets.values() for row in rows):
        row[:] = [cell.strip().strip("\u200b\u200e\u200f") for cell in row]
        while row and not row[-1]:
            row.pop()
    return sheets


def _delimited(path: Path) -> list[list[str]]:
    text = read_text(path)
    try:
        if declared := re.match(r'(?i)"?sep=(.)"?\n', text):
            delimiter, text = declared[1], text[declared.end() - 1 :]
        else:
            sample = re.sub(r"\([^()\n]*\)", "", text[:50_000])  # (12.5; 40) is one cell
            delimiter = max("\t;؛|,", key=lambda sign: _evenness(sample, sign))
        if text.count(delimiter) + text.count("\n") > MOST_CELLS:
            raise _too_large(path)
        return _split(text, delimiter)
    except csv.Error as error:
        raise ProblemError(f"{path.name} is not a table: {error}. Save it as CSV.") from None


def _split(text: str, delimiter: str) -> list[list[str]]:
    return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))


def _evenness(text: str, delimiter: str) -> float:
    """How many rows the delimiter splits. A comma may be a decimal mark, so it counts for less."""
    widths = Counter(len(row) for row in _split(text, delimiter) if len(row) > 1)
    return widths.total() * (0.6 if delimiter == "," else 1) + (0.01 if delimiter == "," else 0)


def _workbook(path: Path, most: int | None) -> dict[str, list[list[str]]]:
    import zipfile

    with needs_extra("excel", "Reading a workbook"):
        import openpyxl
    data = io.BytesIO(read_bytes(path))
    filled: dict[str, list[list[str]]] = {}
    cells = 0
    try:
        if sum(part.file_size for part in zipfile.ZipFile(data).infolist()) > 10 * MOST_BYTES:
            raise _too_large(path)
        sheets = openpyxl.load_workbook(data, read_only=True, data_only=True).worksheets
        for sheet in (sheet for sheet in sheets if sheet.sheet_state == "visible"):
            sheet.reset_dimensions()
            rows = []
            for row in sheet.iter_rows(values_only=True):
                cells += len(row) + 1
                if cells > MOST_CELLS:
                    raise _too_large(path)
                rows.append([_cell(value) for value in row])
            if any(map(any, rows)):
                filled[sheet.title] = rows
            if len(filled) == most:
                break
    except ProblemError:
        raise
    except Exception:  # openpyxl lets the errors of zip, XML and its own parsing through
        raise ProblemError(f"{path.name} is not a workbook. Save it as .xlsx or CSV.") from None
    return filled


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)


def _too_large(path: Path) -> ProblemError:
    return ProblemError(f"{path.name} is over the limit of {MOST_CELLS:,} cells. Split it up.")

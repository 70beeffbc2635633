"""Tables as spreadsheets save them: CSV, or a workbook."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import accumulate, chain, islice, tee
from pathlib import Path

from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.text import lines_of, open_text
from voice_dispatch.core.files.workbooks import Sheet, is_workbook, sheets

csv.field_size_limit(max(csv.field_size_limit(), limits.ROW_CHARACTERS))

_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 50  # lines of title, notes and blanks that may stand above the header
_WORKBOOKS = ("PK\x03\x04", "ÐÏ\x11à")  # how one begins, when it is read as text
_MARKUP = re.compile(r"(?i)\s*(?:<\?xml|<!doctype|<html|<table|<meta|MIME-Version:)")
_NOTHING = {"-", "--", "—", "–", "?", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "(null)"}  # noqa: RUF001
_NOTHING |= {"\\n", "n.a.", "none", "nil", "(blank)", "#value!", "#ref!", "#div/0!", "#name?"}
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(\d.*)|(\d+)\.0+""")  # ="013", '013 and 13.0
_EXPONENT = re.compile(r"(\d)\.?(\d*)E\+(\d\d)")
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f\u200b\ufeff]")
# Full-width forms, ligatures and the hyphen that does not break. A ½ or a ² means what it shows.
_TYPESET = re.compile(r"[\uff00-\uffef\ufb00-\ufb06\u2011]+")
_CONTROLS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")  # but tabs and new lines
_RULED = re.compile(r"[-=`\s\x1a]*")  # an empty row, an underlining, a fence, or DOS's end of file

Row = tuple[int, list[str]]  # line number, and trimmed cells, at least as many as the header's


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: Iterator[Row]
    bytes_read: Callable[[], int]  # for a progress bar; 0 on a pipe
    notes: list[str] = field(default_factory=list)  # whole once the rows have been read


def column_key(name: str) -> str:
    """`Unit ID`, `unit.id` and `UnitID` all give `unit_id`."""
    spaced = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", " ", name)
    return "_".join(re.findall(r"[^\W_]+", spaced.casefold()))


def bare(cell: str) -> str:
    """The value, without what spreadsheets put round it; "" for `NA`, `NULL` and their like."""
    if cell.isascii() and cell.isdigit():  # a million incident numbers need no more thought
        return cell
    if not (cell.isascii() and cell.isprintable()):
        cell = _TYPESET.sub(lambda run: unicodedata.normalize("NFKC", run[0]), cell)
        cell = _INVISIBLE.sub("", unicodedata.normalize("NFC", cell))
    text = " ".join(cell.split())
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        text = kept[kept.lastindex or 0]
    elif (power := _EXPONENT.fullmatch(text)) and len(power[2]) == int(power[3]):
        text = power[1] + power[2]  # no digit has been rounded away
    return "" if text.lower() in _NOTHING else text


def as_text(cell: str) -> str:
    """The cell, such that no spreadsheet takes it for a formula, and no terminal for a command."""
    shown = _CONTROLS.sub(" ", cell)
    risky = cell.startswith(("\t", "\r")) or shown.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{shown}" if risky else shown


@contextmanager
def open_table(
    path: Path, is_header: Callable[[list[str]], bool], *, bulk: bool = False
) -> Iterator[Table]:
    """Stream the rows under the first line that `is_header` takes, empty ones left out.

    Where it takes none, the widest line is given as the header, so that the caller can say
    which column is missing. In `bulk`, the caller trims the few cells that it uses, and the rows go
    on through a workbook's later sheets.
    """
    if is_workbook(path):
        yield _from_workbook(path, is_header, bulk)
        return
    with open_text(path, newline="") as stream:
        lines = lines_of(stream, path)
        head = list(islice(lines, _HEADER_WITHIN))
        if not "".join(head).strip():
            raise InputError(f"{path}: the file is empty")
        if head[0].startswith(_WORKBOOKS):
            raise InputError(f"{path}: this is a workbook; name its file, and not a pipe")
        if _MARKUP.match("".join(head[:3])):
            raise InputError(f"{path}: a web page or XML; open it and save it as .xlsx or CSV")
        if "\0" in head[0]:
            raise InputError(f"{path}: not a text file")
        index, delimiter, header = _find_header(path, head, is_header)
        body = chain(head[index + 1 :], lines)
        rows = _rows(path, body, delimiter, index + 1, header)
        if not bulk:
            rows = ((line, [cell.strip() for cell in cells]) for line, cells in rows)
        yield Table(header, rows, stream.buffer.tell if stream.seekable() else int)


def _from_workbook(path: Path, is_header: Callable[[list[str]], bool], bulk: bool) -> Table:
    """A cover sheet may come first, and an export may have a sheet for each month."""
    headed = (_headed(path, sheet, is_header) for sheet in sheets(path))
    passed = []
    for name, header, rows in headed:
        if is_header(header):
            break
        passed.append((name, header, rows))
    else:
        if not passed:
            raise InputError(f"{path}: the file is empty")
        name, header, rows = max(passed, key=lambda sheet: sum(map(bool, sheet[1])))
    notes: list[str] = []

    def every_sheet() -> Iterator[Row]:
        yield from rows
        read = [name]
        for other, its_header, its_rows in headed:
            if its_header == header:
                read.append(other)
                yield from its_rows
            elif is_header(its_header):
                notes.append(f"The sheet '{other}' has other columns, and was not read.")
        if len(read) > 1:
            notes.append(f"These sheets were read as one: {', '.join(read)}.")

    return Table(header, every_sheet() if bulk else rows, int, notes)


def _headed(
    path: Path, sheet: Sheet, is_header: Callable[[list[str]], bool]
) -> tuple[str, list[str], Iterator[Row]]:
    name, cells = sheet
    rows = ((line, [cell.strip() for cell in row]) for line, row in enumerate(cells, 1))
    head = list(islice(rows, _HEADER_WITHIN))
    if len(head[0][1]) > (most := limits.TABLE_COLUMNS):
        raise InputError(f"{path}: more columns than the limit of {most:,}")
    headings = [(line, [" ".join(cell.split()) for cell in row]) for line, row in head]
    widest = max(headings, key=lambda row: sum(map(bool, row[1])))
    above, header = next((row for row in headings if is_header(row[1])), widest)
    while len(header) > 1 and not header[-1]:  # a sheet is as wide as its furthest note
        header.pop()
    body = ((line, row[: len(header)]) for line, row in chain(head[above:], rows))
    return name, header, (row for row in body if not _is_filler(header, row[1]))


def _find_header(
    path: Path, head: list[str], is_header: Callable[[list[str]], bool]
) -> tuple[int, str, list[str]]:
    lines = [
        max(((index, d, _cells(line, d)) for d in _DELIMITERS), key=lambda split: len(split[2]))
        for index, line in _unwrapped(head)
    ]
    widest = max(lines, key=lambda split: sum(map(bool, split[2])))
    for split in lines:
        if len(split[2]) > limits.TABLE_COLUMNS:
            most = limits.TABLE_COLUMNS
            raise InputError(f"{path}:{split[0] + 1}: more columns than the limit of {most:,}")
        if is_header(split[2]):
            return split
    return widest


def _unwrapped(head: list[str]) -> Iterator[tuple[int, str]]:
    """Each row, with the place of its last line: a heading may be wrapped within its cell."""
    start = 0
    while start < len(head):
        quotes = accumulate(line.count('"') for line in head[start:])
        end = next((at for at, count in enumerate(quotes, start) if count % 2 == 0), start)
        row = head[start : end + 1]
        # An inch mark in a title opens no cell, and a stray quotation mark closes none.
        if not any(f'{d}"' in d + row[0] and _quotes_pair(row, d) for d in _DELIMITERS):
            end, row = start, row[:1]
        yield end, " ".join(line.rstrip("\r\n") for line in row)
        start = end + 1


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [cell.strip().lstrip("\ufeff") for cell in cells]


def _rows(
    path: Path, lines: Iterable[str], delimiter: str, above: int, header: list[str]
) -> Iterator[Row]:
    lines, again = tee(lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = above + 1
    try:
        for cells in reader:
            if len(cells) < len(header):
                cells += [""] * (len(header) - len(cells))
            written = list(islice(again, above + reader.line_num + 1 - line))
            if len(written) > 1 and not _quotes_pair(written, delimiter):
                raise InputError(f"{path}:{line}: a quotation mark is never closed")
            first = cells[0].strip() if cells else ""
            if (first[:1].isalnum() and first != header[0]) or not _is_filler(header, cells):
                yield line, cells
            line += len(written)
    except csv.Error as error:
        cause = str(error)
        if "field limit" in cause:
            cause = (
                "a quotation mark is never closed, or a cell is longer than the limit of "
                f"{limits.ROW_CHARACTERS:,} characters"
            )
        raise InputError(f"{path}:{line}: {cause}") from error


def _quotes_pair(written: list[str], delimiter: str) -> bool:
    """A cell may hold several lines, but a stray quotation mark swallows the rows after it."""
    unpadded = [re.sub(rf'" +(?={re.escape(delimiter)}|\s*$)', '"', line) for line in written]
    try:
        list(csv.reader(unpadded, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _is_filler(header: list[str], cells: list[str]) -> bool:
    """Paged exports repeat the header, and files that were joined repeat its byte-order mark."""
    if _RULED.fullmatch("".join(cells)):
        return True
    return cells[-1].strip() == header[-1] and [c.strip('\ufeff" ') for c in cells] == header

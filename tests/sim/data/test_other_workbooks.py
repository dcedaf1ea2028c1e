"""Old Excel and LibreOffice files: read as others are, and held to the same limits."""

import io
import zipfile
from pathlib import Path

import pytest

from sim.data.reader.reading import Answers, read
from sim.text.errors import InputError

FOLDER = Path(__file__).with_name("cases")
OLD_EXCEL = (FOLDER / "old_excel.xls").read_bytes()


def with_rows(rows):
    """The sample, with more XML at the end of its sheet."""
    made = io.BytesIO()
    with (
        zipfile.ZipFile(FOLDER / "open_document.ods") as sample,
        zipfile.ZipFile(made, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for name in sample.namelist():
            end = b"</table:table>"
            archive.writestr(name, sample.read(name).replace(end, rows.encode() + end))
    return made.getvalue()


def block(rows, columns, text=""):
    value = f' office:value-type="string"><text:p>{text}</text:p>' if text else ">"
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}"{value}</table:table-cell></table:table-row>'
    )


def test_an_old_excel_file_reads_but_for_its_hidden_sheet():
    found = read([("a.xls", OLD_EXCEL)], Answers())
    assert (found.dataset.first_year, found.dataset.catch.values) == (2001, (5, 6.5, 7))
    assert [(one.table, one.what) for one in found.left_out] == [("Old", "tables")]


def test_the_empty_cells_that_libreoffice_saves_do_not_count():
    assert read([("a.ods", with_rows(block(1_048_000, 16_384)))], Answers()).dataset


REFUSED = {
    "over 200,000 rows": with_rows(block(900_000, 1, "x")),
    "over 5,000 columns": with_rows(block(1, 10**9, "x")),
    "over 1,000,000 cells": with_rows(block(10**9, 1) + block(1, 1, "x")),
    "MB of text": with_rows(block(1000, 100, "x" * 1000)),
    "once unpacked": with_rows(" " * 20_000_001),
    "damaged": OLD_EXCEL[:700],
    # One figure, in the last cell of a sheet.
    "damaged|cells": OLD_EXCEL.replace(
        b"\x7e\x02\x0a\x00\x01\x00\x01\x00", b"\x7e\x02\x0a\x00" + b"\xff" * 4
    ),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_workbook_past_the_limits_is_refused(capfd, message):
    with pytest.raises(InputError, match=message):
        read([("a", REFUSED[message])], Answers())
    assert not capfd.readouterr().err

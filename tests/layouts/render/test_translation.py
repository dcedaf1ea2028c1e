"""Text is translated before it is escaped, wrapped, measured or written."""

import io

import openpyxl
import pytest

from layouts.render import figures, tables, workbooks
from sim.report.parts import Column, Figure, Heat, HorizontalBars, Line, Table
from sim.text import languages
from sim.text.messages import msg
from sim.text.translation import translated

GERMAN = {"Catch": "Fang: <alle> Boote der ganzen Flotte", "{unit} a year": "{unit} im Jahr"}
CATCH = msg("Catch")
TABLE = Table(
    "catch",
    CATCH,
    [Column("Team"), Column(CATCH, "t a year"), Column("B", "share"), Column("C", decimals=1)],
    [[CATCH, 1234.5, 0.125, 1000.25], ["Catch", 1, 0.5, 2]],
)


@pytest.fixture(autouse=True)
def german(tmp_path, monkeypatch):
    pairs = "".join(f'msgid "{english}"\nmsgstr "{own}"\n\n' for english, own in GERMAN.items())
    (tmp_path / "de.po").write_text(pairs)
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    with languages.using("de"):
        yield


def test_a_table_for_reading_lines_up_and_has_the_languages_marks():
    title, _, *lines = tables.to_text(TABLE).splitlines()
    assert title == GERMAN["Catch"]
    assert lines[2].split()[-3:] == ["1.234", "12,5%", "1.000,2"]
    assert len(lines[0]) == len(lines[2]) == len(lines[3])


def test_csv_and_json_keep_plain_numbers_and_a_users_words():
    own = GERMAN["Catch"]
    assert tables.to_csv(TABLE).splitlines() == [
        f"Team,{own} (t im Jahr),B (share),C",
        f"{own},1234.5,0.125,1000.25",
        "Catch,1,0.5,2",
    ]
    plain = tables.to_plain(TABLE)
    assert plain["columns"][1] == {"label": own, "unit": "t im Jahr"}
    assert plain["rows"][0] == [own, 1234.5, 0.125, 1000.25]


def test_a_workbook_has_titles_that_excel_allows():
    (sheet,) = openpyxl.load_workbook(io.BytesIO(workbooks.to_xlsx({CATCH: TABLE})))
    assert sheet.title == "Fang  <alle> Boote der ganzen F"
    assert [cell.value for cell in sheet[2]] == [GERMAN["Catch"], 1234.5, 0.125, 1000.25]
    assert sheet["C2"].number_format == "0.0%"


def test_a_figure_is_translated_before_it_is_escaped_and_wrapped():
    layers = [Line(CATCH, [0], [0]), HorizontalBars("", [CATCH], [1]), Heat(CATCH, [0], [0], [[0]])]
    drawn = translated(figures.draw(Figure("f", CATCH, "", "", layers)))
    line, bars, heat = drawn["data"]
    assert line["name"] == "Fang: &lt;alle&gt; Boote der ganzen Flotte"
    assert bars["y"] == ["Fang: &lt;alle&gt; Boote der<br>ganzen Flotte"]
    assert "Fang" in heat["hovertemplate"]
    assert drawn["layout"]["separators"] == ",."

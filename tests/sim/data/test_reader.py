"""Each kind of file that people have, made small; and the real samples where they are at hand."""

import datetime
import io
import json
import zipfile

import openpyxl
import pytest

import sim
from sim.data import example, understood
from sim.data.reader.reading import Answers
from sim.data.reader.reading import read as read_files
from sim.text import languages
from sim.text.messages import sentences
from sim.text.translation import translated
from tests.translated_text import english_left, refusal_of

YEARS, CATCH = [1998, 1999, 2000, 2001], [850, 1234.5, 2010, 1999]
INDEX = [None, 0.91, 0.75, 0.8]
ROWS = list(zip(YEARS, CATCH, INDEX, strict=True))


def table(heading, row, end="\n", missing="", figure=str):
    cells = ((y, figure(c), missing if i is None else figure(i)) for y, c, i in ROWS)
    return end.join([heading, *(row.format(*one, short=(one[0] + 1) % 100) for one in cells), ""])


def comma(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


@pytest.fixture
def read(tmp_path):
    def reading(*contents, **answers):
        paths = [tmp_path / f"file{number}.dat" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return sim.read_data(paths, **answers)

    return reading


PLAIN = table("year,catch,cpue", "{},{},{}")
KINDS = {
    "plain": PLAIN,
    "bom and crlf": "\ufeff" + PLAIN.replace("\n", "\r\n"),
    "utf-16 with tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "spanish": table("AÑO;Desembarque (t);Índice", "{};{};{}", figure=comma).encode("cp1252"),
    "french": table(
        "Année\tCaptures\tIndice d'abondance",
        "{}\t{}\t{}",
        figure=lambda n: comma(n).replace(".", "\u202f"),
    ),
    "declared separator": "sep=|\n" + PLAIN.replace(",", "|"),
    "quoted thousands": table("Year,Catch,CPUE", '{},"{}",{}', missing="NA", figure="{:,}".format),
    "titles and notes": "Table 3. Cod, 1998-2001\nSource:,our office\n\n"
    + table("Year,Catch,Index", "{},{},{}", "\n,,\n", "-")
    + "Total,6093.5,\n* provisional, see 2002",
    "seasons": table("Season,Landings,Survey", "{0}/{short:02},{1},{2}"),
    "iso dates": table("date,catch,cpue", "{}-12-31,{},{}"),
    "local dates": table("Fecha;Captura;CPUE", "01/07/{};{};{}"),
    "aligned": table("year   total catch   survey index", "{}   {:>8}   {:>8}"),
    "from R": '"year" "catch" "index"\n'
    + "".join(f'"{n}" {y} {c} {i or "NA"}\n' for n, (y, c, i) in enumerate(ROWS, 1)),
    "from pandas": "index,year,catch,cpue\n"
    + "".join(f"{n},{y},{c},{i or ''}\n" for n, (y, c, i) in enumerate(ROWS)),
    "newest first": "\n".join(["year,catch,cpue", *PLAIN.splitlines()[:0:-1]]),
    "across": (
        "Name,Cod\nYear,1998,1999,2000,2001\nCatch,850,1234.5,2010,1999\nAbundance "
        "index,NA,0.91,0.75,0.8\nCV Catch,0.1\nM,0.2"
    ),
    "a name that holds other roles' words": table("Year,Catch,Research vessel survey", "{},{},{}"),
    "units row": table("Year,Catch,CPUE\n,tonnes,kg per hour", "{},{},{}"),
    "zero for no survey": table("year,landings,acx,se", "{},{},{},0.3", missing="0"),
    "decoys": table(
        "n,AssessmentYear,Year,low_catch,catches,landings,survey,Blim",
        "1,2017,{0},5,{1},700,{2},90",
    ),
    "total of parts": "\n".join(
        [",Q1,Q2,TOT,cpue,,", *(f"{y},100,{c - 100},{c},{i or ''},," for y, c, i in ROWS)]
    ),
    "long": "year,variable,value\n"
    + "".join(f"{y},catch,{c}\n{y},cpue,{i or ''}\n" for y, c, i in ROWS),
    "workbook": workbook(
        Notes=[["Made in 2002"]],
        Data=[
            [],
            ["Cod"],
            [None, "Year", "Catch", "CPUE"],
            *([None, datetime.date(y, 1, 1), c, i] for y, c, i in ROWS),
        ],
    ),
    "two sheets": workbook(
        Catch=[["Year", "Total"], *(r[:2] for r in ROWS)],
        CPUE=[["Year", "Trawl"], *(r[::2] for r in ROWS)],
    ),
}


@pytest.mark.parametrize("content", KINDS.values(), ids=KINDS)
def test_each_kind_reads_as_the_plain_file(read, content):
    assert read(content)["series"] == {"year": YEARS, "catch": CATCH, "index": INDEX}


def test_two_files_are_joined_on_the_year(read):
    found = read("Year,LL1,LL2\n2000,3,\n2001,4,8\n2002,5,9", table("Year,Catch", "{},{}"))
    assert found["series"]["catch"] == [*CATCH, None]
    assert found["indices"] == {"LL1": [None, None, 3, 4, 5], "LL2": [None, None, None, 8, 9]}


MANY = {
    "long": "Stock,yr,ct\n"
    + "".join(f"{s},{y},{c * k}\n" for s, k in (("Hake", 2), ("Cod", 1)) for y, c, _ in ROWS),
    "with a row of units": "Stock,yr,ct\n,,t\nHake,1998,1\n"
    + "".join(f"Cod,{y},{c}\n" for y, c, _ in ROWS),
    "unnamed column": "what,yr,ct\n"
    + "".join(f"{s},{y},{c * k}\n" for y, c, _ in ROWS for s, k in (("Hake", 2), ("Cod", 1))),
    "side by side": "Year,Hake,Cod\n" + "".join(f"{y},{2 * c},{c}\n" for y, c, _ in ROWS),
    "across": "Species,1998,1999,2000,2001\nHake,1,2,3,4\nCod,850,1234.5,2010,1999",
    "header rows": workbook(
        Export=[
            ["Stock Name", "", "Hake", "Hake", "Cod"],
            ["Assessment Year", "", 2017, 2017, 2012],
            ["Parameter", "Year", "Catch", "Fmort", "Catch"],
            *(["", y, 2 * c, 0.1, c] for y, c, _ in ROWS),
        ]
    ),
    "merged headers": ",Hake,,Cod,\nYear,Catch,F,Catch,F\n"
    + "".join(f"{y},{2 * c},1,{c},1\n" for y, c, _ in ROWS),
    "sheets": workbook(
        **{
            name: [["Year", "Catch"], *([y, k * c] for y, c, _ in ROWS)]
            for name, k in (("Hake", 2), ("Cod", 1))
        }
    ),
}


@pytest.mark.parametrize("content", MANY.values(), ids=MANY)
def test_of_many_stocks_one_has_to_be_chosen(read, content):
    with pytest.raises(sim.InputError, match=r"'Hake'.*'Cod'.*--stock"):
        read(content)
    assert read(content, stock="cod")["series"]["catch"] == CATCH


def test_catches_can_be_added_up(read):
    tripled = [3 * catch for catch in CATCH]
    assert read(MANY["long"], stock="all")["series"]["catch"] == tripled
    assert read(MANY["side by side"], catch=["Hake", "Cod"])["series"]["catch"] == tripled


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Catch (t)", "t"),
        ("catch_kt", "thousand t"),
        ("Landings ('000 lbs)", "thousand lb"),
        ("Captura (miles de toneladas)", "thousand t"),
        ("ct", ""),
    ],
)
def test_units(read, heading, unit):
    assert read(table(f"year,{heading}", "{},{}"))["units"]["catch"] == unit


def test_a_mark_that_could_mean_either_is_asked_about(read):
    content = "year;catch\n1998;1,250\n1999;2,500"
    with pytest.raises(sim.InputError, match=r"1,250 could have .* --decimal"):
        read(content)
    assert read(content, decimal="comma")["series"]["catch"] == [1.25, 2.5]
    assert read(content, decimal="point")["series"]["catch"] == [1250, 2500]


def test_a_gap_is_named_and_filled_only_on_request(read):
    content = PLAIN.replace("1234.5", "")
    assert "no figure for 1999 (row 3)" in read(content)["notes"][0]
    assert "between row 2 and row 3" in read(PLAIN.replace("1999,1234.5,0.91\n", ""))["notes"][0]
    assert [read(content, gaps=way)["series"]["catch"][1] for way in ("zero", "line")] == [0, 1430]


def packed(size):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * size)
    return buffer.getvalue()


FAULTS = {
    "Row 4 .* repeats the year 1999 of row 3": PLAIN.replace("2000,", "1999,"),
    "Row 4 .* '-2010' .* negative": PLAIN.replace("2010", "-2010"),
    "Row 4 .* '#REF!'": PLAIN.replace("2010", "#REF!"),
    "Column 3 .* negative": "Year,1998,1999\nCatch,1,-2",
    "row 3 has more figures": PLAIN.replace("1234.5", "1,234.5"),
    "row 2, .* fewer figures": "year catch cpue\n1998 850\n1999 1234.5 0.9\n2000 7 0.8",
    "no catch": table("year,cpue", "{0},{2}"),
    "no row or column of years": "just,some\nwords,here",
    "no figures": example.TEMPLATE,
    "it is empty": b"",
    "a web page": "<html><table><tr><td>2001</td></tr></table></html>",
    "not a table": b"%PDF-1.7",
    "damaged, or no workbook": b"\xd0\xcf\x11\xe0",
    "damaged": packed(10),
    "over 20 MB;": b"1" * 20_000_001,
    "over 20 MB once unpacked": packed(20_000_001),
}


@pytest.mark.parametrize(("message", "content"), FAULTS.items(), ids=FAULTS)
def test_a_fault_is_named(read, message, content):
    with pytest.raises(sim.InputError, match=message):
        read(content)


def test_the_template_reads_once_it_is_filled_in(read):
    found = read(
        example.TEMPLATE.replace("2001,,,,,,", "2001,5,6,7,8,9,10").replace("2002,,", "2002,4,")
    )
    assert {role: values[0] for role, values in found["series"].items()} == {
        "year": 2001, "catch": 5, "effort": 6, "index": 7, "biomass": 9, "limit": 10,
    }  # fmt: skip


def test_a_heading_stays_text_in_a_spreadsheet(yellowtail, tmp_path):
    (tmp_path / "x.csv").write_text(table("year,=catch<b>", "{},{}"))
    out = yellowtail("data --format csv", tmp_path / "x.csv")[1]
    assert out.startswith("Year,'=catch\u2039b\u203a\n1998,850")


STOCK_SMART = "stocksmart_Assessment_TimeSeries_Data_Part_4.xlsx"


@pytest.mark.parametrize(
    ("files", "stock", "count", "first", "last", "unit", "indices"),
    [
        (STOCK_SMART, "yellowtail rockfish", 128, (1889, 0.14), (2016, 1448.91), "t", [129]),
        (STOCK_SMART, "Southern New England", 44, (1973, 14_549), (2016, 152), "t", []),
        (STOCK_SMART, "Cape Cod", 32, (1985, 1.33), (2016, 0.37), "thousand t", []),
        ("cmsy_O_ICES_BS_Catch_7.csv", "Spr_BS", 20, (1995, 23_264), (2014, 58_380), "", [20]),
        ("cmsy_O_ICES_BS_Catch_7.csv", "sol-iris", 45, (1970, 1785), (2014, 99), "", [45]),
        (
            "jabba_CatchSWO_SA.csv jabba_cpueSWO_SA.csv",
            "",
            66,
            (1950, 100),
            (2015, 10_256.96),
            "",
            [27, 8, 11, 16, 16, 10, 12, 12],
        ),
        ("dlmtool_Cobia.csv", "", 62, (1950, 104.7041), (2011, 508.2434), "thousand lb", [31]),
        ("chile_ACS.csv", "", 27, (1997, 350_755), (2023, 186_258), "", [24, 16, 18]),
        ("chile_catch_ostra_2.csv", "", 42, (1976, 3), (2017, 284), "", []),
        ("ices_blidata.csv", "", 70, (1947, 581_760), (2016, 563_610), "t", []),
        ("spict_EBcod_catch_by_Quarter.csv", "", 27, (1991, 129_018), (2017, 30_953), "", []),
    ],
)
def test_the_real_samples(yellowtail, source_data, files, stock, count, first, last, unit, indices):
    paths = [source_data / "samples" / name for name in files.split()]
    found = json.loads(
        yellowtail("data --format json", *paths, *(["--stock", stock] if stock else []))[1]
    )
    catch = [
        pair
        for pair in zip(found["series"]["year"], found["series"]["catch"], strict=True)
        if pair[1] is not None
    ]
    assert (len(catch), found["units"]["catch"]) == (count, unit)
    assert (*catch[0], *catch[-1]) == pytest.approx((*first, *last), abs=0.005)
    assert [sum(value is not None for value in one) for one in found["indices"].values()] == indices


def test_the_real_samples_that_need_an_answer(yellowtail, source_data):
    samples = source_data / "samples"
    assert "6 stocks" in yellowtail("data", samples / STOCK_SMART)[2]
    assert "no catch" in yellowtail("data --stock snapper", samples / STOCK_SMART)[2]
    assert "no catch" in yellowtail("data", samples / "jabba_cpueSWO_SA.csv")[2]
    biomass = sim.read_data(samples / "ices_blidata.csv")["series"]["biomass"]
    assert (biomass[0], biomass[-1]) == (4_901_246, 2_033_511)


def reading_of(content, **answers):
    content = content if isinstance(content, bytes) else content.encode()
    return read_files([("1.dat", content)], Answers(**answers))


@pytest.mark.parametrize("content", FAULTS.values(), ids=FAULTS)
def test_a_fault_can_be_translated(pseudo_locale, read, content):
    assert not english_left(refusal_of(read, content))


@pytest.mark.parametrize(
    ("content", "answers"),
    [
        *((content, {}) for content in MANY.values()),
        (MANY["long"], {"stock": "ling"}),
        (PLAIN, {"columns": {"catch": ["haul"]}}),
        ("year,a catch,b catch\n1998,1,2\n1999,3,4", {"columns": {"catch": ["catch"]}}),
        ("year;catch\n1998;1,250\n1999;2,500", {}),
        ("stock,year,catch\n" + "".join(f"{s},{y},1\n" for s in "abcdefgh" for y in YEARS), {}),
    ],
    ids=range(len(MANY) + 5),
)
def test_a_question_can_be_translated(pseudo_locale, content, answers):
    question = reading_of(content, **answers).question
    assert not english_left(sentences(str(question), question.on_page))
    assert "--" in str(question) and "--" not in question.on_page


GAPS = [f"year,catch\n1990,1\n1991,2\n{year},3" for year in (1993, 1994, 1999)]


@pytest.mark.parametrize("gaps", [None, "zero", "line"])
def test_what_was_read_can_be_translated(pseudo_locale, gaps):
    counted = "year,catch (numbers)\n1990,1\n1991,2"
    for content in (*KINDS.values(), *GAPS, counted):
        found = reading_of(content, gaps=gaps)
        *words, figure = understood.report(found.dataset, found.notes)[: len(found.notes) + 2]
        assert not english_left(
            sentences(*(one.text for one in words), figure.title, figure.y_title)
        )


def test_a_translated_example_reads_the_same(pseudo_locale):
    with languages.using(pseudo_locale):
        own = translated(example.example())
    assert own != example.example()
    assert reading_of(own).dataset == reading_of(example.example()).dataset

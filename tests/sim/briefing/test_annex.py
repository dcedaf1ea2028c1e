"""The annex and the workbook: above all, that the printed settings give the same figures."""

import io
import re
import tomllib

import openpyxl
import pypdf
import pytest

from sim.briefing import annex, reproduction, sensitivity, sheets
from sim.models import MODELS
from sim.scenarios import comparison, files, timing
from sim.scenarios.comparison import Comparison
from tests.sim.briefing.studies import random_study, scenario, sentences_in, studied
from tests.stored import SAMPLES

CURVE = ";".join(f"{n / 20}:{1 - n / 21}" for n in range(21))


def starting_now():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2007"]))
    options = {"objectives": "collapse<5%;mean_catch>3000@short", "seed": "7", "term": "medium"}
    return Comparison((usual, usual.changed({"quota": 4000})), options)


def with_a_curve():
    return Comparison((scenario("dudley", "漁 “x”", gear_curve=CURVE, end_year=20, seed=3),))


def fitted():
    return Comparison((files.from_path(SAMPLES / "fishery-format-1.toml"),), {"futures": "20"})


@pytest.mark.slow
@pytest.mark.parametrize("compared", [starting_now, with_a_curve, fitted])
def test_a_reader_with_only_the_pdf_gets_the_same_figures(
    compared, yellowtail, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.toml").write_text(comparison.to_toml(compared()), encoding="utf-8")
    assert yellowtail("brief own.toml -o paper.pdf --xlsx paper.xlsx")[0] == 0
    pages = [one.extract_text() for one in pypdf.PdfReader("paper.pdf").pages]
    lines = [line.strip() for page in pages for line in page.splitlines()]
    start = next(at for at, line in enumerate(lines) if line.startswith("yellowtail brief"))
    furniture = re.compile(r"(Options for the fishery)? ?(\d+ of \d+)?")
    copied = [line for line in lines[start + 1 :] if not furniture.fullmatch(line)]
    (tmp_path / "options.toml").write_text("\n".join(copied), encoding="utf-8")

    assert yellowtail(f"{lines[start].removeprefix('yellowtail ')} --xlsx again.xlsx")[0] == 0
    first, second = (
        {
            sheet.title: [[c for c in row if not isinstance(c, str)] for row in sheet.values]
            for sheet in openpyxl.load_workbook(io.BytesIO((tmp_path / name).read_bytes()))
        }
        for name in ("paper.xlsx", "again.xlsx")
    )
    assert first == second and len(first["Indicators"]) > 20


@pytest.mark.parametrize("text", ['a "b"\\  é漁🐟', "x" * 59, "x" * 135, " " * 40, ""])
def test_any_text_survives_the_listing(text):
    document = {"a": {"b": text}, "c": [{"d": [1.5, "none"] * 30, "e": {"f": [{"g": True}]}}]}
    lines = list(reproduction._lines(document))
    assert tomllib.loads("\n".join(lines)) == document
    assert all(max(one) <= "ÿ" and len(one) <= reproduction.WIDEST + 1 for one in lines)


def test_settings_too_long_to_print_are_asked_for(monkeypatch):
    monkeypatch.setattr(reproduction, "MOST_LINES", 3)
    section = reproduction.section(studied(scenario("schaefer")))
    assert len(section.blocks) == 1 and "ask the author" in sentences_in(section)["reproduce.how"]


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_the_annex_has_the_models_limits_and_the_workbooks_figures(model):
    study = random_study(model, 1)
    sections = {one.key: one for one in annex.sections(study)}
    words = " ".join(sentences_in(*sections.values()).values())
    assert all(one in words for one in (*model.about.limits, model.about.citation, "seed 1"))
    book = {(*row[:1], *row[3:-1]) for row in sheets.of(study)["Indicators"].rows}
    for table in (one for one in sections["figures"].blocks if one.name.startswith("figures")):
        assert all((table.title, *row[1:]) in book for row in table.rows)


def test_the_workbook_has_every_sheet():
    study = studied(*starting_now().scenarios, objectives="collapse<5%")
    book = sheets.of(study)
    assert book.keys() >= {
        "Options", "Objectives", "Models", "Costs", "Year by year", "Boats", "Risks", "Ranking",
        "Indicators", "Differences", "Sensitivity", "Paths", "History", "Changes", "Errors",
    }  # fmt: skip
    chances = study.standings["collapse"].values
    assert [row[-1] for row in book["Objectives"].rows] == pytest.approx(0.05 - chances)


def test_a_model_that_cannot_run_an_option_does_not_rank_it():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2025"]))
    book = sheets.of(studied(usual, usual.changed({"avoidance": 0})))
    assert {row[0] for row in book["Differences"].rows} == {"rockfish-2025"}
    assert not any("(rockfish-" in one.heading for one in book["Ranking"].columns)


def test_the_lasting_catch_is_in_proportion_to_the_capacity():
    lower, higher, _ = sensitivity.tornado(studied(scenario("schaefer"))).figure.layers
    assert (lower.names[0], lower.names[-1]) == ("Carrying capacity (k)", "Starting stock")
    assert (lower.ends[0], higher.ends[0]) == pytest.approx(
        (0.75 * lower.start, 1.25 * lower.start), rel=0.06
    )

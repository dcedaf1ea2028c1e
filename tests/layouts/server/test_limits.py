"""One anonymous request is cheap, or is refused with its reason."""

import io
import os
import subprocess
import sys

import pytest

from app import server
from benchmarks.heavy_requests import CASES, WORKER_MEGABYTES, capped_worker
from layouts.server.routes import MOST_REQUEST_BYTES
from sim.data.reader import size
from sim.data.reader.reading import Answers, read
from sim.scenarios.files import from_bytes
from sim.text.errors import InputError
from tools.browser import ROOT

REFUSALS = {
    "a download of ten of the longest runs": "choose an earlier end year",
    "a scenario with a name of 30,000 parts": "over 10 parts joined by dots",
    "a scenario of 200,000 tables": "over 50,000 names",
    "five sheets with marks in column 4,999": "over 1,000,000 cells",
    "a CSV of 19 MB": "over 1,000,000 cells",
}


@pytest.fixture(scope="module")
def cost_of(kernels):
    with capped_worker() as measure:
        yield measure


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux tells a process's peak memory.")
@pytest.mark.parametrize("case", CASES)
def test_a_heavy_request_stays_within_a_workers_memory(cost_of, case):
    cost = cost_of(CASES[case]())
    assert 0 < cost.megabytes < WORKER_MEGABYTES
    if case in REFUSALS:
        assert REFUSALS[case] in cost.refusal
    else:
        assert cost.refusal is None


def test_cells_are_counted_over_all_files():
    heading = "year,catch" + ",x" * 998
    half = "\n".join([heading, *(f"{1500 + n},1" for n in range(size.MOST_CELLS // 2000))]).encode()
    with pytest.raises(InputError, match=r"b.csv': there are over 1,000,000 cells"):
        read([("a.csv", half), ("b.csv", half)], Answers())


def test_the_empty_cells_that_a_spreadsheet_saves_do_not_count():
    rows = ["year,catch", "2001,5", "2002,6", *[""] * 1500]
    content = "\n".join(row + "," * 1000 for row in rows).encode()
    (catch,) = read([("a.csv", content)], Answers()).settled().series
    assert catch.values == (5, 6)


def test_dots_and_brackets_in_a_scenarios_text_are_no_names():
    text = "a.b.c.d.e.f.g.h.i.j.k.l = [1]"
    file = f'format = 1\nmodel = "schaefer"\ndescription = """\n{text}"""\n# {text}\n'
    assert from_bytes(file.encode(), "a.toml").description == text


@pytest.mark.parametrize("kind", ["multipart/form-data", "application/x-www-form-urlencoded"])
def test_a_form_field_may_fill_a_request(kind):
    def send(length):
        form = {"link": "model=schaefer&format=1", "unused": "a" * length}
        return server.test_client().post("/_yellowtail/open_link", data=form, content_type=kind)

    assert send(MOST_REQUEST_BYTES - 1000).json == {"value": "model=schaefer&format=1"}
    refused = send(MOST_REQUEST_BYTES)
    assert refused.status_code == 413 and "4 MB" in refused.json["problem"]


def test_a_download_sent_in_pieces_is_one_table():
    import pandas as pd

    import sim

    link = "model=dudley&title=%3Da%22b&format=1"
    reply = server.test_client().post("/_yellowtail/data", data={"link": link, "pins": link})
    table, run = pd.read_csv(io.StringIO(reply.json["value"])), sim.run("dudley")
    assert len(run.years) > 500
    assert list(table["run"].unique())[:3] == ["This run", "Baseline", 'Pinned: =a"b']
    pinned = table[table["run"] == 'Pinned: =a"b']
    assert pinned["year"].tolist() == run.years.tolist()
    name = table.columns[2]
    assert pinned[name].tolist() == pytest.approx(run[name.split()[0]][0], rel=1e-9)


@pytest.mark.slow
def test_redirected_output_is_utf8_whatever_the_code_page(tmp_path):
    file = tmp_path / "catch.csv"
    file.write_text("year,catch,cpue Łódź\n2001,5,1\n2002,6,2\n", encoding="utf-8")
    printed = subprocess.check_output(
        [sys.executable, "-m", "cli", "data", file, "--format", "csv"],
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert "Łódź" in printed.decode("utf-8")

"""A clean table reads the same however it is laid out, or else a question leads to that reading."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sim.data.reader.reading import Answers, read

# The year, catch, index, standard error, money, total and species.
LANGUAGES = [
    ("Year", "Catch (t)", "CPUE", "SE", "Landed value", "Total", "Species"),
    ("yr", "landings", "Std CPUE", "cv", "Revenue", "All", "common_name"),
    ("Season", "Total catch", "index_rec", "Std. error", "Catch (USD)", "Sum", "Stock"),
    ("Año", "Desembarque", "Índice", "Error", "Valor desembarque", "Total", "Especie"),
    ("Ano", "Produção (t)", "Captura/dia", "Erro padrão", "Receita (R$)", "Soma", "Espécie"),
    ("Tahun", "Hasil tangkapan", "Indeks", "Galat", "Nilai produksi", "Jumlah", "Jenis ikan"),
]
FLEETS = [
    ("Shoreside", "Catcher-processors", "Motherships"),
    ("GHA", "SEN", "IND"),
    ("Jul", "Aug", "Sep"),
    ("Trawl", "Small boats", "High seas"),
]


@dataclass
class Fishery:
    seed: int
    words: tuple
    fleets: tuple

    def __post_init__(self):
        self.random = random = np.random.default_rng(self.seed)
        self.years = [*range(first := int(random.integers(1950, 2005)), first + 8 + self.seed % 9)]
        self.parts = random.integers(30, 900, (len(self.years), 3)).tolist()
        self.catch = {year: sum(own) for year, own in zip(self.years, self.parts, strict=True)}
        self.index = {y: round(random.uniform(0.7, 3), 2) for y in self.years[self.seed % 3 :]}
        (
            self.year,
            self.catch_is,
            self.index_is,
            self.error,
            self.money,
            self.total,
            self.species,
        ) = self.words

    def other(self, low=30, high=900):
        return round(self.random.uniform(low, high), 2)

    def plain(self, year=str):
        rows = ([year(y), c, self.index.get(y, "NA")] for y, c in self.catch.items())
        return [[self.year, self.catch_is, self.index_is], *rows]

    def catches(self):
        return [[self.year, self.catch_is], *map(list, self.catch.items())]

    def indices(self, heading=None):
        return [[self.year, heading or self.index_is], *map(list, self.index.items())]

    def beside(self, heading, cell):
        """The plain table with one more column, anywhere after the year."""
        rows, place = self.plain(), 1 + self.seed % 3
        cells = [heading, *map(cell, self.years)]
        return [[*row[:place], one, *row[place:]] for row, one in zip(rows, cells, strict=True)]

    def by_fleet(self):
        return zip(self.years, self.parts, strict=True)


def turned(rows):
    return [*map(list, zip(*rows, strict=True))]


def side_by_side(f):
    heading, *rows = f.indices()
    right = [heading, *rows[:: (-1) ** f.seed], *[["", ""]] * 2]
    return {"a": [[*a, *[""] * (f.seed % 2), *b] for a, b in zip(f.catches(), right, strict=False)]}


def errors_apart(f):
    errors = [[f.year, "North"], *([year, f.other(0.05, 0.4)] for year in f.index)]
    return {"a": f.catches(), "b": errors, "c": f.indices("North")}


def stocks_across(f):
    catches = ([y, (other := f.other()), c, other + c] for y, c in f.catch.items())
    indices = ([year, f.other(), one] for year, one in f.index.items())
    return {
        "catch": [[f.year, "Grouper", "Conch", f.total], *catches],
        "cpue": [[f.year, "Grouper", "Conch"], *indices],
    }


def fleets_down(f):
    rows = (
        [year, fleet, one]
        for year, own in f.by_fleet()
        for fleet, one in zip((*f.fleets, f.total), (*own, sum(own)), strict=True)
    )
    return {"a": [[f.year, "Fleet", f.catch_is], *rows], "b": f.indices()}


def export(f):
    rows = [
        [state, year, name, one if name == "Conch" else f.other(), f.other(1e4, 1e6)]
        for year, own in f.by_fleet()
        for state, one in zip(f.fleets, own, strict=True)
        for name in ("Grouper", "Conch")
    ]
    f.random.shuffle(rows)
    return {"a": [["State", f.year, f.species, f.catch_is, f.money], *rows], "b": f.indices()}


def within_years(spelling):
    def layout(f):
        rows = ([spelling(y, n), one] for y, own in f.by_fleet() for n, one in enumerate(own))
        return {"a": [[f.year, f.catch_is], *rows], "b": f.indices()}

    return layout


def merged_years(f):
    rows = (
        [y if n == 0 else "", n + 1, one] for y, own in f.by_fleet() for n, one in enumerate(own)
    )
    return {"a": [[f.year, "Month", f.catch_is], *rows], "b": f.indices()}


# Each gives its files, and the stock to ask for.
LAYOUTS = {
    "plain": (lambda f: {"a": f.plain()}, None),
    "turned": (lambda f: {"a": turned(f.plain())}, None),
    "footnotes": (lambda f: {"a": f.plain(lambda y: f"{y}{['', '#', '*', ' (p)'][y % 4]}")}, None),
    "seasons": (lambda f: {"a": f.plain(lambda y: f"{y % 100:02}/{(y + 1) % 100:02}")}, None),
    "titles": (lambda f: {"a": [["Table 3"], *f.plain(), [f.total, 1, 2], ["Source: us"]]}, None),
    "stacked": (lambda f: {"a": [*f.catches(), [], *f.indices()]}, None),
    "stacked and turned": (lambda f: {"a": [*turned(f.catches()), *turned(f.indices())]}, None),
    "side by side": (side_by_side, None),
    "dates": (lambda f: {"a": f.beside("survey", lambda year: year + 0.75)}, None),
    "errors": (lambda f: {"a": f.beside(f.error, lambda _: f.other(0.05, 0.4))}, None),
    "errors apart": (errors_apart, None),
    "money": (lambda f: {"a": f.beside(f.money, lambda year: 1500 * f.catch[year])}, None),
    "stocks across": (stocks_across, "conch"),
    "fleets across": (
        lambda f: {
            "a": [[f.year, *f.fleets], *([y, *own] for y, own in f.by_fleet())],
            "b": f.indices(),
        },
        "all",
    ),
    "fleets down": (fleets_down, "all"),
    "export": (export, "conch"),
    "decimal years": (within_years(lambda year, n: year + n / 4), None),
    "quarters": (within_years(lambda year, n: f"{year}-Q{n + 1}"), None),
    "months": (within_years(lambda year, n: f"{year}-0{n + 1}"), None),
    "merged years": (merged_years, None),
}


def answered(answers, choice):
    def merged(old, new):
        return (
            {**old, **new} if isinstance(new, dict) else [*old, *new] if type(new) is list else new
        )

    return replace(
        answers, **{k: merged(getattr(answers, k), v) for k, v in choice.answers.items()}
    )


def series_of(reading):
    data = reading.dataset
    return data and [(one.role, data.by_year(one)) for one in data.series]


@pytest.mark.parametrize("name", LAYOUTS)
@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    st.integers(0, 10**6),
    st.sampled_from(LANGUAGES),
    st.sampled_from(FLEETS),
    st.sampled_from(",;\t"),
)
def test_a_clean_table_reads_the_same_or_asks(name, seed, words, fleets, separator):
    fishery = Fishery(seed, words, fleets)
    layout, stock = LAYOUTS[name]
    files = [
        (f"{file}.csv", "\n".join(separator.join(map(str, row)) for row in rows).encode())
        for file, rows in layout(fishery).items()
    ]
    answers = Answers(stock=stock)
    readings = [first := read(files, answers)]
    if first.question:
        assert name not in ("plain", "turned"), first.question
        readings = [read(files, answered(answers, one)) for one in first.question.choices]
    assert [("catch", fishery.catch), ("index", fishery.index)] in map(series_of, readings)
    for table in first.tables:
        own = [one for one in first.left_out if one.table == table.name]
        counts = {what: sum(o.count for o in own if o.what == what) for what in ("rows", "columns")}
        unused = sum(not column.role for column in table.columns)
        expected = (table.row_count - table.rows_used, unused)
        assert (counts["rows"], counts["columns"]) == expected[:: -1 if table.turned else 1]

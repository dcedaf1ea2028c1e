import pytest
from hypothesis import given
from hypothesis import strategies as st

from sim import InputError
from sim.models import MODELS
from sim.scenarios.files import from_bytes, from_path, to_toml
from sim.scenarios.links import from_link, to_link
from sim.scenarios.names import names_of
from sim.scenarios.scenario import Scenario
from sim.text.messages import sentences
from tests.stored import SAMPLES
from tests.translated_text import english_left, refusal_of

FILE = (SAMPLES / "scenario-format-1.toml").read_text(encoding="utf-8")
LINK = (SAMPLES / "link-format-1.txt").read_text().strip()
HEAD = 'format = 1\nmodel = "rockfish-2003"\n'
SAVED = Scenario(
    MODELS["rockfish-2003"],
    "Año de prueba & more",
    "Every kind of entry.",
    {
        "abc_interval": 1, "bmsy": 0.45, "quota": 4000, "quota_mode": "fixed",
        "fleet_reduction": False, "el_nino_curve": ((1980, 0.9), (2000, 1)),
    },
    {"quota": (2000, None)},
)  # fmt: skip


def test_format_1_opens_whole():
    assert from_path(SAMPLES / "scenario-format-1.toml") == SAVED
    assert from_link(LINK) == SAVED
    assert from_link(LINK + ").") == SAVED


@pytest.mark.slow
@given(title=st.text(max_size=50), bmsy=st.floats(0, 1))
def test_what_is_saved_comes_back(title, bmsy):
    scenario = Scenario(SAVED.model, " ".join(title.split()), "", SAVED.settings, SAVED.vary)
    scenario = scenario.changed({"bmsy": bmsy})
    assert from_bytes(to_toml(scenario).encode(), "x") == scenario
    assert from_link(to_link(scenario)) == scenario


def test_only_differences_are_kept():
    scenario = Scenario(SAVED.model).changed({"bmsy": "40%", "quota": "none", "mrt": 2})
    assert to_link(scenario) == "model=rockfish-2003&mrt=2&format=1"


@pytest.mark.parametrize(
    "content",
    [
        FILE.encode("utf-8-sig"),
        FILE.encode("utf-16"),
        FILE.encode("utf-16-be"),
        FILE.encode("cp1252"),
        FILE.replace("\n", "\r\n").encode(),
        FILE.replace("\n", "\r").encode(),
        FILE.replace('"fixed"', "\u201cfixed\u201d").encode(),
        FILE.replace("0.45", "0,45").replace("false", "False").encode(),
        FILE.replace("0.45", "45%  # a comment").replace("4000", "4,000").encode(),
    ],
    ids=range(9),
)
def test_a_file_reads_the_same_however_it_was_saved(content):
    assert from_bytes(content, "x.toml") == SAVED


DAMAGED = [
    ("", "it is empty"),
    ("PK\x03\x04\x00\x00", "not a text file"),
    ("#" * 3_000_001, "over 3 MB"),
    ("year,catch\n1980,5\n", "line 1, 'year,catch', is damaged"),
    ('model = "rockfish-2003"', "no format line"),
    ('format = 2\nmodel = "x"\nnew = 1', "newer Yellowtail"),
    ("format = 1", "names no model"),
    ("format = 1\nmodel = 3", "no model called '3'"),
    (HEAD + 'title = "cut', "line 3"),
    (HEAD + "title = 5", "title must be text"),
    (HEAD + "bmsy = 0.5", r"below a line that says \[settings\]"),
    (HEAD + "[setings]", "did you mean settings"),
    (HEAD + "settings = 4", r"a line \[settings\]"),
    (HEAD + "[settings]\nmrt = 2\nmrt = 3\n", "line 5, 'mrt = 3', is a repeat"),
    (HEAD + "[settings]\nbmsy = nan", "from 0 to 1"),
    (HEAD + "[settings]\nbmsy = [0.3, 0.4]", "from 0 to 1"),
    (HEAD + "[settings]\nbmsy = " + "[" * 5000, "damaged"),
    (HEAD + "[vary]\nfishing = [true]", "cannot be drawn at several"),
    (HEAD + "[vary]\nmrt = []", "1 to 8 values"),
]


@pytest.mark.parametrize(("content", "message"), DAMAGED, ids=range(19))
def test_a_damaged_file_says_what_is_wrong(content, message):
    with pytest.raises(InputError, match=f"Cannot open 'mine.toml': .*{message}"):
        from_bytes(content.encode(), "mine.toml")


def test_a_link_cut_anywhere_is_noticed():
    for length in range(len(LINK)):
        with pytest.raises(InputError, match="cut short"):
            from_link(LINK[:length])


@given(st.binary(max_size=30), st.integers(0, len(FILE)))
def test_damage_never_crashes_the_reader(junk, place):
    try:
        scenario = from_bytes(FILE.encode()[:place] + junk + FILE.encode()[place:], "x")
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert scenario.model is SAVED.model


def test_what_is_wrong_can_be_translated(pseudo_locale):
    names = {"bmsy", "settings", "fishing", "mrt"}
    for content, _ in DAMAGED:
        assert english_left(refusal_of(from_bytes, content.encode(), "mine.toml")) <= names
    for link in (LINK[:20], f"{LINK}&{LINK}", f"data=[&{LINK}", "x" * 400_001):
        assert not english_left(refusal_of(from_link, link))


def test_changes_can_be_translated(pseudo_locale):
    untitled = Scenario(SAVED.model, settings=SAVED.settings)
    names = names_of([untitled, untitled, Scenario(MODELS["rockfish-2007"])])
    assert not english_left(sentences(untitled.changes_in_words(6), *names))

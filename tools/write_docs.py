"""Writes the doc pages that come from the models and from Help: python -m tools.write_docs"""

from pathlib import Path

from layouts.pages.help import text as help_text
from sim.models import MODELS
from sim.spec.model import Model

DOCS = Path(__file__).parents[1] / "docs"
_NOTICE = "<!-- Written by `python -m tools.write_docs`. Edit the source, not this page. -->"


def _table(headings: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
    lines = (headings, ("---",) * len(headings), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _model(model: Model) -> str:
    names = dict.fromkeys([*model.about.levers, *model.settings])
    settings: list[tuple[str, ...]] = [
        (
            f"`{setting.name}`",
            setting.label + (" (lever)" if setting.lever else ""),
            setting.brief(setting.default),
            setting.expected(),
        )
        for setting in (model.settings[name] for name in names)
    ]
    summary: list[tuple[str, ...]] = [
        (f"`{outcome.name}`", outcome.unit, outcome.help) for outcome in model.about.outcomes
    ]
    return "\n\n".join(
        [
            f"## `{model.id}`",
            _table(("Setting", "On screen", "Default", "Takes"), settings),
            _table(("Summary", "Unit", "Meaning"), summary),
            f"Series: {', '.join(f'`{name}`' for name in ('year', *model.series))}.",
        ]
    )


def _method(model: Model) -> list[str]:
    parts = [f"# The equations of `{model.id}`", f"From {model.about.citation}."]
    for passage in model.about.method:
        parts += [f"## {passage.title}", passage.words]
        parts += (
            ["\n".join(f"    {line}" for line in passage.equations)] if passage.equations else []
        )
    return parts


def _entries(entries: help_text.Entries) -> list[str]:
    return [f"**{term}.** {meaning}" for term, meaning in entries]


def pages() -> dict[str, str]:
    words = help_text.load()
    hint = "`yellowtail models MODEL` adds each setting's help and source, and each series' unit."
    parts = {
        "overview.md": ["# What you can do", words.introduction, *_entries(words.steps)],
        "glossary.md": ["# Glossary", *_entries(words.glossary)],
        "settings.md": ["# Settings, summaries and series", hint, *map(_model, MODELS.values())],
    }
    parts |= {f"{m.id}-equations.md": _method(m) for m in MODELS.values() if m.about.method}
    return {name: "\n\n".join([_NOTICE, *page]) + "\n" for name, page in parts.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (DOCS / name).write_text(text, encoding="utf-8")

"""Every command and its flags. docs/commands.md lists them for users."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from layouts.commands.parser import Parser
from sim.analysis import catalogue
from sim.text.messages import msg

_RANGE = "NAME[=LOW:HIGH]"
_FUTURES = ("term", "uncertainty", "futures")
# The options that are handed to an analysis, which checks them.
_OPTIONS = {
    "outcome": ("MEASURE", msg("what to watch: an indicator, or one of the model's outcomes")),
    "vary": (_RANGE, msg("a number to move; may be repeated")),
    "samples": ("N", msg("for {method}; default 2048", method="sobol")),
    "years": ("FIRST-LAST", msg("the years to fit; the rest are held back")),
    # Translators: "unfished" and "estimate" are typed as they are.
    "start": ("HOW", msg("for schaefer with --data: unfished or estimate")),
    # Translators: the names in this and the next three are typed as they are.
    "method": ("METHOD", msg("least-squares (the default), state-space or catch-only")),
    "shape": ("SHAPE", msg("of the production curve: schaefer, fox or a number")),
    "resilience": ("CLASS", msg("sets the prior for r: high, medium, low or very-low")),
    "prior": (
        "NAME=LOW:HIGH",
        msg(
            "a 95% range for r, k, msy, stock_first, stock_last, stock_YEAR, catch, process_sd or "
            "index_sd; may be repeated"
        ),
    ),
    "price": ("AMOUNT", msg("of one unit of the catch; with none, no money is shown")),
    "currency": ("TEXT", msg("of the price and the cost, such as EUR")),
    "boats": ("N", msg("how many boats share the catch")),
    "cost": ("AMOUNT", msg("of running one boat for a year")),
    "goal": ("MEASURE", msg("what to make best")),
    "against": ("MEASURE", msg("a second goal, for the front")),
    "limit": ("BOUND", msg("such as {example}; may be repeated", example="'collapse<5%'")),
    "objectives": (
        "BOUND",
        msg(
            "what an option must achieve, such as {example} or {other}; may be repeated",
            example="'collapse<5%'",
            other="'mean_catch>=3000@short'",
        ),
    ),
    "lever": (_RANGE, msg("a lever that may be changed; may be repeated")),
    "tries": ("N", msg("the most policies to try; default 500")),
    # Translators: the four names are typed as they are.
    "term": ("TERM", msg("whole, short, medium or long")),
    # Translators: the four names are typed as they are.
    "uncertainty": ("KIND", msg("what differs between futures: all, luck, assumptions or none")),
    "futures": ("N", msg("how many futures")),
    "seed": ("N", msg("the same seed repeats a result")),
}
# For each role that a column can have, its flag and what it says.
_COLUMNS = {
    # Translators: here and in the next four, "none" is typed as it is.
    "catch": ("--catch", msg("a column of catch, or none; may be repeated")),
    "index": ("--index", msg("a column of abundance index, or none; may be repeated")),
    "effort": ("--effort", msg("a column of effort, or none; may be repeated")),
    "biomass": ("--biomass", msg("a column of biomass, or none; may be repeated")),
    "limit": ("--catch-limit", msg("a column of catch limit, or none; may be repeated")),
}


def parsers() -> tuple[ArgumentParser, dict[str, ArgumentParser]]:
    """The whole command line's parser, and each command's by its name."""
    parser = Parser(
        prog="yellowtail",
        description=msg(
            "A flight simulator for fishery policy. With no command, opens the dashboard."
        ),
    )
    commands = parser.add_subparsers(title=msg("commands"), metavar="COMMAND", required=True)
    for name, (module, add_flags, purpose) in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose)
        command.set_defaults(module=module, command=name)
        add_flags(command)
    return parser, dict(commands.choices)


def analysis_options(arguments: Namespace) -> dict[str, str]:
    given = {name: value for name in _OPTIONS if (value := getattr(arguments, name, None))}
    if arguments.command == "sensitivity":  # Its --method names the analysis itself.
        del given["method"]
    # A comparison stores them as one text.
    return given | ({"objectives": "; ".join(given["objectives"])} if "objectives" in given else {})


def _serve(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=int, metavar="N", help=msg("default: 8050, or the next free"))
    add("--host", metavar="H", help=msg("default: 127.0.0.1, this computer only"))
    add("--share", action="store_true", help=msg("let others on this network in"))
    add("--no-browser", action="store_true", help=msg("do not open a browser"))


def _models(parser: ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", metavar="MODEL")


def _run(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    _start_now(parser)
    _format(parser)
    parser.add_argument(
        "--table", metavar="NAME", help=msg("print one of the model's tables instead")
    )


def _export(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    _start_now(parser)
    parser.add_argument("-o", "--output", metavar="FILE.xmile", type=Path, required=True)


def _data(parser: ArgumentParser) -> None:
    parser.add_argument("data", nargs="+", metavar="FILE", help=msg("CSV, text or .xlsx"))
    _format(parser)
    _reading(parser)


def _rooms(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--address", metavar="URL", default="http://localhost:8050", help=msg("where it is served")
    )


def _compare(parser: ArgumentParser) -> None:
    _several_scenarios(parser)
    _options(parser, "objectives", *_FUTURES)
    _findings(parser)


def _sensitivity(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    _start_now(parser)
    parser.add_argument("--method", choices=catalogue.SENSITIVITY, default="tornado")
    _options(parser, "outcome", "vary", "samples", *_FUTURES)
    _findings(parser)


def _brief(parser: ArgumentParser) -> None:
    _several_scenarios(parser)
    _options(parser, "objectives", *_FUTURES)
    add = parser.add_argument
    add(
        "-o", "--output", metavar="FILE", type=Path, action="append", required=True,
        help=msg("ends in .docx, .pdf, .html or .xlsx; may be repeated"),
    )  # fmt: skip
    add("--xlsx", metavar="FILE.xlsx", type=Path, help=msg("also write the workbook"))
    add("--title", metavar="TEXT", help=msg("the heading of page one"))
    add("--question", metavar="TEXT", help=msg("what the briefing answers"))
    add("--author", metavar="TEXT", help=msg("who signs it"))
    add("--organisation", metavar="TEXT", help=msg("whom the author writes for"))
    add("--date", metavar="TEXT", help=msg("such as 2027-03-01; default: today"))
    add("--logo", metavar="FILE", help=msg("a PNG or JPEG picture"))
    # Translators: "a4" and "letter" are typed as they are.
    add("--paper", metavar="SIZE", help=msg("a4 or letter; default: a4"))
    either = parser.add_mutually_exclusive_group().add_argument
    either(
        "--no-annex", dest="annex", action="store_false", default=None,
        help=msg("leave out the methods, the sources and any added results"),
    )  # fmt: skip
    either("--annex", action="store_true", default=None, help=msg("put them back"))
    either = parser.add_mutually_exclusive_group().add_argument
    either("--notes", metavar="TEXT", help=msg("your recommendation, which opens page one"))
    either("--notes-file", metavar="FILE", type=Path, help=msg("the same, from a text file"))


def _fit(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    _options(parser, "vary", "years", "start")
    _findings(parser)
    parser.add_argument(
        "--data", metavar="FILE", action="append", help=msg("fit to this file; may be repeated")
    )
    group = parser.add_argument_group(msg("for schaefer with --data"))
    for name in ("method", "shape", "resilience", "prior", "price", "currency", "boats", "cost"):
        _option(group.add_argument, name)
    _reading(parser)
    _saving(parser)


def _hindcast(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    _options(parser)
    _findings(parser)


def _search(parser: ArgumentParser) -> None:
    _one_scenario(parser)
    parser.add_argument("--link", metavar="LINK", help=msg("start from a scenario's link"))
    _start_now(parser)
    _options(parser, "goal", "against", "limit", "objectives", "lever", "tries", *_FUTURES)
    _findings(parser)
    _saving(parser)


# For each command: the module that does it, its flags, and its purpose.
_COMMANDS: dict[str, tuple[str, Callable[[ArgumentParser], None], str]] = {
    "serve": ("serve", _serve, msg("serve the dashboard")),
    "models": ("models", _models, msg("list the models, or one model's settings")),
    "run": ("run", _run, msg("run a model and print the result")),
    "export": ("export", _export, msg("write a model as XMILE, for Stella or Vensim")),
    "data": ("data", _data, msg("show how your own files are read")),
    "rooms": ("rooms", _rooms, msg("list this server's rooms, with their private links")),
    "compare": ("analyse", _compare, msg("compare up to eight scenarios on the same luck")),
    "sensitivity": ("analyse", _sensitivity, msg("find what an outcome depends on")),
    "brief": (
        "brief",
        _brief,
        msg("write a briefing on up to eight scenarios, as Word, PDF or HTML"),
    ),
    "fit": ("analyse", _fit, msg("calibrate a model to history")),
    "hindcast": ("analyse", _hindcast, msg("score a forecast against what happened")),
    "search": ("analyse", _search, msg("find the best policy within limits")),
}


def _one_scenario(parser: ArgumentParser) -> None:
    add = parser.add_argument
    listing = msg("see: {command}", command="yellowtail models")
    add("model", nargs="?", metavar="MODEL", help=listing)
    add("--preset", metavar="NAME", help=msg("start from one of the model's presets"))
    add("--scenario", metavar="FILE", type=Path, help=msg("apply a scenario file"))
    add(
        "--set", metavar="NAME=VALUE", action="append", default=[],
        help=msg("change a setting, after any preset and file; may be repeated"),
    )  # fmt: skip


def _several_scenarios(parser: ArgumentParser) -> None:
    parser.add_argument(
        "sources", nargs="*", metavar="SCENARIO", help=msg("MODEL, MODEL:PRESET or a file")
    )
    for flag, metavar, meaning in (
        ("--preset", "NAME", msg("add a preset of the first model")),
        ("--scenario", "FILE", msg("add a scenario file")),
        ("--set", "NAME=VALUE", msg("change a setting in all of them")),
    ):
        parser.add_argument(flag, metavar=metavar, action="append", default=[], help=meaning)
    _start_now(parser)


def _start_now(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--start-now", action="store_true",
        help=msg("keep history as it was, and start the policy after the data"),
    )  # fmt: skip


def _options(parser: ArgumentParser, *names: str) -> None:
    for name in (*names, "seed"):
        _option(parser.add_argument, name)


def _option(add: Callable[..., object], name: str) -> None:
    metavar, meaning = _OPTIONS[name]
    action = "append" if name in ("vary", "lever", "limit", "objectives", "prior") else "store"
    flag = "--objective" if name == "objectives" else f"--{name}"
    add(flag, dest=name, metavar=metavar, action=action, help=meaning)


def _format(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")


def _findings(parser: ArgumentParser) -> None:
    _format(parser)
    parser.add_argument("--table", metavar="NAME", help=msg("print this table alone"))


def _saving(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="FILE.toml", type=Path, help=msg("save the result as a scenario")
    )


def _reading(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(msg("to settle how the data are read")).add_argument
    # Translators: "all" is typed as it is.
    add("--stock", metavar="NAME", help=msg("one of several stocks, or all to add them up"))
    add("--year", metavar="COLUMN", help=msg("the column of years"))
    for role, (flag, meaning) in _COLUMNS.items():
        add(flag, dest=f"{role}_columns", metavar="COLUMN", action="append", help=meaning)
    add("--leave-out", metavar="COLUMN", action="append", help=msg("a column not to use"))
    add(
        "--where",
        metavar="COLUMN=VALUE",
        action="append",
        # Translators: "all" is typed as it is.
        help=msg("keep only these rows; several values of a column, or all, are added up"),
    )
    add("--first-year", metavar="YEAR", help=msg("leave out earlier years"))
    add("--last-year", metavar="YEAR", help=msg("leave out later years"))
    add("--unit", metavar="UNIT", help=msg("the unit of the catch, such as t"))
    add("--decimal", choices=("point", "comma"), help=msg("the decimal mark"))
    add("--gaps", choices=("zero", "line"), help=msg("how to fill gaps in the catch"))

"""The `yellowtail` command: parsing and printing only."""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from layouts.commands import briefing, data_flags, text
from layouts.commands import findings as reports
from layouts.render import tables
from sim.analysis import catalogue
from sim.models import get_model
from sim.scenarios.files import from_path, to_toml
from sim.scenarios.presets import get_preset
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.files import write
from sim.text.messages import msg

_RANGE = "NAME[=LOW:HIGH]"
_OPTIONS = {
    "outcome": ("MEASURE", "what to watch: an indicator, or one of the model's outcomes"),
    "vary": (_RANGE, "a number to move; may be repeated"),
    "samples": ("N", "for sobol; default 2048"),
    "years": ("FIRST-LAST", "the years to fit; the rest are held back"),
    "start": ("HOW", "for schaefer with --data: unfished or estimate"),
    "goal": ("MEASURE", "what to make best"),
    "against": ("MEASURE", "a second goal, for the front"),
    "limit": ("BOUND", "such as 'collapse<5%%'; may be repeated"),
    "lever": (_RANGE, "a lever that may be changed; may be repeated"),
    "tries": ("N", "the most policies to try; default 500"),
    "term": ("TERM", "whole, short, medium or long"),
    "uncertainty": ("KIND", "what differs between futures: all, luck, assumptions or none"),
    "futures": ("N", "how many futures"),
    "seed": ("N", "the same seed repeats a result"),
}
_FUTURES = "term uncertainty futures"
_ANALYSES = {
    "compare": ("compare up to eight scenarios on the same luck", _FUTURES),
    "sensitivity": ("find what an outcome depends on", f"outcome vary samples {_FUTURES}"),
    "brief": ("write a briefing on up to eight scenarios, to print", _FUTURES),
    "fit": ("calibrate a model to history", "vary years start"),
    "hindcast": ("score a forecast against what happened", ""),
    "search": ("find the best policy within limits", f"goal against limit lever tries {_FUTURES}"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}; see {self.prog} --help.")


def _add_scenario_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", metavar="MODEL", help="see: yellowtail models")
    parser.add_argument("--preset", metavar="NAME", help="start from one of the model's presets")
    parser.add_argument("--scenario", metavar="FILE", type=Path, help="apply a scenario file")
    parser.add_argument(
        "--set", metavar="NAME=VALUE", action="append", default=[],
        help="change a setting, after any preset and file; may be repeated",
    )  # fmt: skip


def _scenario(arguments: argparse.Namespace) -> Scenario:
    return _named(arguments).changed(_changes(arguments))


def _named(arguments: argparse.Namespace) -> Scenario:
    saved = from_path(arguments.scenario) if arguments.scenario else None
    if arguments.model is not None:
        model = get_model(arguments.model)
    elif saved:
        model = saved.model
    else:
        raise InputError("Name a model, such as rockfish-2003, or give --scenario FILE.")
    if saved and saved.model.id == model.id:
        model = saved.model  # It may carry a user's data.
    scenario = get_preset(model, arguments.preset) if arguments.preset else Scenario(model)
    if saved and saved.model is not model:
        raise InputError(
            f"{arguments.scenario.name} is a scenario for {saved.model.id}, not {model.id}; "
            "name that model instead."
        )
    if saved:
        scenario = scenario.changed(saved.settings) if arguments.preset else saved
    return scenario


def _changes(arguments: argparse.Namespace) -> dict[str, str]:
    changes = {}
    for assignment in arguments.set:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as seed=1, not {quoted(assignment)}.")
        changes[name.strip()] = value
    return changes


def _serve(arguments: argparse.Namespace) -> None:
    # Only serving needs Dash, which is slow to import.
    from app import server
    from layouts.server.serving import serve

    host = arguments.host or ("0.0.0.0" if arguments.share else "127.0.0.1")
    serve(server, host, arguments.port, open_browser=not arguments.no_browser)


def _models(arguments: argparse.Namespace) -> None:
    print(text.describe(get_model(arguments.model)) if arguments.model else text.list_models())


def _run(arguments: argparse.Namespace) -> None:
    scenario = _scenario(arguments)
    caveat = scenario.model.caveat_on(scenario.settings)
    if arguments.format == "csv" and scenario.model.about.readings:
        print(caveat, file=sys.stderr)
    if arguments.table is not None:
        print(text.table_as(arguments.format, scenario.table(arguments.table), caveat))
        return
    result = scenario.run()
    notes = [f"{name} is drawn at several values in the dashboard only." for name in scenario.vary]
    for note in (*result.notes, *notes):
        print(note, file=sys.stderr)
    print(text.FORMATS[arguments.format](scenario.model, result))


def _export(arguments: argparse.Namespace) -> None:
    scenario = _scenario(arguments)
    document = scenario.to_xmile()
    for note in scenario.model.prepare(scenario.settings).notes:
        print(note, file=sys.stderr)
    write(arguments.output, document.encode())


def _data(arguments: argparse.Namespace) -> None:
    print(data_flags.reading_as(arguments.format, data_flags.reading(arguments)))


def _rooms(arguments: argparse.Namespace) -> None:
    from store import rooms  # The database is slow to load.

    listing = [
        (
            code,
            f"{len(room.present)} teams",
            f"{arguments.address.rstrip('/')}/workshop#console={code}&key={room.secret}",
        )
        for code, room in rooms.every().items()
    ]
    print(tables.aligned(listing) if listing else "There are no rooms.")


def _options(arguments: argparse.Namespace) -> dict[str, str]:
    return {name: value for name in _OPTIONS if (value := getattr(arguments, name, None))}


def _brief(arguments: argparse.Namespace) -> None:
    briefing.brief(arguments, _changes(arguments), _options(arguments))


def _analyse(arguments: argparse.Namespace) -> None:
    options: dict[str, object] = {}
    if arguments.analysis == "compare":
        named = reports.named_draft(
            arguments.sources + arguments.scenario, arguments.preset
        ).compared
        scenarios = [scenario.changed(_changes(arguments)) for scenario in named.scenarios]
        options |= named.options
    elif not getattr(arguments, "data", None):
        scenarios = [_scenario(arguments)]
    options |= _options(arguments)
    if getattr(arguments, "data", None):
        reading = data_flags.reading(arguments)
        plan = catalogue.fit_to(
            reading.without_gaps(), _named(arguments), _changes(arguments), options
        )
    else:
        plan = catalogue.get_analysis(arguments.analysis).plan(scenarios, options)
    findings = plan.do(reports.show_progress)
    for note in reading.notes if getattr(arguments, "data", None) else ():
        print(note, file=sys.stderr)
    print(reports.findings_as(arguments.format, findings, arguments.table))
    if getattr(arguments, "output", None) and findings.best:
        write(arguments.output, to_toml(findings.best).encode())


def _add_analyses(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    for command, (help, names) in _ANALYSES.items():
        parser = add_parser(command, help=help)
        parser.set_defaults(act=_analyse, analysis=command)
        if command in ("compare", "brief"):
            parser.add_argument(
                "sources", nargs="*", metavar="SCENARIO", help="MODEL, MODEL:PRESET or a file"
            )
            for flag, metavar, meaning in (
                ("--preset", "NAME", "add a preset of the first model"),
                ("--scenario", "FILE", "add a scenario file"),
                ("--set", "NAME=VALUE", "change a setting in all of them"),
            ):
                parser.add_argument(
                    flag, metavar=metavar, action="append", default=[], help=meaning
                )
        else:
            _add_scenario_arguments(parser)
        if command == "sensitivity":
            parser.add_argument(
                "--method", dest="analysis", choices=catalogue.SENSITIVITY, default="tornado"
            )
        for name in (*names.split(), "seed"):
            metavar, meaning = _OPTIONS[name]
            action = "append" if name in ("vary", "lever", "limit") else "store"
            parser.add_argument(f"--{name}", metavar=metavar, action=action, help=meaning)
        if command == "brief":
            briefing.add_to(parser)
            parser.set_defaults(act=_brief)
            continue
        parser.add_argument("--format", choices=text.FORMATS, default="table")
        parser.add_argument("--table", metavar="NAME", help="print this table alone")
        if command == "fit":
            parser.add_argument(
                "--data", metavar="FILE", action="append", help="fit to this file; may be repeated"
            )
            data_flags.add_to(parser)
        if command in ("fit", "search"):
            parser.add_argument(
                "-o",
                "--output",
                metavar="FILE.toml",
                type=Path,
                help="save the result as a scenario",
            )


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="yellowtail",
        description="A flight simulator for fishery policy. With no command, opens the dashboard.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    serve = commands.add_parser("serve", help="serve the dashboard")
    serve.add_argument("--port", type=int, metavar="N", help="default: 8050, or the next free")
    serve.add_argument("--host", metavar="H", help="default: 127.0.0.1, this computer only")
    serve.add_argument("--share", action="store_true", help="let others on this network in")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")
    serve.set_defaults(act=_serve)

    models = commands.add_parser("models", help="list the models, or one model's settings")
    models.add_argument("model", nargs="?", metavar="MODEL")
    models.set_defaults(act=_models)

    run = commands.add_parser("run", help="run a model and print the result")
    _add_scenario_arguments(run)
    run.add_argument("--format", choices=text.FORMATS, default="table")
    run.add_argument("--table", metavar="NAME", help="print one of the model's tables instead")
    run.set_defaults(act=_run)

    export = commands.add_parser("export", help="write a model as XMILE, for Stella or Vensim")
    _add_scenario_arguments(export)
    export.add_argument("-o", "--output", metavar="FILE.xmile", type=Path, required=True)
    export.set_defaults(act=_export)

    data = commands.add_parser("data", help="show how your own files are read")
    data.add_argument("data", nargs="+", metavar="FILE", help="CSV, text or .xlsx")
    data.add_argument("--format", choices=text.FORMATS, default="table")
    data_flags.add_to(data)
    data.set_defaults(act=_data)

    rooms = commands.add_parser("rooms", help="list this server's rooms, with their private links")
    rooms.add_argument(
        "--address", metavar="URL", default="http://localhost:8050", help="where it is served"
    )
    rooms.set_defaults(act=_rooms)

    _add_analyses(commands.add_parser)
    return parser, list(commands.choices)


def _choose_encodings() -> None:
    """A file or a pipe gets UTF-8. A terminal keeps its own, which may lack some letters."""
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser, commands = _parser()
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    _choose_encodings()
    try:
        if not words[0].startswith("-") and words[0] not in commands:
            raise unknown_name(msg("There is no command called {name}"), words[0], commands)
        arguments, rest = parser.parse_known_args(words)
        # argparse cannot take more of a list of names once a flag has come between.
        if "sources" in arguments and not any(word.startswith("-") for word in rest):
            arguments.sources += rest
        elif rest:
            parser.error(f"unrecognized arguments: {quoted(' '.join(rest))}")
        arguments.act(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())

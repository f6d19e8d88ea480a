"""The commands and their options."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

from rebar_studio import __version__
from rebar_studio.cli.parser import Parser, translating
from rebar_studio.codes import EDITIONS
from rebar_studio.model.materials import COATINGS, CONCRETES, EXPOSURES, SEISMIC_LEVELS, Basis
from rebar_studio.model.sheets import RATIOS, BarNames, DxfVersion, Paper, Part, Units
from rebar_studio.system_language import system_language
from rebar_studio.text import LANGUAGES, Wording, language, set_language, tr


@translating()
def parse(argv: list[str]) -> Namespace:
    """Also sets the language, which the help itself is written in."""
    set_language(system_language())
    common = Parser(prog="rebar-studio", add_help=False, allow_abbrev=False)
    option = common.add_argument("--language", choices=LANGUAGES)
    chosen, rest = common.parse_known_args(argv)
    set_language(chosen.language or language())
    if not rest:  # before the other commands are described, for a quick start
        return Namespace(command="window", project=None, language=chosen.language)
    option.help = tr("the language of messages; that of the system if not given")

    parser = Parser(
        prog="rebar-studio",
        parents=[common],
        description=tr("To-scale details of reinforced-concrete sections and beam-column joints."),
        epilog=tr("With no command, `rebar-studio [PROJECT]` opens the window."),
    )
    parser.add_argument(
        "--version", action="version", version=f"Rebar Studio {__version__}", help=tr("show the version")
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(name, parents=[common], help=summary, description=summary)

    _output(command("example", tr("write the bundled example project")), "PROJECT")
    _import(command("import", tr("make a project from schedules and a joint list")))
    _arrange(command("arrange", tr("make the steel of the joints fit, or say why it does not")))
    _check(command("check", tr("list the findings by cause; the exit status is 1 if any fails")))
    _export(command("export", tr("write sheets (.dxf .pdf .svg .png), the bar list (.xlsx .csv) or cages (.json)")))
    _table(command("table", tr("print a design table as CSV")))
    if len(rest) == 1 and rest[0] not in commands.choices and _is_file_name(rest[0]):
        return Namespace(command="window", project=Path(rest[0]), language=chosen.language)
    return parser.parse_args(rest)


def _is_file_name(word: str) -> bool:
    """A bare word that is no file is more likely a mistyped command."""
    return not word.startswith("-") and bool(Path(word).suffix or os.path.exists(word))  # noqa: PTH110  Path raises on too long a name


def _output(parser: ArgumentParser, what: str) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar=what, help=tr("the file to write"))


def _import(parser: ArgumentParser) -> None:
    parser.add_argument(
        "tables", type=Path, nargs="+", metavar="TABLE", help=tr("Excel, CSV or tab-separated files, in any order")
    )
    _output(parser, "PROJECT")
    parser.add_argument(
        "--update", type=Path, metavar="PROJECT", help=tr("revise this project by name, and list what changes")
    )
    parser.add_argument("--name", help=tr("the project's name in the title block"))
    parser.add_argument(
        "--code", default=Basis.code, metavar="ID", help=_default(tr("one of {known}", known=tuple(EDITIONS)))
    )
    for flag, what, default in (
        ("--fc", tr("f'c (kgf/cm²)"), Basis.fc),
        ("--fy", tr("fy (kgf/cm²)"), Basis.fy),
        ("--fyt", tr("fyt (kgf/cm²)"), Basis.fyt),
        ("--aggregate", tr("Aggregate (cm)"), Basis.aggregate),
        ("--cover", tr("Cover (cm)"), 4.0),
    ):
        parser.add_argument(flag, type=float, default=default, metavar="N", help=_default(what))
    parser.add_argument("--seismic", choices=SEISMIC_LEVELS, default=Basis.seismic, help=_default(tr("Frame")))
    parser.add_argument("--exposure", choices=EXPOSURES, default=Basis.exposure, help=_default(tr("Exposure")))
    parser.add_argument("--concrete", choices=CONCRETES, default=Basis.concrete, help=_default(tr("Concrete")))
    parser.add_argument("--coating", choices=COATINGS, default=Basis.coating, help=_default(tr("Coating")))
    parser.add_argument("--storey-height", type=float, metavar="N", help=tr("floor to floor, for every column (cm)"))
    parser.add_argument("--arrange", action="store_true", help=tr("also arrange every joint"))


def _arrange(parser: ArgumentParser) -> None:
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help=tr("the file to write; the project itself if not given")
    )
    _joints(parser)
    parser.add_argument("--remedies", action="store_true", help=tr("also try changes to the design, and list them"))
    parser.add_argument("--apply", type=int, metavar="N", help=tr("apply the remedy of this number to the one joint"))


def _joints(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--joint", action="append", default=[], metavar="MARK", help=tr("only this joint; may be repeated")
    )


def _default(what: str) -> str:
    return f"{what} [%(default)s]"


def _check(parser: ArgumentParser) -> None:
    parser.add_argument("project", type=Path, metavar="PROJECT")
    parser.add_argument("--json", action="store_true", help=tr("print every finding as JSON"))
    parser.add_argument("--report", type=Path, metavar="FILE", help=tr("also write the report (.pdf or .html)"))
    code = tr("check under this code, not the project's: {known}", known=tuple(EDITIONS))
    parser.add_argument("--code", metavar="ID", help=code)
    parser.add_argument("--seismic", choices=SEISMIC_LEVELS, help=tr("check as this frame, not the project's"))


def _table(parser: ArgumentParser) -> None:
    from rebar_studio.codes.tables import NAMES

    parser.add_argument("name", metavar="NAME", help=tr("one of {known}", known=tuple(NAMES)))
    parser.add_argument("--code", metavar="ID", help=tr("one of {known}", known=tuple(EDITIONS)))
    parser.add_argument("--fc", metavar="N,N", help=tr("concrete strengths (kgf/cm²), such as 280,350"))


def _export(parser: ArgumentParser) -> None:
    parser.add_argument("project", type=Path, metavar="PROJECT")
    _output(parser, "FILE")
    _joints(parser)
    parser.add_argument("--required", action="store_true", help=tr("only the six required joints"))
    parser.add_argument("--paper", choices=get_args(Paper), help=tr("Paper"))
    parser.add_argument("--units", choices=get_args(Units), help=tr("Units"))
    parser.add_argument("--sheet-language", choices=get_args(Wording), help=tr("Language of the sheets"))
    add, parts = parser.add_argument, get_args(Part)
    add("--sheets", metavar="PART,PART", help=tr("the parts of the set: all, or some of {known}", known=parts))
    add("--scale", type=_ratio, choices=("fit", *map(str, RATIOS)), help=tr("of joint sheets: 20 or 1:20"))
    add("--bar-names", choices=get_args(BarNames), help=tr("6-#8 or 6-D25"))
    add("--preset", type=Path, metavar="FILE", help=tr("an office's settings, in place of the project's"))
    add("--frame", type=Path, metavar="DXF", help=tr("an office's own frame"))
    add("--dxf-version", type=str.upper, choices=get_args(DxfVersion), help=tr("DXF version"))
    add("--split", action="store_true", help=tr("a file for each sheet"))
    add("--mono", action="store_true", help=tr("black and white"))
    add("--dpi", type=int, metavar="N", help=tr("the resolution of PNG; 200 if not given"))
    add("--schedules", action="store_true", help=tr("write the member schedules (.xlsx), not the bar list"))


def _ratio(text: str) -> str:
    return text.removeprefix("1:").removeprefix("1/")

"""The ddfair command."""

import io
import sys

import typer

from ddfair.cli import host, questions, rules, serve, simulate
from ddfair.errors import InputError

cli = typer.Typer(
    help="Divide indivisible things fairly from rankings alone.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (serve.app, questions.divide, questions.find, questions.check, rules.rules, simulate.simulate):
    cli.command()(command)
cli.add_typer(host.commands, name="host")


def main() -> None:
    """Exit with 0 for any answer, and with 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        # Names may be in any script, and a pipe on Windows would take only one code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        cli(prog_name="ddfair")
    except InputError as error:
        print(f"ddfair: {error}", file=sys.stderr)
        sys.exit(2)

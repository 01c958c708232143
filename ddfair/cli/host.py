"""ddfair host."""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ddfair.cli.serve import USUAL_PORTS, port_of_links
from ddfair.errors import InputError
from ddfair.hosting.address import declared_url

if TYPE_CHECKING:
    from ddfair.household.storage.store import Store

commands = typer.Typer(help="Look after the divisions that this computer stores.", no_args_is_help=True)
Id = Annotated[int, typer.Argument(metavar="ID", help="As ddfair host list shows it.")]


def _store() -> "closing[Store]":
    from ddfair.household.storage.store import Store, database_path

    if not database_path().exists():
        raise InputError(f"There is no database at {database_path()}. Set DDFAIR_DATA as it is for the server.")
    return closing(Store())


@commands.command("list")
def list_divisions(
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with sizes in bytes.")] = False,
) -> None:
    """List each division's id, name, size and last change."""
    from ddfair.household import host

    with _store() as store:
        listed = host.divisions(store)
    if as_json:
        print(json.dumps([row._asdict() for row in listed], ensure_ascii=False, indent=1))
        return
    print(f"{'Id':>4}  {'Size':>9}  {'Last change':<20}  Name")
    for row in listed:
        print(f"{row.id:>4}  {row.size_in_words:>9}  {row.last_change:<20}  {row.name}")


@commands.command()
def delete(division: Id) -> None:
    """Delete a division for good, with its lists and photos."""
    from ddfair.household import host
    from ddfair.household.storage.store import erasure_waits

    with _store() as store:
        print(f"“{host.delete(store, division)}” has been deleted.")
    if erasure_waits():
        print("Another program is reading the database. The server erases the last traces after it.", file=sys.stderr)


@commands.command()
def new_link(division: Id) -> None:
    """Give an organiser who has lost theirs a new link. Everyone else's stays."""
    from ddfair.household import host
    from ddfair.household.papers.invitations import address_at

    site = declared_url() or f"http://127.0.0.1:{port_of_links(None) or USUAL_PORTS[0]}"
    with _store() as store:
        print(address_at(site, host.new_link(store, division)))
    print("If ddfair is at another address, change the start of this link to that.", file=sys.stderr)


@commands.command()
def compile() -> None:
    """Compile the simulations' kernels now, as in a host's build, and not while the server runs."""
    from ddfair.simulation.warming import compile_kernels

    compile_kernels()


@commands.command()
def copy(file: Annotated[Path, typer.Argument(help="A file that does not exist yet.")]) -> None:
    """Make a consistent copy of the database, while the server runs. It holds everyone's rankings."""
    with _store() as store:
        store.copy(file)
    print(f"The database is copied to {file}.")


@commands.command()
def restore(file: Annotated[Path, typer.Argument(help="A file from ddfair host copy.")]) -> None:
    """Put a copy in the database's place, and keep the database that it replaces. Stop the server first."""
    from ddfair.household.storage.copies import put_back
    from ddfair.household.storage.store import database_path

    kept = put_back(file, database_path())
    print(f"{file} is now the database in {database_path().parent}. Start ddfair to use it.")
    if kept:
        print(f"The one that it replaces is kept as {kept}. It holds rankings, so delete it once you are sure.")

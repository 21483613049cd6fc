"""Listing and exporting the sites that the dashboard keeps."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from spanlife.cli.output import print_table
from spanlife.cli.serve import url
from spanlife.jobs.owner import owners_address
from spanlife.jobs.sites import SiteFile, exported, give_to_owner, site_files
from spanlife.support import storage
from spanlife.support.errors import InputError, printable, quoted, require_whole


def sites(
    export: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write each site's file into this folder.")
    ] = None,
    adopt: Annotated[
        str | None, typer.Option(metavar="ID", help="Make a browser's site your own.")
    ] = None,
    link: Annotated[
        bool, typer.Option("--link", help="Show the private address that opens your own sites.")
    ] = False,
    port: Annotated[int, typer.Option(help="The dashboard's port, for --link.")] = 8501,
) -> None:
    """List the sites that the dashboard keeps on this machine, or export them."""
    kept, deleted = site_files(None), site_files(None, deleted=True)
    if link:
        print(owners_address(url("127.0.0.1", require_whole("port", port, 1, 65535))))
    elif adopt is not None:
        if not (found := [file for file in (*kept, *deleted) if file.id == adopt]):
            raise InputError(f"adopt={quoted(adopt)}: must be an id that `spanlife sites` lists")
        give_to_owner(file for file in found if not file.is_owners)
        print(f"The site {adopt} is yours.")
    elif not kept and (export or not deleted):
        print("The dashboard keeps no sites on this machine.")
    elif export:
        _export(exported(kept), export)
    else:
        print_table(("id", "whose", "date", "state", "name"), [*map(_row, (*kept, *deleted))])


def _row(file: SiteFile) -> tuple[str, ...]:
    stored = file.stored()
    state = "does not open" if not stored else "unfinished" if stored.site.unfinished else "saved"
    return (
        file.id,
        "yours" if file.is_owners else "a browser's",
        date.fromtimestamp(file.time).isoformat(),
        "deleted" if file.is_deleted else state,
        printable(stored.site.name) if stored else "",
    )


def _export(contents: dict[str, bytes], folder: Path) -> None:
    if taken := [name for name in contents if (folder / name).exists()]:
        raise InputError(f"export={quoted(str(folder))}: holds {taken[0]} already; choose another")
    for name, content in contents.items():
        storage.write_bytes(folder / name, content)
        print(folder / name)

"""Listing and deleting retrained models."""

from typing import Annotated

import typer

from spanlife.support.errors import printable
from spanlife.surrogates import store


def models(
    delete: Annotated[
        str | None, typer.Option(metavar="NAME", help="Delete this retrained model.")
    ] = None,
) -> None:
    """List the retrained models, newest first, or delete one."""
    if delete is not None:
        store.delete(delete)
        print(f"Deleted {delete}.")
        return
    found = store.retrained()
    for one in found:
        print(f"{one.name}: design {one.design_size}, seed {one.seed}, for {printable(one.site)}")
    if not found:
        print("There are no retrained models.")

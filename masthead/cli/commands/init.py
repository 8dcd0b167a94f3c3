"""`masthead init`: copies `starter.py` into a new project as content.py."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from masthead.cli.output import print_result
from masthead.errors import StartupError


def init(
    folder: Annotated[
        Path, typer.Argument(help="The project folder. Created if missing.")
    ] = Path(),
) -> None:
    """Write a starter content.py."""
    file = folder / "content.py"
    if file.exists() or file.is_symlink():
        raise StartupError(f"{file} already exists. Move or delete it, then try again.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with file.open("xb") as new:
            new.write(files("masthead.cli").joinpath("starter.py").read_bytes())
    except OSError as error:
        raise StartupError(f"Cannot write {file}: {error.strerror}.") from None
    print_result(f"Wrote {file}. Next, in its folder:\n")
    print_result("  masthead user create --email you@example.com --super-admin")
    print_result("  masthead dev")

"""`masthead schema`: prints the project's GraphQL schema, or its Python types."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Annotated, Any

import typer

from masthead.cli.output import print_result
from masthead.errors import StartupError

if TYPE_CHECKING:
    from masthead.model.project import Project


def schema(
    python: Annotated[
        bool, typer.Option("--python", help="Print a module of types for the Python client.")
    ] = False,
) -> None:
    """Print the whole GraphQL schema as SDL. It needs no database."""
    from masthead.cli.codegen import generate_module
    from masthead.schema.builder import build_schema

    catalog = _load_project().catalog
    print_result(generate_module(catalog) if python else build_schema(catalog))


def _load_project() -> Project:
    """Loads the project, even if it imports names from the file that this command is writing.

    With `> content_types.py`, the shell has emptied that file before the command starts.
    """
    from masthead.cli.project_loader import load_project
    from masthead.settings import load_settings

    settings = load_settings()
    try:
        return load_project(settings)
    except StartupError as error:
        match error.__cause__:
            case ImportError(name=str(module), path=str(path)) if _is_standard_output(path):
                vars(sys.modules[module])["__getattr__"] = _placeholder
                return load_project(settings)
        raise


def _is_standard_output(path: str) -> bool:
    return os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(1))


def _placeholder(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return Any

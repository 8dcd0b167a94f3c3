"""Imports the user's project, and reports any error in it as one line."""

import importlib
import os
import re
import sys
import sysconfig
import traceback
from pathlib import Path

import masthead
from masthead.errors import StartupError
from masthead.model.project import Project
from masthead.settings import Settings

_LIBRARIES = (
    Path(masthead.__file__).parent,
    *(Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")),
)


def load_project(settings: Settings) -> Project:
    """Imports the `Project` that `MASTHEAD_PROJECT` names, or raises `StartupError`."""
    match = re.fullmatch(r"(\w+(?:\.\w+)*)(?<!\.py)(?::(\w+))?", settings.project)
    if not match:
        raise StartupError("Write MASTHEAD_PROJECT as module:name, such as content:project.")
    module_name, attribute = match[1], match[2] or "project"
    file = f"{module_name.replace('.', '/')}.py"
    if os.getcwd() not in sys.path:
        sys.path.insert(0, os.getcwd())
    try:
        module = importlib.import_module(module_name)
    except (Exception, SystemExit) as error:
        if isinstance(error, ModuleNotFoundError) and f"{module_name}.".startswith(
            f"{error.name}."
        ):
            raise StartupError(
                f"There is no {file} in {Path.cwd()}. "
                "Run `masthead init` to create one, or set MASTHEAD_PROJECT."
            ) from None
        raise StartupError(f"{_error_location(error) or file}: {_error_summary(error)}") from error
    project = getattr(module, attribute, None)
    if not isinstance(project, Project):
        raise StartupError(
            f"{file} has no Project named {attribute!r}. "
            f"Add `{attribute} = Project(...)`, or set MASTHEAD_PROJECT."
        )
    return project


def _error_location(error: BaseException) -> str | None:
    """The file and line of the innermost traceback frame in the user's own code."""
    frames = [(each.filename, each.lineno) for each in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        frames.append((error.filename, error.lineno))
    for name, line in reversed(frames):
        file = Path(name)
        if file.is_file() and not any(map(file.is_relative_to, _LIBRARIES)):
            return f"{os.path.relpath(file)}, line {line}"
    return None


def _error_summary(error: BaseException) -> str:
    if isinstance(error, StartupError):
        return str(error)
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {message}".removesuffix(": ")

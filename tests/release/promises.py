"""What a release promises, as text to commit, and how two such texts compare."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import graphql
import typer.main
from starlette.routing import Mount, WebSocketRoute

import masthead
from masthead.cli.app import app as command_line
from masthead.schema.builder import build_schema
from masthead.settings import Settings, load_settings
from masthead.web.app import app_for
from tests.release import museum
from tests.release.python_names import exported, python_names
from tests.support.projects import newsroom

FOLDER = Path(__file__).with_name("snapshots")


@dataclass(frozen=True)
class Snapshot:
    name: str
    take: Callable[[], str]
    breaks: Callable[[str, str], list[str]]
    """Of the recorded text and the current one."""

    @property
    def file(self):
        return FOLDER / self.name


def commands(command=None, path="masthead"):
    command = command or typer.main.get_command(command_line)
    found = {path: "command"}
    places = iter(range(1, len(command.params) + 1))
    for each in command.params:
        is_option = each.opts[0].startswith("-")
        kind = "flag" if is_option and each.is_flag else "values" if _repeats(each) else "value"
        about = f"required {kind}" if each.required else f"{kind} = {each.default}"
        for name in (*each.opts, *each.secondary_opts) if is_option else [f"#{next(places)}"]:
            found[f"{path} {name}"] = about
    for name, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{path} {name}")
    return found


def _repeats(parameter):
    return parameter.multiple or parameter.nargs != 1


def settings():
    return {
        f"MASTHEAD_{name.upper()}": "required" if field.is_required() else str(field.default)
        for name, field in Settings.model_fields.items()
    }


def routes():
    """What is below a mount, as the console's pages are, may change."""
    every = load_settings(None, metrics_token="t" * 16, graphiql=True, console=True)
    found = {}
    for route in app_for(None, newsroom.project, every, None).routes:
        if isinstance(route, WebSocketRoute):
            found[f"{route.path} WEBSOCKET"] = "route"
        elif not isinstance(route, Mount):
            found |= {f"{route.path} {method}": "route" for method in route.methods or ["GET"]}
    return found


def error_codes():
    errors = (value for _, value in exported() if isinstance(value, type))
    return {e.code: e.__name__ for e in errors if issubclass(e, masthead.MastheadError)}


def abilities():
    """Roles in the database hold these by name."""
    return {ability.key: "ability" for ability in museum.project.catalog.abilities}


def _as_lines(take):
    return "".join(f"{name}: {about}\n" for name, about in sorted(take().items()))


def broken_lines(recorded, current):
    old, new = (dict(line.split(": ", 1) for line in t.splitlines()) for t in (recorded, current))
    found = [f"{name} is gone." for name in old if name not in new]
    for name, now in new.items():
        if name in old and not _still_serves(old[name], now):
            found.append(f"{name} was {old[name]}, and is now {now}.")
        elif name not in old and now.startswith("required"):
            owner = name.rpartition(" ")[0]
            found += [f"{name} is new and required."] if owner in ("", *old) else []
    return found


def _still_serves(old, new):
    """Whether every call that fitted the old signature means the same under the new one."""
    (old_kind, bracket, old_rest), (new_kind, _, new_rest) = old.partition("("), new.partition("(")
    if not bracket or old_kind != new_kind:
        return old == new
    (old_places, old_named), (new_places, new_named) = _parameters(old_rest), _parameters(new_rest)
    added = [default for name, default in new_named.items() if name not in old_named]
    return (
        new_places[: len(old_places)] == old_places
        and all(
            name in new_named and was in (None, new_named[name]) for name, was in old_named.items()
        )
        and None not in added
    )


def _parameters(text):
    """The positional ones in order, and each one's default, which is `None` if it is required."""
    given = ast.parse(f"def f({text}: ...").body[0].args
    places = [f"{each.arg}/" for each in given.posonlyargs] + [each.arg for each in given.args]
    defaults = [*[None] * (len(places) - len(given.defaults)), *given.defaults, *given.kw_defaults]
    names = [*places, *(each.arg for each in given.kwonlyargs)]
    named = {n: d and ast.unparse(d) for n, d in zip(names, defaults, strict=True)}
    return places, named | {
        star: "" for star, on in (("*", given.vararg), ("**", given.kwarg)) if on
    }


def _as_sdl(project):
    """Sorted and without descriptions, which may change."""
    schema = graphql.build_schema(str(build_schema(project.catalog)))
    sdl = graphql.print_schema(graphql.lexicographic_sort_schema(schema))
    bare = re.sub(r'""".*?"""', "", sdl, flags=re.DOTALL)
    return graphql.print_ast(graphql.parse(bare)) + "\n"


def broken_schema(recorded, current):
    old, new = graphql.build_schema(recorded), graphql.build_schema(current)
    other_defaults = [
        change
        for change in graphql.find_dangerous_changes(old, new)
        if change.type is graphql.DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE
    ]
    return [each.description for each in graphql.find_breaking_changes(old, new) + other_defaults]


SNAPSHOTS = [
    Snapshot("python.txt", partial(_as_lines, python_names), broken_lines),
    Snapshot("command-line.txt", partial(_as_lines, commands), broken_lines),
    Snapshot("settings.txt", partial(_as_lines, settings), broken_lines),
    Snapshot("routes.txt", partial(_as_lines, routes), broken_lines),
    Snapshot("error-codes.txt", partial(_as_lines, error_codes), broken_lines),
    Snapshot("abilities.txt", partial(_as_lines, abilities), broken_lines),
    Snapshot("newsroom.graphql", partial(_as_sdl, newsroom.project), broken_schema),
    Snapshot("museum.graphql", partial(_as_sdl, museum.project), broken_schema),
]

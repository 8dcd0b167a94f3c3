"""The source of a generated module: its names, its definitions and their layout."""

import json
import keyword
from collections.abc import Hashable, Iterable, Mapping, Sequence

_HEADER = '''\
"""Types for this project's documents and client. Do not edit: run `masthead schema --python`."""

# fmt: off
# ruff: noqa
# mypy: disable-error-code="empty-body, override"
# pyright: reportIncompatibleMethodOverride=false, reportUnusedImport=false

from __future__ import annotations

import datetime
import decimal
import types
import uuid
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Never, NotRequired, Protocol, Required, TypeAlias, TypedDict
from typing import cast, overload

import masthead'''
_FIXED_NAMES = (
    *("Any", "Literal", "Mapping", "Never", "NotRequired", "Protocol", "Required", "Sequence"),
    *("TypeAlias", "TypedDict", "TypedClient", *keyword.kwlist),
)
_LOWER_CASE_TYPES = (
    *("bool", "dict", "float", "int", "list", "str", "tuple"),
    *("datetime", "decimal", "masthead", "uuid"),
)
_WIDTH = 100
INDENT = "    "


class Module:
    """Collects definitions in order, and gives each a name of its own."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}
        self._taken = set(_FIXED_NAMES)
        self._definitions: dict[str, str] = {}

    def name(self, wanted: str, owner: Hashable = None) -> str:
        """Returns `wanted`, with underscores added if something other than `owner` has it."""
        if (wanted, owner) not in self._names:
            name = wanted
            while name in self._taken:
                name += "_"
            self._taken.add(name)
            self._names[wanted, owner] = name
        return self._names[wanted, owner]

    def define(self, name: str, source: str) -> str:
        """Adds a definition, unless the name has one already. Returns the name."""
        self._definitions.setdefault(name, source)
        return name

    def define_literal(self, name: str, options: Iterable[str]) -> str:
        """Adds a type for these strings. Without any, it returns the type that nothing has."""
        if not (quoted := list(map(quote, options))):
            return "Never"
        return self.define(name, wrap(f"{name}: TypeAlias = Literal[", quoted, "]"))

    def define_dict(self, name: str, keys: Mapping[str, str], *, total: bool = True) -> str:
        """Adds a `TypedDict` with the type of each key."""
        option = "" if total else ", total=False"
        if all(map(_can_be_attribute, keys)):
            lines = [f"{INDENT}{key}: {hint}" for key, hint in keys.items()]
            return self.define(name, "\n".join([f"class {name}(TypedDict{option}):", *lines]))
        lines = [f"{INDENT}{quote(key)}: {quote(hint)}," for key, hint in keys.items()]
        head = f"{name} = TypedDict({quote(name)}, {{"
        return self.define(name, "\n".join([head, *lines, f"}}{option})"]))

    def source(self) -> str:
        return "\n\n\n".join([_HEADER, *self._definitions.values()])


def quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False) if text.isprintable() else ascii(text)


def literal(*options: str) -> str:
    return f"Literal[{', '.join(map(quote, options))}]"


def wrap(head: str, items: Sequence[str], tail: str, indent: str = "") -> str:
    """Puts the items between `head` and `tail`, on several lines if they need more than one."""
    if len(whole := f"{indent}{head}{', '.join(items)}{tail}") <= _WIDTH:
        return whole
    lines: list[str] = []
    for item in items:
        if lines and len(f"{lines[-1]} {item},") <= _WIDTH:
            lines[-1] += f" {item},"
        else:
            lines.append(f"{indent}{INDENT}{item},")
    return "\n".join([indent + head, *lines, indent + tail])


def _can_be_attribute(key: str) -> bool:
    """In a class, a key such as `list` would hide that type from the keys after it."""
    return key.isidentifier() and not keyword.iskeyword(key) and key not in _LOWER_CASE_TYPES

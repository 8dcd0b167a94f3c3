"""Combines what a project declares with what its plugins add."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from masthead.errors import DeclarationError, suggest
from masthead.model import checks
from masthead.model.actions import Action
from masthead.model.collection import Collection
from masthead.model.error_context import error_context
from masthead.model.fields import Field
from masthead.model.hooks import Hooks, combine_hooks
from masthead.model.naming import camel_case
from masthead.model.plugin import Plugin
from masthead.model.trees import with_tree_fields
from masthead.rules.abilities import Ability
from masthead.rules.roles import Role

if TYPE_CHECKING:
    from masthead.model.project import Project


class Declarations:
    """The collections, abilities, roles and actions of a project and its plugins.

    A plugin never replaces anything. If it uses a name that is taken, the error names both sides.
    """

    def __init__(self, project: "Project") -> None:
        self.collections: dict[str, Collection] = {}
        """Includes the globals. Each has the fields and hooks that others add to it."""
        self.abilities: list[Ability] = []
        self.roles: list[Role] = []
        self.actions: list[Action] = []
        self._owners: dict[tuple[str, str], str] = {}
        self._add(project, "the project")
        for plugin in project.plugins:
            with error_context(f"Plugin {plugin.name}"):
                self._add(plugin, f"the plugin {plugin.name}")
        # Last, so that a plugin can extend the collections of one that is listed after it.
        for plugin in project.plugins:
            with error_context(f"Plugin {plugin.name}"):
                for name, fields in plugin.fields.items():
                    self._add_fields(name, fields, f"the plugin {plugin.name}")
                self._add_hooks(plugin.hooks)
        self._add_hooks(project.hooks)
        for name, declared in self.collections.items():
            with error_context(name):
                self.collections[name] = with_tree_fields(declared)

    def _add(self, source: "Project | Plugin", owner: str) -> None:
        for declared in (*source.collections, *source.globals):
            with error_context(str(declared.name)):
                checks.check_declaration(declared)
            self._reserve("collection", [declared.name], owner)
            self._reserve("field", (f"{declared.name}.{f.name}" for f in declared.fields), owner)
            self.collections[declared.name] = declared
        self._reserve("ability", (each.key for each in source.abilities), owner)
        self._reserve("role", (each.machine_name for each in source.roles), owner)
        self._reserve("action", (each.name for each in source.actions), owner)
        self.abilities += source.abilities
        self.roles += source.roles
        self.actions += source.actions

    def _reserve(self, kind: str, names: Iterable[str], owner: str) -> None:
        for name in names:
            other = self._owners.setdefault((kind, camel_case(name)), owner)
            if other != owner:
                raise DeclarationError(
                    f"The {kind} {name} is already declared by {other}. Rename one of them."
                )

    def _add_fields(self, name: str, fields: Sequence[Field], owner: str) -> None:
        declared = self._collection(name, "fields")
        self._reserve("field", (f"{name}.{field.name}" for field in fields), owner)
        self.collections[name] = replace(declared, fields=[*declared.fields, *fields])
        with error_context(name):
            checks.check_declaration(self.collections[name])

    def _add_hooks(self, hooks: Hooks | Mapping[str, Hooks]) -> None:
        by_name = dict.fromkeys(self.collections, hooks) if isinstance(hooks, Hooks) else hooks
        for name, added in by_name.items():
            declared = self._collection(name, "hooks")
            if added != Hooks():
                combined = combine_hooks(declared.hooks, added)
                self.collections[name] = replace(declared, hooks=combined)

    def _collection(self, name: str, option: str) -> Collection:
        if name not in self.collections:
            raise DeclarationError(
                f"{option}= names {name!r}, but there is no such collection."
                f"{suggest(name, self.collections)}"
            )
        return self.collections[name]

"""Validates a project's options, plugins and roles, apart from their rules."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from masthead.errors import DeclarationError, suggest
from masthead.model.access import Access
from masthead.model.actions import Action
from masthead.model.bound import BoundCollection
from masthead.model.checks import check_distinct, check_hooks, check_list_of
from masthead.model.collection import Collection, Global
from masthead.model.fields import Field
from masthead.model.plugin import Plugin
from masthead.model.signatures import accepts_arguments
from masthead.rules.abilities import Ability
from masthead.rules.roles import BUILT_IN_ROLES, ROLE_NAME, Policy, Role

if TYPE_CHECKING:
    from masthead.model.project import Project


def check_options(project: "Project") -> None:
    _check_contents(project)
    check_hooks(project.hooks)
    check_list_of(Plugin, project.plugins, "plugins")
    check_distinct((str(plugin.name) for plugin in project.plugins), "plugins")
    check_list_of(str, project.locales, "locales")
    check_distinct(project.locales, "locales")
    for locale in project.locales:
        if not re.fullmatch(r"[A-Za-z]{2,8}([-_][A-Za-z0-9]{1,8})*", locale):
            raise DeclarationError(
                f'{locale!r} is not a valid locale. Write it like "en" or "pt-BR".'
            )
    _check_search_languages(project)
    check_list_of(str, project.role_hierarchy, "role_hierarchy")
    if not isinstance(project.default_access, Access):
        raise DeclarationError("Write default_access=Access(...).")
    if project.context is not None and not accepts_arguments(project.context, 1):
        raise DeclarationError(
            "context= must be a function that accepts ctx and returns a mapping."
        )
    provider = project.session_provider
    if provider and (isinstance(provider, type) or not hasattr(provider, "capabilities")):
        raise DeclarationError("session_provider= must be an instance of a SessionProvider.")
    if not isinstance(project.storage, str | Path | None) and not hasattr(
        project.storage, "put_async"
    ):
        raise DeclarationError("storage= must be a folder, an s3:// URL, or an obstore store.")
    if sum(role.default for role in project.roles) > 1:
        raise DeclarationError("Several roles are the default. Keep default=True on one.")


def check_plugin(plugin: Plugin) -> None:
    if not isinstance(plugin.name, str) or not re.fullmatch(r"[\w.-]+", plugin.name):
        raise DeclarationError("Name it with letters, digits, _, . and -.")
    _check_contents(plugin)
    if not isinstance(plugin.fields, Mapping):
        raise DeclarationError('Write fields= by collection: {"posts": [fields.Text("summary")]}.')
    for added in plugin.fields.values():
        check_list_of(Field, added, "fields")
    for hooks in plugin.hooks.values() if isinstance(plugin.hooks, Mapping) else [plugin.hooks]:
        check_hooks(hooks)
    if any(role.default for role in plugin.roles):
        raise DeclarationError("Only the project chooses the default role. Remove default=True.")


def _check_contents(source: "Project | Plugin") -> None:
    check_list_of(Collection, source.collections, "collections")
    check_list_of(Global, source.globals, "globals")
    if any(isinstance(each, Global) for each in source.collections):
        raise DeclarationError("collections= contains a Global. Move it to globals=.")
    names = (each.name for each in (*source.collections, *source.globals))
    check_distinct((name for name in names if isinstance(name, str)), "collections")
    check_list_of(object, source.actions, "actions")
    if not all(isinstance(each, Action) for each in source.actions):
        raise DeclarationError("actions= must list functions decorated with @action(access=...).")
    check_list_of(Ability, source.abilities, "abilities")
    check_list_of(Role, source.roles, "roles")
    check_distinct((role.machine_name for role in source.roles), "roles")


def _check_search_languages(project: "Project") -> None:
    languages = project.search_languages
    if not isinstance(languages, Mapping) or not all(
        isinstance(each, str) and each for pair in languages.items() for each in pair
    ):
        raise DeclarationError('Write search_languages like {"en": "english"}.')
    if not project.locales and len(languages) > 1:
        raise DeclarationError("search_languages has several locales. List them in locales=.")
    for locale in languages if project.locales else ():
        if locale not in project.locales:
            raise DeclarationError(
                f"search_languages has {locale!r}, which is not in locales=."
                f"{suggest(locale, project.locales)}"
            )


def check_profiles(name: object, collections: Mapping[str, BoundCollection]) -> None:
    if name is None:
        return
    if not isinstance(name, str) or name not in collections:
        raise DeclarationError(
            f"profiles= must be the name of one of its collections.{suggest(name, collections)}"
        )
    if collections[name].is_global or collections[name].tenant_scoped:
        raise DeclarationError(
            f"Each user has one profile for all tenants, so {name} cannot be a global or "
            "tenant-scoped."
        )


def check_role(role: Role) -> None:
    if not re.fullmatch(ROLE_NAME, role.machine_name):
        raise DeclarationError("Name it with up to 64 letters, digits, _ and -.")
    if role.default and role.machine_name in BUILT_IN_ROLES:
        raise DeclarationError("A built-in role is assigned automatically. Remove default=True.")
    check_list_of(str, role.abilities, "abilities")
    check_list_of(Policy, role.policies, "policies")

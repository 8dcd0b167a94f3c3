"""The public Python names as they are now, each with its signature or its kind."""

import ast
import dataclasses
import inspect
import re
from datetime import timedelta
from enum import Enum
from functools import cache
from inspect import Parameter
from typing import Unpack, get_args, get_origin

import masthead
import masthead.testing
from masthead.model.sessions import StoredSession
from masthead.rules.operands import FieldPath, Variable
from masthead.services.admin.role_records import PolicyRecord
from masthead.services.client import admin
from masthead.services.client.collection import CollectionClient
from masthead.services.client.files import FilesClient
from masthead.services.client.globals import GlobalClient
from masthead.services.client.reader import CollectionReader
from masthead.services.identity.users import Membership
from masthead.services.inspection.explain import Decision, DecisionStep
from masthead.services.transfer.importer import Imported
from masthead.testing import plugin
from masthead.web.app import App

# Users get these without importing them, so their members are public and their names are not.
HANDED_OUT = [
    *(App, CollectionClient, CollectionReader, GlobalClient, FilesClient, Imported),
    *(admin.AdminClient, admin.CountedPage, admin.User, Membership, admin.Tenant),
    *(admin.RoleRecord, PolicyRecord, admin.AbilityRecord, admin.ActivityEntry),
    *(admin.ApiKey, admin.IssuedApiKey, Decision, DecisionStep, StoredSession, FieldPath, Variable),
]

# Exported for annotations and `isinstance`. Only Masthead makes one.
NOT_CONSTRUCTED = {
    *("Actor", "AdminAuth", "UserAuth", "Client", "Cms", "Context", "Page", "ReadMode", "Rule"),
    *("Mask", "SessionProvider", "SessionStore", "Field", "Caller", "Result", "Site"),
}

# What Masthead's other modules need of a public class, and users do not.
INTERNAL = {
    "Actor": {
        "role_registry",
        "current_tenant",
        "global_roles",
        "in_tenant",
        "is_granted_from_outside",
        "primary_tenants",
        "secondary_tenants",
        "session_id",
        "permissions",
    },
    "App": {"build_middleware_stack"},
    "Hooks": {"named"},
    "Mask": {"apply", "is_scoped", "needs_text", "unless"},
    "Project": {"catalog"},
    "Role": {"all_policies", "machine_name"},
    "Workflow": {"allows", "check_declaration", "route"},
}

PROTOCOL = {"__and__", "__or__", "__invert__", "__iter__", "__len__", "__getitem__"}


def exported():
    for prefix, module in (
        ("", masthead),
        ("fields.", masthead.fields),
        ("testing.", masthead.testing),
    ):
        for name in module.__all__:
            yield prefix + name, getattr(module, name)


def python_names():
    found = {}
    for name, value in exported():
        found[name] = _describe(value)
        if inspect.isclass(value):
            found |= _members(name, value)
    for kind in HANDED_OUT:
        found |= _members(f"<{kind.__name__}>", kind)
    for name, value in vars(plugin).items():
        if type(value) is type(plugin.masthead_server) and not name.startswith("_"):
            found[f"pytest {name}"] = "fixture"
    return found


def undocumented():
    """The public classes, functions and methods that have no docstring of their own."""
    things = [*exported(), *((kind.__name__, kind) for kind in HANDED_OUT)]
    for name, value in things:
        if inspect.isfunction(value) and not value.__doc__:
            yield name
        elif inspect.isclass(value):
            if not ast.get_docstring(_source_of(value)):  # A dataclass makes one up.
                yield name
            for member, found in _public_members(value).items():
                is_method = inspect.isroutine(found) or isinstance(found, property)
                if is_method and member not in PROTOCOL and not inspect.getdoc(found):
                    yield f"{name}.{member}"


def _describe(value):
    if inspect.isclass(value):
        return "class" if value.__name__ in NOT_CONSTRUCTED else f"class {_signature(value)}"
    if not inspect.isroutine(value):
        return "value"
    is_async = inspect.iscoroutinefunction(value) or inspect.isasyncgenfunction(value)
    return f"{'async def' if is_async else 'def'} {_signature(value)}"


def _members(name, kind):
    found = {f"{name}.{key}": _describe(value) for key, value in _public_members(kind).items()}
    if issubclass(kind, Enum):
        found |= {f"{name}.{member.name}": repr(member.value) for member in kind}
    if base := _public_base(kind):
        found[f"{name} extends {base.__name__}"] = "yes"
    return found


@cache
def _public_base(kind):
    public = [value for _, value in exported() if inspect.isclass(value)] + HANDED_OUT
    return next((base for base in kind.__mro__[1:] if base in public), None)


@cache
def _public_members(kind):
    """Without those of a public base, or the options, which the constructor's signature lists."""
    if issubclass(kind, masthead.fields.Field | Enum):  # A field has only its options.
        return {}
    base = _public_base(kind)
    own = [each for each in kind.__mro__ if each not in (base.__mro__ if base else ())]
    names = {name for each in own if each.__module__.startswith("masthead") for name in _in(each)}
    if kind not in HANDED_OUT and kind.__name__ not in NOT_CONSTRUCTED:
        names -= {field.name for field in _fields(kind) if field.init}
    names -= INTERNAL.get(kind.__name__, set())
    return {
        name: getattr(kind, name, None)
        for name in names
        if not name.startswith("_") or (name in PROTOCOL and getattr(kind, name))
        if not (base and name in _public_members(base))
    }


def _in(kind):
    """The names that a class's body defines, and those that it sets on `self`."""
    yield from (*vars(kind), *inspect.get_annotations(kind))
    for node in ast.walk(_source_of(kind)):
        match node:
            case ast.Attribute(ast.Name("self"), name, ast.Store()):
                yield name


def _source_of(kind):
    return _definitions_in(inspect.getmodule(kind))[kind.__name__]


@cache
def _definitions_in(module):
    return {getattr(node, "name", None): node for node in ast.parse(inspect.getsource(module)).body}


def _fields(kind):
    return dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()


def _signature(function):
    """Names, kinds and defaults, with `**options: Unpack[...]` spelled out."""
    if getattr(function, "__init__", None) in (Exception.__init__, dict.__init__):
        return "(*args)"
    parameters = []
    for each in inspect.signature(function).parameters.values():
        if get_origin(each.annotation) is Unpack:
            keys = get_args(each.annotation)[0].__annotations__
            parameters += [Parameter(key, Parameter.KEYWORD_ONLY, default=...) for key in keys]
        elif each.name not in ("self", "bare"):  # `action` takes `bare` only to refuse it.
            parameters.append(each.replace(annotation=each.empty, default=_plain(each.default)))
    return re.sub(r"\bEllipsis\b", "...", str(inspect.Signature(parameters)))


def _plain(default):
    if isinstance(default, Enum):
        return default.value
    is_plain = isinstance(default, str | int | tuple | timedelta | None)
    return default if is_plain or default is Parameter.empty else ...

"""Validates a collection's declaration, apart from its rules."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import fields as dataclass_fields

from masthead.errors import DeclarationError
from masthead.model import fields as field_kinds
from masthead.model import system_fields
from masthead.model.access import NOT_ON_GLOBALS, WORKFLOW_VERBS, Access, View
from masthead.model.bound import BoundCollection
from masthead.model.collection import Collection, Global
from masthead.model.error_context import error_context
from masthead.model.fields import Backlinks, Block, Blocks, Date, DateTime, Field, Relation
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import Id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.model.fields.trees import Ancestors, FullPath
from masthead.model.hooks import AfterRead, Hooks
from masthead.model.naming import SNAKE_CASE, camel_case
from masthead.model.relation_checks import check_link
from masthead.model.signatures import accepts_arguments
from masthead.model.workflow import Workflow
from masthead.rules.tree import Op

_MAX_NAME = 48  # PostgreSQL truncates names at 63 bytes, and Masthead adds a prefix.
_SYSTEM_COLUMNS = ("tableoid", "xmin", "xmax", "cmin", "cmax", "ctid")
_OPTION_TYPES = {"access": Access, "hooks": Hooks, "workflow": Workflow}
_PUBLIC_KINDS = (getattr(field_kinds, name) for name in field_kinds.__all__ if name != "Field")
_KINDS = (Id, Ancestors, FullPath, *_PUBLIC_KINDS)


def check_name(name: object) -> None:
    if not isinstance(name, str) or not re.fullmatch(SNAKE_CASE, name):
        raise DeclarationError(f'{name!r} is not in snake_case. Write it like "press_releases".')
    if len(name) > _MAX_NAME:
        raise DeclarationError(f"{name!r} is too long. Keep it to {_MAX_NAME} characters.")


def check_not_reserved(name: str) -> None:
    if (word := name.partition("_")[0]) in ("admin", "auth"):
        raise DeclarationError(
            f"Names that start with {word!r} are reserved for Masthead. Rename it."
        )


def check_type_name(name: str) -> None:
    """Checks the name of a class in an action's signature, which becomes a GraphQL type name."""
    if not re.fullmatch(r"(?!__)\w+", name, re.ASCII):
        raise DeclarationError(f"{name} is not a valid GraphQL name. Use ASCII letters and digits.")
    if reserved := re.match(r"(Admin|Auth)(?![a-z])", name):
        raise DeclarationError(
            f"Names that start with {reserved[0]} are reserved for Masthead. Rename {name}."
        )


def check_list_of(kind: type, items: object, option: str) -> None:
    if not isinstance(items, list | tuple):
        raise DeclarationError(f"{option}= must be a list. Put brackets around it.")
    for item in items:
        if not isinstance(item, kind):
            raise DeclarationError(
                f"{option}= contains {item!r}, but each item must be a {kind.__name__}."
            )


def check_distinct(names: Iterable[str], what: str) -> None:
    seen = set()
    for name in names:
        if camel_case(name) in seen:
            raise DeclarationError(f"There are two {what} named {name!r}. Rename one.")
        seen.add(camel_case(name))


def check_declaration(declared: Collection) -> None:
    """Runs the checks that do not need the other collections."""
    check_name(declared.name)
    if declared.singular is not None:
        check_name(declared.singular)
    for name in (declared.name, declared.singular or ""):
        check_not_reserved(name)
    for option, kind in _OPTION_TYPES.items():
        value = getattr(declared, option)
        if not isinstance(value, kind) and (value, option) != (None, "workflow"):
            raise DeclarationError(f"Write {option}={kind.__name__}(...).")
    check_list_of(Field, declared.fields, "fields")
    check_list_of(View, declared.views, "views")
    check_list_of(object, declared.indexes, "indexes")
    check_list_of(object, declared.unique, "unique")
    for option in ("description", "path_from", "renamed_from"):
        if not isinstance(getattr(declared, option), str | None):
            raise DeclarationError(f"{option}= must be a string.")
    if not any(field.is_stored for field in declared.fields):
        raise DeclarationError('It has no stored field. Add a field, such as fields.Text("name").')
    if declared.workflow:
        declared.workflow.check_declaration()
    else:
        for rule in (*WORKFLOW_VERBS, "transition"):
            if getattr(declared.access, rule) is not None:
                raise DeclarationError(f"access.{rule} needs a workflow. Add workflow=Workflow().")
    if isinstance(declared, Global):
        _check_global(declared)
    if declared.max_versions is not None and (
        type(declared.max_versions) is not int or declared.max_versions < 1
    ):
        raise DeclarationError("max_versions must be a whole number above 0.")
    if declared.delete_mode not in ("soft", "hard"):
        raise DeclarationError('delete_mode must be "soft" or "hard".')
    for size in (declared.page_size, declared.max_page_size):
        if size is not None and (not isinstance(size, int) or size < 1):
            raise DeclarationError("A page size must be a whole number above 0.")
    if declared.max_page_size and (declared.page_size or 0) > declared.max_page_size:
        raise DeclarationError("page_size is above max_page_size. Raise max_page_size.")
    check_hooks(declared.hooks)
    for view in declared.views:
        check_name(view.name)
        check_list_of(str, view.fields, "fields")
    check_distinct((view.name for view in declared.views), "views")
    _check_field_names(declared)


def check_hooks(hooks: object) -> None:
    if not isinstance(hooks, Hooks):
        raise DeclarationError("Write hooks=Hooks(...).")
    for name in (option.name for option in dataclass_fields(Hooks)):
        for hook in hooks.named(name):
            function = hook
            if name == "after_read" and isinstance(hook, AfterRead):
                function = hook.function
                check_list_of(str, hook.changes, "changes")
                check_list_of(str, hook.populate, "populate")
            if not accepts_arguments(function, 1):
                raise DeclarationError(
                    f"hooks.{name} contains {hook!r}. "
                    "Use a function that accepts ctx as its only argument."
                )


def check_in_project(collection: BoundCollection) -> None:
    """Runs the checks that need the other collections, or the project's locales."""
    for field in collection.own_fields:
        with error_context(f"{collection.name}.{field.path}"):
            _check_kind(field)
            field.check_declaration()
            _check_placement(collection, field)
            if isinstance(field, Relation | Backlinks):
                check_link(collection, field)
    with error_context(collection.name):
        if collection.singular == collection.name and not collection.is_global:
            raise DeclarationError(
                'Its singular name is the same as its plural. Set one, as in singular="item".'
            )
        if collection.declared.path_from:
            _check_path_source(collection, collection.field(collection.declared.path_from))
        for index in collection.declared.indexes:
            _check_index(collection, index)
        for names in collection.declared.unique:
            _check_unique_together(collection, names)
        for hook in collection.after_read:
            _check_after_read(collection, hook)


def _check_field_names(declared: Collection) -> None:
    reserved = {*system_fields.RESERVED_NAMES, *_SYSTEM_COLUMNS}
    options = {"status": declared.workflow, "path": declared.path_from}
    reserved.update(name for name, is_on in options.items() if is_on)
    _check_siblings(declared.fields, reserved)


def _check_siblings(fields: Sequence[Field], reserved: set[str]) -> None:
    patches = [field.patch_name for field in of_kind(Items, fields)]
    taken = set(map(camel_case, (*reserved, *patches)))
    for field in fields:
        check_name(field.name)
        if isinstance(field, Structure):
            _check_siblings(field.declared_children(), {"id", BLOCK_TYPE, "and", "or", "not"})
        if camel_case(field.name) in taken:
            raise DeclarationError(
                f"Masthead uses the name {field.name!r} itself. Rename the field."
            )
    check_distinct((field.name for field in fields), "fields")


def _check_global(declared: Global) -> None:
    for option in ("singular", "path_from", "views", "indexes", "unique", "tree", "orderable"):
        if getattr(declared, option):
            raise DeclarationError(f"A global is one document. Remove {option}=.")
    for rule in (*NOT_ON_GLOBALS, "upsert"):
        if getattr(declared.access, rule) is not None:
            raise DeclarationError(f"A global is never created or deleted. Remove access.{rule}.")


def _check_kind(field: Field) -> None:
    """Only the built-in kinds have a column type and a GraphQL type."""
    if type(field) is Field:
        raise DeclarationError("Pick a kind of field, such as fields.Text.")
    if not isinstance(field, _KINDS):
        raise DeclarationError(
            f"{type(field).__name__} does not extend a built-in kind of field, so Masthead "
            "cannot store it. Extend a kind such as fields.Text or fields.Json "
            "instead of fields.Field."
        )


def _check_placement(collection: BoundCollection, field: Field) -> None:
    if field.localized and not collection.catalog.locales:
        raise DeclarationError('It is localized. List the locales: Project(locales=["en", "fr"]).')
    if isinstance(field, Block) != isinstance(field.parent, Blocks):
        raise DeclarationError(
            "Blocks must contain only Block items, and a Block must be in Blocks."
        )
    is_indexed = (
        field.index
        or field.unique
        or any(
            field.name == str(key).removeprefix("-")
            for index in collection.declared.indexes
            for key in index
        )
    )
    if field.localized and isinstance(field, Date | DateTime) and is_indexed:
        raise DeclarationError(
            "PostgreSQL cannot index a localized date. Remove localized=True or the index."
        )


def _check_path_source(collection: BoundCollection, source: Field) -> None:
    if not (source.is_text and source in collection.declared.fields and source.is_stored):
        raise DeclarationError(
            f"path_from needs a stored text field, but {source.name} is not one."
        )
    if collection.can_hide(source):
        raise DeclarationError(
            f"The path would reveal {source.name}, which can be hidden. Choose another path_from."
        )


def _check_index(collection: BoundCollection, index: object) -> None:
    if not isinstance(index, list | tuple) or not index:
        raise DeclarationError(
            'Each index must be a list of fields: indexes=[["author", "-rank"]].'
        )
    for name in index:
        field = collection.field(str(name).removeprefix("-"))
        if field.is_list or not field.is_stored or len(field.operators) < 2:
            raise DeclarationError(f"{field.name} cannot be part of an index. Remove it.")


def _check_unique_together(collection: BoundCollection, names: object) -> None:
    if not isinstance(names, list | tuple) or not all(isinstance(each, str) for each in names):
        raise DeclarationError('Write unique= as lists of fields: unique=[["project", "user"]].')
    if len(set(names)) < max(len(names), 2):
        raise DeclarationError(
            "Each list in unique= needs two or more different fields. "
            "For one field, give it unique=True."
        )
    for field in map(collection.field, names):
        if field is system_fields.TENANT:
            raise DeclarationError("Values are unique within each tenant. Remove tenant.")
        is_own = field.name in collection.writable or field is system_fields.CREATED_BY
        if not is_own or Op.EQ not in field.operators:
            raise DeclarationError(f"{field.name} cannot be part of unique=. Remove it.")


def _check_after_read(collection: BoundCollection, hook: AfterRead) -> None:
    for field in map(collection.field, hook.changes):
        if field not in collection.declared.fields or not field.is_stored:
            raise DeclarationError(
                f"changes= may list only your own stored fields. Remove {field.name!r}."
            )
    for field in map(collection.field, hook.populate):
        if not isinstance(field, Relation | Backlinks):
            raise DeclarationError(f"populate= may list only relations. Remove {field.name!r}.")
        if field.name in hook.changes:
            raise DeclarationError(f"A hook cannot both populate and change {field.name!r}.")

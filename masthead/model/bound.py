"""The runtime form of a collection, which all the layers above the model use."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from functools import cached_property
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, ValidationError, suggest
from masthead.model import system_fields
from masthead.model.access import FALLBACKS, NOT_ON_GLOBALS, WORKFLOW_VERBS, Verb, View
from masthead.model.bound_rules import BoundRule, BoundView, CollectionRules
from masthead.model.collection import Collection, Global
from masthead.model.fields import Backlinks, Field, File, Relation, Text
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import is_polymorphic
from masthead.model.fields.structures import Structure, walk_fields
from masthead.model.hooks import AfterRead
from masthead.model.naming import singular_of
from masthead.model.trees import PARENT
from masthead.model.unique_keys import UniqueKey
from masthead.model.workflow import Workflow
from masthead.rules.operands import Variable

if TYPE_CHECKING:
    from masthead.model.catalog import Catalog
    from masthead.model.computed import BoundResolver


class BoundCollection:
    """A collection or global as part of a project, with its system fields and bound rules."""

    def __init__(self, declared: Collection, catalog: "Catalog") -> None:
        self.declared = declared
        self.catalog = catalog
        self.name = declared.name
        self.is_global = isinstance(declared, Global)
        self.singular = self.name if self.is_global else declared.singular or singular_of(self.name)
        self.workflow = declared.workflow
        self.tenant_scoped = declared.tenant_scoped
        self.is_tree = declared.tree
        self.is_ordered = declared.tree or declared.orderable
        """Whether its documents have a manual order."""
        self.hooks = declared.hooks
        absent = [
            *(() if self.workflow else WORKFLOW_VERBS),
            *(NOT_ON_GLOBALS if self.is_global else ()),
        ]
        self.verbs = [verb for verb in Verb if verb not in absent]

        self.system_fields: list[Field] = [*system_fields.ON_EVERY_DOCUMENT]
        if declared.tenant_scoped:
            self.system_fields.append(system_fields.TENANT)
        if declared.workflow:
            self.system_fields.append(system_fields.status_field(declared.workflow))
        own = [system_fields.PATH, *declared.fields] if declared.path_from else declared.fields
        self.fields = {field.name: field for field in (*self.system_fields, *own)}
        self.stored = {name: field for name, field in self.fields.items() if field.is_stored}
        if self.is_ordered:
            self.stored[system_fields.POSITION.name] = system_fields.POSITION
        self.writable = {field.name: field for field in own if field.is_stored}
        self.after_read = [
            hook if isinstance(hook, AfterRead) else AfterRead(hook)
            for hook in self.hooks.named("after_read")
        ]
        changed = {name for hook in self.after_read for name in hook.changes}
        self.own_fields = list(walk_fields({field.name: field for field in declared.fields}))
        """The declared fields, including nested ones."""
        self.is_translated = any(field.localized for field in self.own_fields)
        self.hideable = [
            field
            for field in self.own_fields
            if field.read is not None or field.mask or field.path in changed
        ]
        """The fields that a rule, a mask or a hook can hide from a caller."""
        self.structures = {field.name: field for field in of_kind(Structure, self.stored.values())}
        self.packed_fields = [
            field
            for field in self.stored.values()
            if field.localized or field.name in self.structures or is_polymorphic(field)
        ]
        """The fields whose columns `unpack` converts: JSON, and ids with their collections."""
        self.file_fields = {
            field.lineage[0].name: field.lineage[0] for field in of_kind(File, self.own_fields)
        }
        """The top-level fields that are files or contain files."""
        texts = (field for field in of_kind(Text, self.own_fields) if _is_searchable(field))
        self.searchable: dict[Field, int] = {field: index for index, field in enumerate(texts)}
        """The text fields that a search looks in, with their positions in the declaration."""
        self.holds_searchable = {outer for field in self.searchable for outer in field.lineage}
        """Those fields, and the structures around them."""
        self.searched_columns = tuple(
            name for name, field in self.writable.items() if field in self.holds_searchable
        )
        first_text = next((f for f in declared.fields if type(f) is Text and not f.many), None)
        self.title_field = self.fields.get(declared.path_from or "", first_text)
        self.resolvers: dict[str, BoundResolver] = {}
        """The computed fields that have `resolve=`, by name. The catalog binds them."""

    def __repr__(self) -> str:
        return f"<collection {self.name}>"

    @cached_property
    def bound_rules(self) -> CollectionRules:
        """All the collection's rules. The properties below are shortcuts to its attributes.

        They are bound on first use, because rules can refer to collections that are added later.
        """
        return CollectionRules(self, self.catalog.default_access)

    @property
    def rules(self) -> dict[str, BoundRule]:
        return self.bound_rules.access

    @property
    def views(self) -> dict[str, BoundView]:
        return self.bound_rules.views

    @property
    def before_read(self) -> list[BoundRule]:
        return self.bound_rules.before_read

    @property
    def firewall(self) -> BoundRule | None:
        return self.bound_rules.firewall

    @property
    def firewall_defaults(self) -> dict[str, Variable]:
        return self.bound_rules.firewall_defaults

    @property
    def field_rules(self) -> dict[tuple[str, str], BoundRule]:
        return self.bound_rules.field_rules

    @property
    def unmasked(self) -> dict[str, BoundRule]:
        return self.bound_rules.unmasked

    @property
    def skips_hook(self) -> dict[AfterRead, BoundRule]:
        return self.bound_rules.skips_hook

    @property
    def holds_profiles(self) -> bool:
        """Whether each of its documents has the id of a user."""
        return self.catalog.profiles is self

    @cached_property
    def enforced_relations(self) -> list[Relation]:
        """The relations that cascade or restrict, and so must not point at a deleted document.

        Each has one target collection.
        """
        relations = (it for it in of_kind(Relation, self.own_fields) if it.on_delete != "keep")
        return [each for relation in relations for each in relation.by_target.values()]

    @cached_property
    def unique_keys(self) -> dict[str, UniqueKey]:
        """The unique fields, and then the combinations in `unique=`, by their stored names."""
        parent = self.fields[PARENT] if self.is_tree else None
        keys = [
            UniqueKey((field,), parent if field is system_fields.PATH else None)
            for field in self.writable.values()
            if field.unique
        ]
        keys += [UniqueKey(tuple(map(self.field, names))) for names in self.declared.unique]
        return {key.name: key for key in keys}

    def field(self, name: str) -> Field:
        """Look up a field by name, or raise `DeclarationError`."""
        if name not in self.fields:
            raise DeclarationError(
                f"{self.name} has no field {name!r}.{suggest(name, self.fields)}"
            )
        return self.fields[name]

    def assert_has_workflow(self) -> Workflow:
        if self.workflow is None:
            raise ValidationError({"status": f"{self.name} have no workflow"})
        return self.workflow

    def target_of(self, field: Relation | Backlinks) -> "BoundCollection":
        """The one collection that the field leads to. For any relation, use `targets_of`."""
        return self.catalog.collections[field.target]

    def targets_of(self, field: Relation | Backlinks) -> list["BoundCollection"]:
        """The collections that the field can lead to, in their declared order."""
        return [self.catalog.collections[name] for name in field.targets]

    def relation_behind(self, field: Backlinks) -> Relation:
        """The other collection's relation to this one, which the backlinks reverse."""
        via = self.target_of(field).fields[field.via]
        assert isinstance(via, Relation)
        return via.by_target[self.name]

    def referrers(self, on_delete: str) -> list[tuple["BoundCollection", Relation]]:
        """The relations to this collection that cascade, or restrict, with their collections."""
        return [
            (collection, relation)
            for collection in self.catalog.collections.values()
            for relation in collection.enforced_relations
            if relation.on_delete == on_delete and collection.target_of(relation) is self
        ]

    def ability(self, verb: Verb) -> str:
        return f"{'globals' if self.is_global else 'collections'}.{self.name}.{verb.key}"

    def view_ability(self, view: View) -> str:
        return f"collections.{self.name}.views.{view.name}"

    def rule(self, name: str) -> BoundRule | None:
        """The `Access` rule of that name, or the one that it falls back to."""
        return self.rules.get(name) or self.rules.get(FALLBACKS.get(name, name))

    def can_hide(self, field: Field) -> bool:
        """Whether a rule, a mask or a hook can hide the field or one that contains it."""
        return any(step in self.hideable for step in field.lineage)

    @cached_property
    def hideable_searchable(self) -> frozenset[Field]:
        return frozenset(filter(self.can_hide, self.searchable))

    def locale_chains(self, fields: Iterable[Field]) -> list[tuple[str, ...]]:
        """The fallback chain of each locale, or one empty chain if `fields` are not localized."""
        if any(field.varies_by_locale for field in fields):
            return [self.catalog.locale_chain(locale) for locale in self.catalog.locales]
        return [()]

    def unpack(self, row: dict[str, Any], locale: str | None) -> None:
        """Convert the row's packed columns to typed values in place, for one locale or for all."""
        for field in self.packed_fields:
            if field.name in row:
                chain = (
                    (ALL_LOCALES, *self.catalog.locales)
                    if locale == ALL_LOCALES
                    else self.catalog.locale_chain(locale)
                )
                row[field.name] = field.load(row[field.name], chain)

    def document_of(self, row: Mapping[str, Any], locale: str | None) -> dict[str, Any]:
        """Copy a stored row into a document that a project's function may safely change."""
        document = {name: copy_json(row[name]) for name in self.stored if name in row}
        document.pop(system_fields.POSITION.name, None)
        self.unpack(document, locale)
        return document


def _is_searchable(field: Text) -> bool:
    return field.searchable and all(outer.searchable for outer in of_kind(Structure, field.lineage))


def copy_json(value: Any) -> Any:
    """Copy a list or a dict deeply. Return any other value as it is."""
    return deepcopy(value) if isinstance(value, list | dict) else value

"""Decides which document or user each reference means."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, Relation
from masthead.model.fields.ids import qualified_id
from masthead.model.system_fields import PATH
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.lookups.imported import ImportedRows
from masthead.services.transfer.lookups.stored import find_stored
from masthead.services.transfer.lookups.users import UserFinder
from masthead.services.transfer.problems import ColumnProblem, quoted
from masthead.services.transfer.values.columns import Key
from masthead.services.transfer.values.conversion import Converter
from masthead.services.transfer.values.references import Reference, key_fields

Outcomes: TypeAlias = dict[Reference, str | ValueError]
"""The id for each reference, or the error that says why it has none."""


class _Search(NamedTuple):
    """One unique field to look in."""

    target: BoundCollection
    field: Field
    locale: str | None


class ReferenceResolver:
    """Resolves references in batches, among the imported rows and the stored documents."""

    def __init__(self, job: ImportJob) -> None:
        self._job = job
        self._catalog = job.ctx.runtime.catalog
        self._locale = next(iter(self._catalog.locale_chain(job.options.locale)), None)
        self._users = UserFinder(job.ctx, job.scratch.index())
        self.imported = ImportedRows(job.scratch.index(), self._locale)

    async def resolve(self, references: Sequence[Reference], converter: Converter) -> Outcomes:
        searches = {each: dict(self._searches(each, converter)) for each in references}
        values: dict[_Search, set[Any]] = {}
        for wanted in searches.values():
            for search, value in wanted.items():
                values.setdefault(search, set()).add(value)
        stored = {each: await find_stored(self._job.ctx, *each, values[each]) for each in values}
        outcomes: Outcomes = {}
        for reference, wanted in searches.items():
            try:
                if reference.problem:
                    outcomes[reference] = reference.problem
                elif isinstance(reference.field, Relation):
                    outcomes[reference] = self._pick(reference, reference.field, wanted, stored)
                else:
                    outcomes[reference] = await self._users.id_of(str(reference.value))
            except ValueError as problem:
                outcomes[reference] = problem
        return outcomes

    def _searches(
        self, reference: Reference, converter: Converter
    ) -> Iterator[tuple[_Search, Any]]:
        """Yields each field that could have the reference's value, with the value in its type."""
        if reference.problem or not isinstance(reference.field, Relation):
            return
        key = reference.key
        for target in self._targets(reference.field, key):
            for name, field in key_fields(target).items():
                if key is None or key.name == name:
                    with suppress(ValueError):
                        value = converter.convert_key(field, reference.value)
                        yield _Search(target, field, (key and key.locale) or self._locale), value

    def _targets(self, relation: Relation, key: Key | None) -> list[BoundCollection]:
        names = [key.collection] if key and key.collection else relation.targets
        return [self._catalog.collections[name] for name in names]

    def _pick(
        self,
        reference: Reference,
        relation: Relation,
        wanted: dict[_Search, Any],
        stored: dict[_Search, dict[str, set[str]]],
    ) -> str:
        targets, found = self._targets(relation, reference.key), {}
        for target in targets:
            own = {search: value for search, value in wanted.items() if search.target is target}
            if id := self._pick_in(reference, target, own, stored):
                found[target.name] = id
        if not found:
            raise _not_found(reference, targets)
        if len(found) > 1:
            raise _in_several_collections(reference, found)
        ((name, id),) = found.items()
        return qualified_id(name, id) if relation.is_polymorphic else id

    def _pick_in(
        self,
        reference: Reference,
        target: BoundCollection,
        wanted: dict[_Search, Any],
        stored: dict[_Search, dict[str, set[str]]],
    ) -> str | None:
        matches: dict[Field, set[str]] = {}
        for search, value in wanted.items():
            in_files = self.imported.find(*search, value)
            in_database = stored[search].get(search.field.claim(value), set())
            # The import can move a value to another document. But through fallbacks, two
            # documents can show the same translation.
            if ids := in_files | in_database if search.field.localized else in_files or in_database:
                matches[search.field] = ids
        for search, value in wanted.items():
            is_last_resort = search.field is PATH and not matches
            if is_last_resort and (ids := self.imported.find_by_generated_path(target, value)):
                matches[PATH] = ids
        if not matches:
            return None
        id, *others = set().union(*matches.values())
        if others:
            raise _ambiguous(reference, target, [field.name for field in matches])
        # A number may be another system's id that only happens to equal a unique number here.
        if reference.key is None and not any(field.is_text for field in matches):
            by = next(iter(matches)).name
            self._job.note(f"{reference.field.path} was matched by the {by} of {target.name}.")
        return id


def _not_found(reference: Reference, targets: Sequence[BoundCollection]) -> ValueError:
    value, where = quoted(reference.value), " or ".join(target.name for target in targets)
    unique = dict.fromkeys(name for target in targets for name in key_fields(target))
    if not (names := [reference.key.name] if reference.key else list(unique)):
        return ColumnProblem(
            f"{value} is not an id, and {where} has no unique field to find it by. "
            "Use ids, or declare a field with unique=True"
        )
    return ValueError(
        f"{value} is not the {' or '.join(names)} of any document in {where} that you can read"
    )


def _in_several_collections(reference: Reference, ids: Mapping[str, str]) -> ValueError:
    choices = " or ".join(qualified_id(*each) for each in ids.items())
    return ValueError(
        f"{quoted(reference.value)} matches a document in each of {' and '.join(ids)}. "
        f"Write {choices}"
    )


def _ambiguous(reference: Reference, target: BoundCollection, names: list[str]) -> ValueError:
    value, field = quoted(reference.value), reference.field
    if len(names) == 1:
        return ValueError(
            f"{value} is the {names[0]} of several documents in {target.name}. "
            "Use an id, or another unique field"
        )
    fix = f'write {{"{names[0]}": ...}}'
    if not any(outer.is_list or outer.localized for outer in field.lineage[:-1]):
        fix = f"call the column {field.path}.{names[0]}, or in JSON {fix}"
    return ColumnProblem(
        f"{value} is the {names[0]} of one document in {target.name}, and the {names[1]} of "
        f"another. To choose the field, {fix}"
    )

"""Works out which writes are safe for a worker whose declaration differs from the stored layout.

That is the state of every old worker during a rolling deploy. The answer never depends on a
document's values, since a refusal would then reveal hidden ones. It does not use the database.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from masthead.db.migrate.layout import FieldLayout, TableLayout


class WriteKind(Enum):
    """What a write does with a document's values."""

    CREATE = auto()
    UPDATE = auto()
    COPY = auto()
    """Takes the values from another version or document, as restoring and duplicating do."""
    CHANGE_STATE = auto()
    """Changes which versions are current, as publishing and deleting do."""


@dataclass(frozen=True)
class Drift:
    """How the stored layout of a collection differs from what this worker has declared."""

    unknown_columns: tuple[str, ...] = ()
    """Each new version gets their values from the previous one."""
    defaults: tuple[tuple[str, str], ...] = ()
    """What a new document gets in those columns, as JSON."""
    unknown_searchable: frozenset[str] = frozenset()
    """The paths of the fields whose words each new version gets from the previous one."""
    frozen_columns: frozenset[str] = frozenset()
    """The known columns that this worker must not change."""
    stricter_lists: frozenset[str] = frozenset()
    """The columns among those that it must not fill in a new document either."""
    refused: frozenset[WriteKind] = frozenset()
    is_outdated: bool = False


class _Difference(Enum):
    """How one stored field differs from the declared one."""

    HAS_MORE = auto()
    """It can hold values that the worker does not know, and that survive its writes."""
    COULD_LOSE = auto()
    """It can hold such values, and changing the field could drop them."""
    IS_STRICTER = auto()
    """It has a constraint or a default that the worker would not apply."""
    HAS_STRICTER_ITEMS = auto()
    """The same, but only inside its items. A document without any is not affected."""


def drift_between(declared: TableLayout, stored: TableLayout, *, prunes_history: bool) -> Drift:
    """`prunes_history` means that a save can delete old versions, by `max_versions`."""
    known = {each.name: each for each in declared.fields}
    unknown = [each for each in stored.fields if each.name not in known]
    unknown_columns = tuple(each.name for each in unknown)
    if declared.declaration == stored.declaration:
        return Drift(unknown_columns, _defaults(unknown))  # These are set aside.
    if is_reshaped(declared, stored) or known.keys() - {each.name for each in stored.fields}:
        return Drift(refused=frozenset(WriteKind), is_outdated=True)

    differences = {
        each.name: set(_differences(known[each.name], each))
        for each in stored.fields
        if each.name in known
    }
    for names in stored.unique_together:
        # A migration may still be claiming its values, so none of them may change.
        is_stricter = any(_Difference.IS_STRICTER in differences.get(name, ()) for name in names)
        if is_stricter or names not in declared.unique_together:
            for name in names:
                differences.setdefault(name, set()).add(_Difference.IS_STRICTER)
    added = [each for each in unknown if not each.is_removed]
    searched = set(stored.search.fields if stored.search else ())
    refused = set(_refused(declared, stored, added, set().union(*differences.values())))
    if prunes_history and set(_paths(stored.fields, "File")).difference(_paths(declared.fields)):
        refused.add(WriteKind.UPDATE)  # A file would go with the last version known to use it.
    return Drift(
        unknown_columns,
        _defaults(unknown),
        frozenset(searched.difference(_paths(declared.fields))),
        frozenset(name for name, found in differences.items() if found - {_Difference.HAS_MORE}),
        frozenset(n for n, found in differences.items() if _Difference.HAS_STRICTER_ITEMS in found),
        frozenset(refused),
        is_outdated=True,
    )


def is_reshaped(declared: TableLayout, stored: TableLayout) -> bool:
    """Whether a migration has renamed or converted something that the declaration uses."""
    return (
        (declared.is_global, declared.is_tenant_scoped, bool(declared.search))
        != (stored.is_global, stored.is_tenant_scoped, bool(stored.search))
        or (declared.is_tree, declared.is_ordered) != (stored.is_tree, stored.is_ordered)
        or bool(declared.statuses and not stored.statuses)
        or _are_reshaped(declared.fields, stored.fields)
    )


def _defaults(unknown: Sequence[FieldLayout]) -> tuple[tuple[str, str], ...]:
    empty_lists = {each.name: "[]" for each in unknown if str(each.column_type).endswith("[]")}
    declared = {each.name: each.default for each in unknown if each.default}
    return tuple((empty_lists | declared).items())


def _refused(
    declared: TableLayout,
    stored: TableLayout,
    added: Sequence[FieldLayout],
    differences: set[_Difference],
) -> Iterator[WriteKind]:
    if added or differences:
        yield WriteKind.COPY  # The copy would lack what the worker does not know.
    needs_values = any(_needs_value(each) and not each.default for each in added)
    if needs_values or _Difference.IS_STRICTER in differences:
        yield WriteKind.CREATE
    if stored.holds_profiles > declared.holds_profiles:
        yield WriteKind.CREATE  # The document would not have the id of a user.
    if _unique_keys(stored) - _unique_keys(declared) or set(stored.statuses) != set(
        declared.statuses
    ):
        yield WriteKind.CHANGE_STATE  # It would not claim the unique values of the new state.
    if stored.statuses and not declared.statuses:
        yield WriteKind.UPDATE  # It would publish without a review.


def _unique_keys(layout: TableLayout) -> set[tuple[str, ...]]:
    return {(each.name,) for each in layout.fields if each.is_unique}.union(layout.unique_together)


def _differences(
    declared: FieldLayout, stored: FieldLayout, can_be_dropped: bool = False
) -> Iterator[_Difference]:
    """`can_be_dropped` means that the field is in an item or a translation that can be removed."""
    if (
        stored.is_required > declared.is_required
        or stored.is_unique > declared.is_unique
        or _choices(declared) - _choices(stored)
    ):
        yield _Difference.IS_STRICTER
    if _choices(stored) - _choices(declared):
        yield _Difference.COULD_LOSE
    if set(stored.locales).difference(declared.locales):
        yield _Difference.COULD_LOSE if can_be_dropped else _Difference.HAS_MORE
    can_be_dropped |= declared.is_list or bool(declared.locales)
    for difference in _inner_differences(declared, stored, can_be_dropped):
        is_in_items = declared.is_list and difference is _Difference.IS_STRICTER
        yield _Difference.HAS_STRICTER_ITEMS if is_in_items else difference


def _choices(field: FieldLayout) -> set[str]:
    """The options of a `Select`, or the collections of a polymorphic relation."""
    return {*field.options, *field.targets}


def _inner_differences(
    declared: FieldLayout, stored: FieldLayout, can_be_dropped: bool
) -> Iterator[_Difference]:
    known = {each.name: each for each in declared.children}
    for child in stored.children:
        if child.name in known:
            yield from _differences(known.pop(child.name), child, can_be_dropped)
        elif not child.is_removed:
            yield _Difference.COULD_LOSE if can_be_dropped else _Difference.HAS_MORE
            if _needs_value(child):
                yield _Difference.IS_STRICTER
    if any(each.kind == "Block" for each in known.values()):  # That block type is gone.
        yield _Difference.IS_STRICTER


def _needs_value(stored: FieldLayout) -> bool:
    """Whether a new document or item is incomplete without a value for it."""
    inner = (each for each in stored.children if stored.kind == "Group" and not each.is_removed)
    return stored.is_required or stored.has_default or any(map(_needs_value, inner))


def _are_reshaped(declared: Sequence[FieldLayout], stored: Sequence[FieldLayout]) -> bool:
    known = {each.name: each for each in declared}
    names = {each.name for each in stored}
    return any(
        _storage(known[each.name]) != _storage(each)
        or _are_reshaped(known[each.name].children, each.children)
        if each.name in known
        else each.former_name in known and not (each.is_removed and each.former_name in names)
        for each in stored
    )


def _storage(field: FieldLayout) -> tuple[object, ...]:
    return field.kind, field.is_list, field.target, field.locales[:1]


def _paths(fields: Sequence[FieldLayout], kind: str | None = None) -> Iterator[str]:
    """Yields the path of each field that is not set aside, or only of those of one kind."""
    for each in fields:
        if not each.is_removed:
            yield from [each.name] if kind in (None, each.kind) else ()
            yield from (f"{each.name}.{path}" for path in _paths(each.children, kind))

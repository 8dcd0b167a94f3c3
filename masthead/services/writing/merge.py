"""Merges an input into a stored document, and collects the changes and validation problems.

Values that the writer cannot see are kept. The input is never compared with them, because the
outcome would confirm a guess.
"""

from collections.abc import Awaitable, Callable, Container, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from masthead.db.session import Row
from masthead.errors import suggest
from masthead.model.fields import Field, File, Group, Relation
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.dispatch import FieldDispatch, of_kind
from masthead.model.fields.files import file_ids
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure, walk_fields, walk_values
from masthead.services.writing.items import item_id, item_values
from masthead.services.writing.targets import no_such_target, with_collection
from masthead.services.writing.visibility import WriterVisibility

_MERGE_BY_KIND: FieldDispatch[Callable[..., Awaitable[Any]]] = FieldDispatch()
_UNCHANGED = object()


class MergePosition(NamedTuple):
    """The value that is being merged: its path, what is stored, and what the writer sees."""

    path: str
    stored: Any
    seen: Any
    is_concealed: bool = False
    is_patch: bool = False
    is_fallback: bool = False
    """`stored` is the first locale's value, since the locale being written has none."""
    owner: str | None = None
    """Identifies the enclosing document or item. The ids of new items are derived from it."""

    def child_path(self, key: object) -> str:
        return f"{self.path}.{key}" if self.path else str(key)


class InputMerger:
    """Merges one input. Afterwards, read the outcome from `changed` and `problems`."""

    def __init__(
        self,
        visibility: WriterVisibility,
        locale: str | None,
        locales: tuple[str, ...],
        defaults: Callable[[Mapping[str, Field]], Awaitable[Row]],
        explicit: Container[Field] = (),
    ) -> None:
        """A translation of a field in `explicit` is stored even if it equals the fallback."""
        self._explicit = explicit
        self._visibility = visibility
        self._locale = locale
        self._locales = locales
        self._defaults = defaults
        self._validated: set[str] = set()
        self.changed: list[Field] = []
        """The fields that the input sets, or tries to."""
        self.translated: dict[str, list[Field]] = {}
        """The changed fields, by locale."""
        self.problems: dict[str, str] = {}

    async def merge_fields(
        self, fields: Mapping[str, Field], position: MergePosition, given: Mapping[str, Any]
    ) -> Row:
        """Returns the stored values at `position` with the `given` values merged in."""
        result = dict(position.stored or {})
        seen = position.seen if isinstance(position.seen, dict) else {}
        for key, value in given.items():
            field = fields.get(key) or _list_patched_by(key, fields)
            if field is None:
                self.problems[position.child_path(key)] = (
                    f"is not a known field.{suggest(key, fields)}"
                )
                continue
            name = field.name
            is_concealed = position.is_concealed or self._visibility.conceals(field)
            here = position._replace(
                path=position.child_path(key),
                stored=result.get(name),
                seen=seen.get(name),
                is_concealed=is_concealed,
                is_patch=key != name,
            )
            merge = self._merge_translations if field.localized else self._merge_value
            result[name] = await merge(field, here, value)
        return result

    def validate_new(self, fields: Mapping[str, Field], values: Row, path: str = "") -> None:
        """Validates every field of a new document or item. An update validates only changes."""
        for name, field in fields.items():
            here = f"{path}.{name}" if path else name
            value = values[name].get(self._locales[0]) if field.localized else values[name]
            if isinstance(field, Group):
                self.validate_new(field.children, value, here)
            if here not in self.problems and (field.localized or here not in self._validated):
                self._validate(field, here, value)
                if value is None and field.localized and values[name] and here in self.problems:
                    self.problems[here] += f" in {self._locales[0]}"

    async def _merge_translations(self, field: Field, position: MergePosition, given: Any) -> Any:
        stored, visibility = dict(position.stored or {}), self._visibility
        is_exact = isinstance(given, Translations)
        if not is_exact and self._locale == ALL_LOCALES:
            self._add_problem(
                field, position.path, "must be given as Translations when the locale is *"
            )
            return stored
        for locale, value in given.items() if is_exact else [(str(self._locale), given)]:
            changes_before, self._visibility = len(self.changed), visibility.in_locale(locale)
            seen = (
                position.seen.get(locale)
                if isinstance(position.seen, Translations)
                else position.seen
            )
            here = position._replace(
                stored=stored.get(locale),
                seen=None if self._visibility.is_unreadable else seen,
                is_concealed=position.is_concealed
                or any(map(self._visibility.conceals, field.lineage)),
            )
            if locale not in self._locales:
                self._add_problem(field, position.path, f"has no locale {locale!r}")
            elif is_exact and self._needs_all_locales(field, here, value):
                self._add_problem(
                    field,
                    position.path,
                    "is hidden or masked, so Translations require the locale *",
                )
            elif value is None and locale != self._locales[0]:
                self._remove_translation(field, here, stored, locale)
            else:
                if locale not in stored and not is_exact:
                    # A fallback value that is sent back unchanged is not a new translation.
                    here = here._replace(stored=stored.get(self._locales[0]), is_fallback=True)
                await self._set_translation(field, here, stored, locale, value)
            self._visibility = visibility
            self.translated.setdefault(locale, []).extend(self.changed[changes_before:])
        return {locale: value for locale, value in stored.items() if value is not None}

    async def _set_translation(
        self, field: Field, position: MergePosition, stored: Row, locale: str, given: Any
    ) -> None:
        changes_before, checked, self._validated = len(self.changed), self._validated, set()
        merged = await self._merge_translation(field, position, given)
        if len(self.changed) > changes_before:
            stored[locale] = merged
        # A value that is valid in one locale still has to be checked in the others.
        self._validated = checked | self._validated if locale == self._locales[0] else checked

    def _remove_translation(
        self, field: Field, position: MergePosition, stored: Row, locale: str
    ) -> None:
        if position.seen is None if position.is_concealed else locale not in stored:
            return
        if locale in stored and self._has_concealed_part(field):
            stored[locale] = self._reverted(field, stored[locale], stored.get(self._locales[0]))
        else:
            self.changed += walk_fields({field.name: field})
            stored.pop(locale, None)

    def _has_concealed_part(self, field: Field) -> bool:
        """Whether a group has a concealed field. Lists are skipped: items are removed whole."""
        inner = field.children.values() if isinstance(field, Group) else ()
        return any(
            self._visibility.conceals(each) or self._has_concealed_part(each) for each in inner
        )

    def _reverted(self, field: Field, translation: Any, fallback: Any) -> Any:
        """Returns the fallback, but keeps the translation's values that the writer cannot see."""
        if not (isinstance(field, Group) and self._has_concealed_part(field)):
            self.changed += walk_fields({field.name: field})
            return fallback
        self.changed.append(field)
        translation, fallback = translation or {}, fallback or {}
        return translation | {
            name: self._reverted(each, translation.get(name), fallback.get(name))
            for name, each in field.children.items()
            if not self._visibility.conceals(each)
        }

    async def _merge_translation(self, field: Field, position: MergePosition, given: Any) -> Any:
        is_new = position.stored is None and given is not None and not position.is_concealed
        if not (is_new and (field.is_list or isinstance(field, Structure))):
            return await self._merge_value(field, position, given)
        self.changed.append(field)  # Even an empty translation replaces the fallback.
        start = await self._defaults(field.children) if isinstance(field, Group) else []
        merged = await self._merge_value(field, position._replace(stored=start), given)
        if isinstance(field, Group) and isinstance(merged, dict):
            self.validate_new(field.children, merged, position.path)
        return merged

    def _needs_all_locales(self, field: Field, position: MergePosition, given: Any) -> bool:
        """Whether `Translations` for this field can be written only with the locale `*`.

        Only then is it known how each translation was read, and so which ones are sent back
        unchanged.
        """
        if self._locale == ALL_LOCALES or self._visibility.is_unreadable:
            return False
        named = walk_values({field.name: field}, {field.name: given})
        return position.is_concealed or any(self._visibility.conceals(each) for each, _ in named)

    async def _merge_value(self, field: Field, position: MergePosition, given: Any) -> Any:
        """Returns the value to store, by the method that is registered for the kind of field."""
        return await _MERGE_BY_KIND[field](self, field, position, given)

    @_MERGE_BY_KIND.register(Field)
    async def _merge_scalar(self, field: Field, position: MergePosition, given: Any) -> Any:
        if (value := self._parse(field, position, given)) is _UNCHANGED:
            return position.stored
        return self._set_if_different(field, position, value)

    @_MERGE_BY_KIND.register(File)
    async def _merge_file(self, field: File, position: MergePosition, given: Any) -> Any:
        if (value := self._parse(field, position, given)) is _UNCHANGED:
            return position.stored
        attached = () if position.is_concealed else file_ids(position.stored)
        try:
            for id in file_ids(value):
                if id not in attached:
                    self._visibility.files.check(field, id)
        except ValueError as problem:
            self._add_problem(field, position.path, str(problem))
            return position.stored
        return self._set_if_different(field, position, value)

    @_MERGE_BY_KIND.register(Relation)
    async def _merge_relation(self, field: Relation, position: MergePosition, given: Any) -> Any:
        stored_ids = field.members(position.stored)
        can_read = partial(self._visibility.can_read, field)
        visible_ids = [] if position.is_concealed else list(filter(can_read, stored_ids))

        def parse(given: Any) -> Any:
            qualify = partial(with_collection, field, can_read=can_read, current=visible_ids)
            is_list = field.many and isinstance(given, list | tuple)
            return field.parse(list(map(qualify, given)) if is_list else qualify(given))

        value = self._parse(field, position, given, parse if field.is_polymorphic else None)
        if value is _UNCHANGED or (given_ids := field.members(value)) == visible_ids:
            return position.stored
        if not all(map(can_read, given_ids)):
            self._add_problem(field, position.path, no_such_target(field))
            return position.stored
        self.changed.append(field)
        self._validate(field, position.path, field.load_value(value, ()))
        if not field.many:
            return value
        known, purged = {*given_ids, *visible_ids}, self._visibility.purged
        return _with_hidden_members(
            given_ids, stored_ids, lambda id: id not in known and field.locate(id) not in purged
        )

    @_MERGE_BY_KIND.register(Group)
    async def _merge_group(self, field: Group, position: MergePosition, given: Any) -> Any:
        if _is_hidden_null(position, given):
            return position.stored
        if not isinstance(given, dict | None):
            self._add_problem(field, position.path, "must be an object")
            return position.stored
        changes_before, cleared = len(self.changed), dict.fromkeys(field.children)
        merged = await self.merge_fields(
            field.children, position, cleared if given is None else given
        )
        return (
            merged
            if self._accept_structure(field, position, merged, changes_before)
            else position.stored
        )

    @_MERGE_BY_KIND.register(Items)
    async def _merge_list(self, field: Items, position: MergePosition, given: Any) -> Any:
        if _is_hidden_null(position, given):
            return position.stored
        if not isinstance(given, list | tuple | None):
            self._add_problem(field, position.path, "must be a list")
            return position.stored
        changes_before = len(self.changed)
        merged, shown = await self._merge_items(field, position, given or [])
        return (
            merged
            if self._accept_structure(field, position, shown, changes_before)
            else position.stored
        )

    def _parse(
        self,
        field: Field,
        position: MergePosition,
        given: Any,
        parse: Callable[[Any], Any] | None = None,
    ) -> Any:
        """Returns the parsed value, or `_UNCHANGED` if it is invalid or is sent back as read."""
        if position.is_fallback and field in self._explicit and not position.is_concealed:
            self.changed.append(field)
        if position.is_concealed and _is_sent_back(field, given, position.seen):
            return _UNCHANGED
        try:
            return (parse or field.parse)(given)
        except ValueError as problem:
            self._add_problem(field, position.path, str(problem))
            return _UNCHANGED

    def _set_if_different(self, field: Field, position: MergePosition, value: Any) -> Any:
        stored = position.stored if field.has_own_column else field.load_value(position.stored, ())
        if position.is_concealed or not is_same(value, stored):
            self.changed.append(field)
            self._validate(field, position.path, value)
            return value
        return position.stored

    def _accept_structure(
        self, field: Structure, position: MergePosition, value: Any, changes_before: int
    ) -> bool:
        """Validates a merged group or list, and returns whether it replaces the stored one.

        `changes_before` is the length that `changed` had before the merge.
        """
        if len(self.changed) == changes_before or position.path in self.problems:
            return False
        if not any(path.startswith(f"{position.path}.") for path in self.problems):
            self._validate(field, position.path, value)
        return True

    async def _merge_items(
        self, field: Items, position: MergePosition, given: Sequence[Any]
    ) -> tuple[list[Row], list[Row]]:
        """Returns the items to store, and those among them that the writer can see."""
        stored = position.stored or []
        seen = {part.get("id"): part for _, part in field.parts_of(position.seen)}
        known = {
            item["id"]: item for item in stored if not position.is_concealed or item["id"] in seen
        }
        items: dict[str, Row] = {}
        listed = {parse_id(entry.get("id")) for entry in given if isinstance(entry, dict)}
        for number, entry in enumerate(given):
            try:
                id = item_id(field, entry, known, listed, position.owner)
                old = known.get(id)
                kind, values = item_values(field, entry, old, position.is_patch)
                if id in items:
                    raise ValueError("is in the list twice")
            except ValueError as problem:
                self._add_problem(field, position.child_path(number), str(problem))
                continue
            start = old or {"id": id} | await self._defaults(kind.children)
            if kind is not field:
                start = start | {BLOCK_TYPE: kind.name}
            owner = position.owner and id
            here = MergePosition(
                position.child_path(number), start, seen.get(id), position.is_concealed, owner=owner
            )
            items[id] = await self.merge_fields(kind.children, here, values)
            if old is None:
                self.validate_new(kind.children, items[id], here.path)
        if position.is_patch:
            items = known | items
        elif list(items) != list(known):
            self.changed.append(field)
            for id in known.keys() - items.keys():
                self._note_removed_translations(field, known[id])
        shown, mentioned = list(items.values()), {*known, *items}
        return _with_hidden_members(shown, stored, lambda item: item["id"] not in mentioned), shown

    def _note_removed_translations(self, field: Items, item: Row) -> None:
        """Marks as changed each locale in which a removed item has a value, or may hide one."""
        inner = (field.holder_of(item) or field).children
        stored = [
            holder[each.name] or {} for each, holder in walk_values(inner, item) if each.localized
        ]
        localized = [
            outer for each in walk_fields(inner) if each.localized for outer in each.lineage
        ]
        for locale in self._visibility.translations:
            is_hidden = any(map(self._visibility.in_locale(locale).conceals, localized))
            if is_hidden or any(locale in translations for translations in stored):
                self.translated.setdefault(locale, []).append(field)

    def _validate(self, field: Field, path: str, value: Any) -> None:
        self._validated.add(path)
        try:
            if isinstance(field, Structure):
                others = self._locales if self._locale == ALL_LOCALES else self._locales[:1]
                value = field.load_value(value, (self._locale or "", *others))
            field.check(value)
        except ValueError as problem:
            self.problems[path] = str(problem)

    def _add_problem(self, field: Field, path: str, problem: str) -> None:
        self.changed.append(field)
        self.problems[path] = problem


def _list_patched_by(key: object, fields: Mapping[str, Field]) -> Items | None:
    return next((each for each in of_kind(Items, fields.values()) if each.patch_name == key), None)


def _is_hidden_null(position: MergePosition, given: Any) -> bool:
    """Whether the writer sends back the null that they read in place of a hidden value."""
    return given is None and position.is_concealed and position.seen is None


def _with_hidden_members(
    given: list[Any], stored: list[Any], is_hidden: Callable[[Any], bool]
) -> list[Any]:
    """Returns the given members, with the hidden stored members at their old positions."""
    whole = list(given)
    for index, member in enumerate(stored):
        if is_hidden(member):
            whole.insert(index, member)
    return whole


def _is_sent_back(field: Field, given: Any, read: Any) -> bool:
    """Whether the writer sends back the value that they read, such as a masked one."""
    try:
        return is_same(given, read) or is_same(field.parse(given), field.parse(read))
    except ValueError:
        return False


def is_same(one: Any, other: Any) -> bool:
    """Compares two values like `==`, except that `True` differs from 1, as in JSON."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(is_same(v, other[k]) for k, v in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(is_same, one, other))
    return bool(one == other) and isinstance(one, bool) == isinstance(other, bool)

"""Lays an input over what is stored, and finds what it really changes and what is wrong with it.

What the writer cannot see is neither compared with, lest a guess be confirmed, nor lost.
"""

from collections.abc import Awaitable, Callable, Container, Mapping
from typing import Any, NamedTuple

from masthead.db.connection import Row
from masthead.errors import suggest
from masthead.model.fields import Field, File, Group, Relation
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.files import file_ids
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure, descend, places
from masthead.services.writing.items import item_id, item_values
from masthead.services.writing.sight import Sight


class Spot(NamedTuple):
    """One value's place in the document."""

    path: str
    stored: Any
    seen: Any
    is_concealed: bool = False
    is_patch: bool = False
    is_fallback: bool = False
    """`stored` is the first locale's value, since the locale being written has none."""
    owner: str | None = None
    """Names the document or item around it, from which the ids of new items are derived."""

    def inner(self, key: object) -> str:
        return f"{self.path}.{key}" if self.path else str(key)


class Merge:
    def __init__(
        self,
        sight: Sight,
        locale: str | None,
        locales: tuple[str, ...],
        defaults: Callable[[Mapping[str, Field]], Awaitable[Row]],
        explicit: Container[Field] = (),
    ) -> None:
        """A translation of a field in `explicit` is stored even if it equals the fallback."""
        self._explicit = explicit
        self._sight = sight
        self._locale = locale
        self._locales = locales
        self._defaults = defaults
        self._checked: set[str] = set()
        self.changed: list[Field] = []
        """The fields that the input sets, or tries to."""
        self.translated: dict[str, list[Field]] = {}
        """Those of them that it sets in each locale."""
        self.problems: dict[str, str] = {}

    async def fields(
        self, fields: Mapping[str, Field], spot: Spot, given: Mapping[str, Any]
    ) -> Row:
        result = dict(spot.stored or {})
        seen = spot.seen if isinstance(spot.seen, dict) else {}
        for key, value in given.items():
            field = fields.get(key) or _patched_by(key, fields)
            if field is None:
                self.problems[spot.inner(key)] = f"is no field.{suggest(key, fields)}"
                continue
            name = field.name
            is_concealed = spot.is_concealed or self._sight.conceals(field)
            here = spot._replace(
                path=spot.inner(key),
                stored=result.get(name),
                seen=seen.get(name),
                is_concealed=is_concealed,
                is_patch=key != name,
            )
            merge = self._translations if field.localized else self._value
            result[name] = await merge(field, here, value)
        return result

    def check_new(self, fields: Mapping[str, Field], values: Row, path: str = "") -> None:
        """What is new answers for all its fields, where an update answers only for its changes."""
        for name, field in fields.items():
            here = f"{path}.{name}" if path else name
            value = values[name].get(self._locales[0]) if field.localized else values[name]
            if isinstance(field, Group):
                self.check_new(field.children, value, here)
            if here not in self.problems and (field.localized or here not in self._checked):
                self._check(field, here, value)
                if value is None and field.localized and values[name] and here in self.problems:
                    self.problems[here] += f" in {self._locales[0]}"

    async def _translations(self, field: Field, spot: Spot, given: Any) -> Any:
        stored, sight = dict(spot.stored or {}), self._sight
        is_exact = isinstance(given, Translations)
        if not is_exact and self._locale == ALL_LOCALES:
            self._refuse(field, spot.path, "takes Translations when the locale is *")
            return stored
        for locale, value in given.items() if is_exact else [(str(self._locale), given)]:
            mark, self._sight = len(self.changed), sight.in_locale(locale)
            seen = spot.seen.get(locale) if isinstance(spot.seen, Translations) else spot.seen
            here = spot._replace(
                stored=stored.get(locale),
                seen=None if self._sight.is_unreadable else seen,
                is_concealed=spot.is_concealed or any(map(self._sight.conceals, field.lineage)),
            )
            if locale not in self._locales:
                self._refuse(field, spot.path, f"has no locale {locale!r}")
            elif is_exact and self._needs_all_locales(field, here, value):
                self._refuse(field, spot.path, "is concealed, so Translations need the locale *")
            elif value is None and locale != self._locales[0]:
                self._remove_translation(field, here, stored, locale)
            else:
                if locale not in stored and not is_exact:
                    # The fallback, sent back as it was read, is no translation.
                    here = here._replace(stored=stored.get(self._locales[0]), is_fallback=True)
                await self._set_translation(field, here, stored, locale, value)
            self._sight = sight
            self.translated.setdefault(locale, []).extend(self.changed[mark:])
        return {locale: value for locale, value in stored.items() if value is not None}

    async def _set_translation(
        self, field: Field, spot: Spot, stored: Row, locale: str, given: Any
    ) -> None:
        mark, checked, self._checked = len(self.changed), self._checked, set()
        merged = await self._translation(field, spot, given)
        if len(self.changed) > mark:
            stored[locale] = merged
        # What holds in one locale says nothing of another.
        self._checked = checked | self._checked if locale == self._locales[0] else checked

    def _remove_translation(self, field: Field, spot: Spot, stored: Row, locale: str) -> None:
        if spot.seen is None if spot.is_concealed else locale not in stored:
            return
        if locale in stored and self._has_concealed_part(field):
            stored[locale] = self._reverted(field, stored[locale], stored.get(self._locales[0]))
        else:
            self.changed += descend({field.name: field})
            stored.pop(locale, None)

    def _has_concealed_part(self, field: Field) -> bool:
        """Removing an item removes all that is in it, so this does not look into lists."""
        inner = field.children.values() if isinstance(field, Group) else ()
        return any(self._sight.conceals(each) or self._has_concealed_part(each) for each in inner)

    def _reverted(self, field: Field, translation: Any, fallback: Any) -> Any:
        """The fallback, but with the translation's values where the writer cannot see them."""
        if not (isinstance(field, Group) and self._has_concealed_part(field)):
            self.changed += descend({field.name: field})
            return fallback
        self.changed.append(field)
        own, theirs = translation or {}, fallback or {}
        return own | {
            name: self._reverted(each, own.get(name), theirs.get(name))
            for name, each in field.children.items()
            if not self._sight.conceals(each)
        }

    async def _translation(self, field: Field, spot: Spot, given: Any) -> Any:
        is_new = spot.stored is None and given is not None and not spot.is_concealed
        if not (is_new and isinstance(field, Structure)):
            return await self._value(field, spot, given)
        self.changed.append(field)  # Even an empty one stands in for the fallback.
        start = await self._defaults(field.children) if isinstance(field, Group) else []
        merged = await self._value(field, spot._replace(stored=start), given)
        if isinstance(merged, dict):
            self.check_new(field.children, merged, spot.path)
        return merged

    def _needs_all_locales(self, field: Field, spot: Spot, given: Any) -> bool:
        """Only under `*` is it known how each translation was read, and so which are sent back."""
        if self._locale == ALL_LOCALES or self._sight.is_unreadable:
            return False
        named = places({field.name: field}, {field.name: given})
        return spot.is_concealed or any(self._sight.conceals(each) for each, _ in named)

    async def _value(self, field: Field, spot: Spot, given: Any) -> Any:
        if isinstance(field, Structure):
            return await self._structure(field, spot, given)
        if spot.is_fallback and field in self._explicit and not spot.is_concealed:
            self.changed.append(field)
        if spot.is_concealed and _is_as_read(field, given, spot.seen):
            return spot.stored
        try:
            value = field.parse(given)
            if isinstance(field, File):
                self._check_files(field, spot, value)
        except ValueError as problem:
            self._refuse(field, spot.path, str(problem))
            return spot.stored
        if isinstance(field, Relation):
            return self._relation(field, spot, value)
        stored = spot.stored if field.has_own_column else field.load_value(spot.stored, ())
        if spot.is_concealed or not is_same(value, stored):
            self.changed.append(field)
            self._check(field, spot.path, value)
            return value
        return spot.stored

    def _check_files(self, field: File, spot: Spot, value: Any) -> None:
        held = () if spot.is_concealed else file_ids(spot.stored)
        for id in file_ids(value):
            if id not in held:
                self._sight.files.check(field, id)

    def _relation(self, field: Relation, spot: Spot, value: Any) -> Any:
        stored, given = (
            (each or []) if field.many else [each] if each else [] for each in (spot.stored, value)
        )
        shown = (
            [] if spot.is_concealed else [id for id in stored if self._sight.can_read(field, id)]
        )
        if given == shown:
            return spot.stored
        if not all(self._sight.can_read(field, id) for id in given):
            self._refuse(field, spot.path, f"names nothing in {field.to} that you can read")
            return spot.stored
        self.changed.append(field)
        self._check(field, spot.path, value)
        known, purged = {*given, *shown}, self._sight.purged
        if not field.many:
            return value
        return _keeping(given, stored, lambda id: id not in known and id not in purged)

    async def _structure(self, field: Structure, spot: Spot, given: Any) -> Any:
        if given is None and spot.is_concealed and spot.seen is None:
            return spot.stored
        mark = len(self.changed)
        merged: Any
        shown: Any
        if isinstance(field, Items) and isinstance(given, list | tuple | None):
            merged, shown = await self._items(field, spot, given or [])
        elif isinstance(field, Group) and isinstance(given, dict | None):
            cleared = dict.fromkeys(field.children)
            merged = shown = await self.fields(
                field.children, spot, cleared if given is None else given
            )
        else:
            self._refuse(field, spot.path, f"must be {'a list' if field.is_list else 'an object'}")
        if len(self.changed) == mark or spot.path in self.problems:
            return spot.stored
        if not any(path.startswith(f"{spot.path}.") for path in self.problems):
            self._check(field, spot.path, shown)
        return merged

    async def _items(self, field: Items, spot: Spot, given: Any) -> tuple[list[Row], list[Row]]:
        """The items to store, and those of them that the writer knows of."""
        stored = spot.stored or []
        seen = {part.get("id"): part for _, part in field.parts_of(spot.seen)}
        known = {item["id"]: item for item in stored if not spot.is_concealed or item["id"] in seen}
        items: dict[str, Row] = {}
        listed = {parse_id(entry.get("id")) for entry in given if isinstance(entry, dict)}
        for number, entry in enumerate(given):
            try:
                id = item_id(field, entry, known, listed, spot.owner)
                old = known.get(id)
                kind, values = item_values(field, entry, old, spot.is_patch)
                if id in items:
                    raise ValueError("is in the list twice")
            except ValueError as problem:
                self._refuse(field, spot.inner(number), str(problem))
                continue
            start = old or {"id": id} | await self._defaults(kind.children)
            if kind is not field:
                start = start | {BLOCK_TYPE: kind.name}
            owner = spot.owner and id
            here = Spot(spot.inner(number), start, seen.get(id), spot.is_concealed, owner=owner)
            items[id] = await self.fields(kind.children, here, values)
            if old is None:
                self.check_new(kind.children, items[id], here.path)
        if spot.is_patch:
            items = known | items
        elif list(items) != list(known):
            self.changed.append(field)
            for id in known.keys() - items.keys():
                self._note_removed_translations(field, known[id])
        shown, mentioned = list(items.values()), {*known, *items}
        return _keeping(shown, stored, lambda item: item["id"] not in mentioned), shown

    def _note_removed_translations(self, field: Items, item: Row) -> None:
        """Removing an item changes each locale in which it has a value or may hide one."""
        inner = (field.holder_of(item) or field).children
        stored = [holder[each.name] or {} for each, holder in places(inner, item) if each.localized]
        localized = [step for each in descend(inner) if each.localized for step in each.lineage]
        for locale in self._sight.translations:
            is_hidden = any(map(self._sight.in_locale(locale).conceals, localized))
            if is_hidden or any(locale in translations for translations in stored):
                self.translated.setdefault(locale, []).append(field)

    def _check(self, field: Field, path: str, value: Any) -> None:
        self._checked.add(path)
        try:
            if isinstance(field, Structure):
                others = self._locales if self._locale == ALL_LOCALES else self._locales[:1]
                value = field.load_value(value, (self._locale or "", *others))
            field.check(value)
        except ValueError as problem:
            self.problems[path] = str(problem)

    def _refuse(self, field: Field, path: str, problem: str) -> None:
        self.changed.append(field)
        self.problems[path] = problem


def _patched_by(key: object, fields: Mapping[str, Field]) -> Field | None:
    return next((f for f in fields.values() if isinstance(f, Items) and f.patch_name == key), None)


def _keeping(given: list[Any], stored: list[Any], is_hidden: Callable[[Any], bool]) -> list[Any]:
    """The given members, with the hidden ones at the places that they had."""
    whole = list(given)
    for place, member in enumerate(stored):
        if is_hidden(member):
            whole.insert(place, member)
    return whole


def _is_as_read(field: Field, given: Any, read: Any) -> bool:
    try:
        return is_same(given, read) or is_same(field.parse(given), field.parse(read))
    except ValueError:
        return False


def is_same(one: Any, other: Any) -> bool:
    """Equality that tells `True` from 1, as JSON does."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(is_same(v, other[k]) for k, v in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(is_same, one, other))
    return bool(one == other) and isinstance(one, bool) == isinstance(other, bool)

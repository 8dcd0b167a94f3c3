"""Reads a posted form, and turns what the user changed into the input of a write.

Each control has a hidden input `was.<name>` with a digest of the text that it first showed. Only
controls whose text no longer matches are saved. So a value that is masked, or that a browser cannot
show exactly, is not overwritten.

Where two people changed the same thing, the input `clash.<name>` holds the other person's version.
It stays in the form, and stops every save, until the user chooses one with `resolve.<name>`.
`restored.<name>` says that the other version is the user's own restored work.
"""

import hashlib
import json
from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any

from starlette.datastructures import ImmutableMultiDict

from masthead.model.fields import Field, Group
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch, of_kind
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure, walk_values
from masthead.web.console import text_merge
from masthead.web.console.item_merge import merge_members
from masthead.web.console.templating import as_json
from masthead.web.console.widgets import Widget, widget_of

_UNCHANGED = object()
_UNRESOLVED = "was also changed by someone else. Choose what to keep"
_UNRESOLVED_RESTORE = "has another value in the restored changes. Choose what to keep"

PASSWORD_WAS_TYPED = "typed"
"""The `was.<name>` input of a password that a failed save could not show again."""


class PostedForm:
    """The inputs of a submitted form, by the name of their control."""

    def __init__(self, values: ImmutableMultiDict[str, str] | None) -> None:
        # `getlist` would scan the whole form for every control.
        self._texts: dict[str, list[str]] = {}
        for name, text in values.multi_items() if values else ():
            self._texts.setdefault(name, []).append(text)

    @property
    def is_empty(self) -> bool:
        return not self._texts

    def inputs(self, name: str) -> list[str]:
        """The values of the inputs with that name, as they were sent."""
        return self._texts.get(name, [])

    def texts(self, name: str, widget: Widget) -> list[str]:
        """The control's texts, or the other person's if the user chose those."""
        if self._last(f"resolve.{name}") == "theirs":
            return self.their_texts(name, widget)
        return widget.normalize(self._texts.get(name, []))

    def their_texts(self, name: str, widget: Widget) -> list[str]:
        """The other person's side of a clash, with what the user has edited elsewhere since."""
        typed = widget.normalize(self._texts.get(name, []))
        try:
            shown, *theirs = map(str, json.loads(self._last(f"clash.{name}") or ""))
        except (ValueError, TypeError, RecursionError):
            return typed
        return merge_texts(widget, shown, typed, theirs).theirs

    def open_clash(self, name: str) -> str | None:
        """The `clash.<name>` input of a control or item, unless the user has resolved it."""
        return None if self._last(f"resolve.{name}") else self._last(f"clash.{name}")

    def original(self, name: str) -> str | None:
        """The control's `was.<name>` input, or `None` if the form had no such editable control."""
        return self._last(f"was.{name}")

    def original_paragraphs(self, name: str) -> str:
        return self._last(f"had.{name}") or ""

    def original_item_digests(self, name: str) -> list[str]:
        return self._texts.get(f"had.{name}", [])

    def is_edited(self, name: str, widget: Widget) -> bool:
        original = self.original(name)
        return original is not None and original != digest(self.texts(name, widget))

    def item_keys(self, items: Items, name: str) -> list[str]:
        """The keys of the submitted items in order, without duplicates or unknown kinds."""
        kinds = [kind.name for kind in item_kinds(items)]
        keys = dict.fromkeys(self._texts.get(name, []))
        return [
            key
            for key in keys
            if key.partition(":")[2] in kinds
            and self._last(f"resolve.{name}.{item_id(key)}") != "remove"
        ]

    def _last(self, name: str) -> str | None:
        texts = self._texts.get(name)
        return texts[-1] if texts else None


class ChangeParser:
    """Collects the changed values of a posted form, and the errors from parsing them.

    In its methods, `name` is the name of a control, and `path` is the field's path in errors.
    """

    def __init__(
        self, posted: PostedForm, always_include: Container[Field] = (), locales: Sequence[str] = ()
    ) -> None:
        """`locales` are those in which the required fields of a new item get their value."""
        self._locales = locales
        self._posted = posted
        self._always_include = always_include
        self.errors: dict[str, str] = {}
        self.lines: dict[str, tuple[Field, list[str]]] = {}
        """Each changed list of texts with its field, by path."""

    def parse(
        self, fields: Mapping[str, Field], prefix: str, path: str = "", is_new: bool = False
    ) -> dict[str, Any]:
        values = {}
        for key, field in fields.items():
            value = self._PARSERS[field](self, field, f"{prefix}.{key}", path + key, is_new)
            if value is _UNCHANGED:
                continue
            if is_new and self._locales and needs_first_locale(field):
                value = Translations(dict.fromkeys(self._locales, value))
            values[key] = value
        return values

    def finds_edits(self, fields: Mapping[str, Field], prefix: str) -> bool:
        """Whether the user changed any of the fields, even to something invalid."""
        return bool(self.parse(fields, prefix) or self.errors)

    def _parse_value(self, field: Field, name: str, path: str, is_new: bool) -> object:
        widget = widget_of(field)
        if self._posted.open_clash(name) and self._posted.is_edited(name, widget):
            is_own = self._posted.inputs(f"restored.{name}")
            self.errors[path] = _UNRESOLVED_RESTORE if is_own else _UNRESOLVED
        if self._posted.original(name) == PASSWORD_WAS_TYPED and not self._posted.texts(
            name, widget
        ):
            self.errors[path] = "is empty now. Type it again"
        is_included = field in self._always_include and self._posted.original(name) is not None
        if is_included or self._posted.is_edited(name, widget):
            if widget.macro == "lines":
                self.lines[path] = (field, self._posted.texts(name, widget))
            try:
                return widget.value(field, self._posted.texts(name, widget))
            except ValueError as error:
                self.errors[path] = str(error)
        return _UNCHANGED

    def _parse_group(self, group: Group, name: str, path: str, is_new: bool) -> object:
        return self.parse(group.children, name, f"{path}.", is_new) or _UNCHANGED

    def _parse_items(self, items: Items, name: str, path: str, is_new: bool) -> object:
        if (original := self._posted.original(name)) is None:
            return _UNCHANGED
        original_keys, keys = original.split(), self._posted.item_keys(items, name)
        entries, is_changed = [], keys != original_keys
        for index, key in enumerate(keys):
            kind, id = item_kind(items, key), item_id(key)
            prefix, is_added = f"{name}.{id}", key not in original_keys
            if self._posted.open_clash(prefix):
                self.errors[f"{path}.{index}"] = _UNRESOLVED
            entry = self.parse(kind.children, prefix, f"{path}.{index}.", is_added)
            is_changed = is_changed or bool(entry)
            if not is_added:
                entry["id"] = id
            elif kind is not items:
                entry[BLOCK_TYPE] = kind.name
            entries.append(entry)
        return entries if is_changed else _UNCHANGED

    _PARSERS = FieldDispatch[Callable[..., object]](
        {Field: _parse_value, Group: _parse_group, Items: _parse_items}
    )


def needs_first_locale(field: Field) -> bool:
    """Whether a new document or item is invalid unless the field has a first-locale value."""
    return field.localized and _needs_value(field)


def _needs_value(field: Field) -> bool:
    if isinstance(field, Group):
        return any(map(_needs_value, field.children.values()))
    has_minimum = isinstance(field, Items) and bool(field.min_items)
    return has_minimum or (field.required and field.default is None)


def paragraph_digests(widget: Widget, texts: Sequence[str]) -> str:
    """The `had.<name>` input of a text, from which `merge_texts` can tell what each side did."""
    return " ".join(text_merge.fingerprints(widget.paragraphs(texts)))


def clash_state(widget: Widget, shown: Sequence[str], theirs: Sequence[str]) -> str:
    """The `clash.<name>` input: digests of the paragraphs as shown, and the other side."""
    return as_json([paragraph_digests(widget, shown), *theirs])


def merge_texts(
    widget: Widget, original: str, mine: list[str], theirs: list[str]
) -> text_merge.Merge:
    """Merges two edits of a control's texts. A text that was empty has no parts to merge."""
    if widget.is_list and widget.separator:
        lines = text_merge.merge(original.split(), mine, theirs)
        return text_merge.Merge(*(list(dict.fromkeys(each)) for each in lines))
    if widget.is_list:  # Members are picked and not edited, so they cannot clash.
        members = widget.normalize(merge_members(original.split(), mine, theirs))
        return text_merge.Merge(members, members)
    if not (widget.separator and original and mine and theirs):
        return text_merge.Merge(mine, theirs)
    merged = text_merge.merge(original.split(), widget.paragraphs(mine), widget.paragraphs(theirs))
    return text_merge.Merge(*(widget.normalize([widget.separator.join(each)]) for each in merged))


def item_kinds(items: Items) -> Sequence[Structure]:
    """The structures that an item can have: the array itself, or each of the blocks."""
    is_array = items.holder_of({}) is items
    return [items] if is_array else of_kind(Group, items.children.values())


def item_kind(items: Items, key: str) -> Structure:
    return next(kind for kind in item_kinds(items) if kind.name == key.partition(":")[2])


def item_id(key: str) -> str:
    return key.partition(":")[0]


def saved_items(items: Items, value: Any) -> dict[str, dict[str, Any]]:
    """The items of a saved list, by their keys in a form."""
    return {f"{part['id']}:{kind.name}": part for kind, part in items.parts_of(value or [])}


def item_digest(items: Items, key: str, part: Mapping[str, Any]) -> str:
    texts = [
        as_json(widget_of(field).texts(field, holder[field.name]))
        for field, holder in walk_values(item_kind(items, key).children, part)
        if not isinstance(field, Structure)
    ]
    return digest([key, *texts])


def digest(texts: Sequence[str]) -> str:
    return hashlib.sha256(as_json(texts).encode(errors="replace")).hexdigest()[:20]

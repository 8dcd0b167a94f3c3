"""Reads a posted form, and turns what the user changed into the input of a write.

Each control has a hidden input `was.<name>` with a digest of the text that it first showed. Only
controls whose text no longer matches are saved. So a value that is masked, or that a browser cannot
show exactly, is not overwritten.
"""

import hashlib
from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any

from starlette.datastructures import ImmutableMultiDict

from masthead.model.fields import Field, Group
from masthead.model.fields.dispatch import FieldDispatch, of_kind
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.web.console.templating import as_json
from masthead.web.console.widgets import Widget, widget_of

_UNCHANGED = object()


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

    def texts(self, name: str, widget: Widget) -> list[str]:
        return widget.normalize(self._texts.get(name, []))

    def original(self, name: str) -> str | None:
        """The control's `was.<name>` input, or `None` if the form had no such editable control."""
        texts = self._texts.get(f"was.{name}")
        return texts[-1] if texts else None

    def original_item_digests(self, name: str) -> list[str]:
        return self._texts.get(f"had.{name}", [])

    def is_edited(self, name: str, widget: Widget) -> bool:
        original = self.original(name)
        return original is not None and original != digest(self.texts(name, widget))

    def item_keys(self, items: Items, name: str) -> list[str]:
        """The keys of the submitted items in order, without duplicates or unknown kinds."""
        kinds = [kind.name for kind in item_kinds(items)]
        keys = dict.fromkeys(self._texts.get(name, []))
        return [key for key in keys if key.partition(":")[2] in kinds]


class ChangeParser:
    """Collects the changed values of a posted form, and the errors from parsing them.

    In its methods, `name` is the name of a control, and `path` is the field's path in errors.
    """

    def __init__(self, posted: PostedForm, always_include: Container[Field] = ()) -> None:
        self._posted = posted
        self._always_include = always_include
        self.errors: dict[str, str] = {}

    def parse(self, fields: Mapping[str, Field], prefix: str, path: str = "") -> dict[str, Any]:
        values = {
            key: self._PARSERS[field](self, field, f"{prefix}.{key}", path + key)
            for key, field in fields.items()
        }
        return {key: value for key, value in values.items() if value is not _UNCHANGED}

    def _parse_value(self, field: Field, name: str, path: str) -> object:
        widget = widget_of(field)
        is_included = field in self._always_include and self._posted.original(name) is not None
        if is_included or self._posted.is_edited(name, widget):
            try:
                return widget.value(field, self._posted.texts(name, widget))
            except ValueError as error:
                self.errors[path] = str(error)
        return _UNCHANGED

    def _parse_group(self, group: Group, name: str, path: str) -> object:
        return self.parse(group.children, name, f"{path}.") or _UNCHANGED

    def _parse_items(self, items: Items, name: str, path: str) -> object:
        if (original := self._posted.original(name)) is None:
            return _UNCHANGED
        original_keys, keys = original.split(), self._posted.item_keys(items, name)
        entries, is_changed = [], keys != original_keys
        for index, key in enumerate(keys):
            kind, id = item_kind(items, key), item_id(key)
            entry = self.parse(kind.children, f"{name}.{id}", f"{path}.{index}.")
            is_changed = is_changed or bool(entry)
            if key in original_keys:
                entry["id"] = id
            elif kind is not items:
                entry[BLOCK_TYPE] = kind.name
            entries.append(entry)
        return entries if is_changed else _UNCHANGED

    _PARSERS = FieldDispatch[Callable[..., object]](
        {Field: _parse_value, Group: _parse_group, Items: _parse_items}
    )


def item_kinds(items: Items) -> Sequence[Structure]:
    """The structures that an item can have: the array itself, or each of the blocks."""
    is_array = items.holder_of({}) is items
    return [items] if is_array else of_kind(Group, items.children.values())


def item_kind(items: Items, key: str) -> Structure:
    return next(kind for kind in item_kinds(items) if kind.name == key.partition(":")[2])


def item_id(key: str) -> str:
    return key.partition(":")[0]


def digest(texts: Sequence[str]) -> str:
    return hashlib.sha256(as_json(texts).encode(errors="replace")).hexdigest()[:20]

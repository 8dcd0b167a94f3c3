"""Lets a form go on from a save whose response never reached the browser.

Such a form still has the digests from before that save (see form_input.py), so the save would look
like someone else's. A baseline has the digests that the form would have had after it.
"""

from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

from masthead.model.fields import Field, Group
from masthead.model.fields.structures import Items
from masthead.web.console.form_input import (
    PostedForm,
    digest,
    item_digest,
    item_id,
    item_kind,
    paragraph_digests,
    saved_items,
)
from masthead.web.console.widgets import widget_of


class Baseline(TypedDict):
    """What a save changed in the hidden inputs of its form. It is stored as JSON."""

    inputs: dict[str, list[str]]
    lists: list[str]
    """The names of the controls that list items."""
    ids: dict[str, str]
    """The id that each added item got, by the id that it has in the form."""
    removed: list[str]
    """The name prefix of each removed item."""


class BaselineBuilder:
    """Compares a posted form with the document that it saved."""

    def __init__(self, posted: PostedForm) -> None:
        self._posted = posted
        self._baseline = Baseline(inputs={}, lists=[], ids={}, removed=[])
        self._has_same_items = True

    def build(self, fields: Mapping[str, Field], prefix: str, saved: Mapping[str, Any]) -> Baseline:
        self._add_fields(fields, prefix, saved)
        inputs = self._baseline["inputs"]
        # If a hook changed a list, the old version stays, so that the next save is a conflict.
        if self._has_same_items:
            inputs["_version"] = [saved["version_id"]]
        if "status" in saved:
            inputs["_status"] = [saved["status"]]
        return self._baseline

    def _add_fields(
        self, fields: Mapping[str, Field], prefix: str, saved: Mapping[str, Any]
    ) -> None:
        for key, field in fields.items():
            name, widget = f"{prefix}.{key}", widget_of(field)
            if isinstance(field, Group):
                self._add_fields(field.children, name, saved.get(key) or {})
            elif isinstance(field, Items):
                self._add_items(field, name, saved_items(field, saved.get(key)))
            elif self._posted.is_edited(name, widget):
                texts = self._posted.texts(name, widget)
                self._baseline["inputs"] |= {
                    f"was.{name}": [digest(texts)],
                    f"had.{name}": [paragraph_digests(widget, texts)],
                }

    def _add_items(self, items: Items, name: str, saved: Mapping[str, Mapping[str, Any]]) -> None:
        if (original := self._posted.original(name)) is None:
            return
        baseline, known, sent = (
            self._baseline,
            original.split(),
            self._posted.item_keys(items, name),
        )
        added = ([key for key in keys if key not in known] for keys in (sent, saved))
        renamed = dict(zip(*added, strict=False))
        keys = [renamed.get(key, key) for key in sent]
        self._has_same_items &= keys == list(saved)
        baseline["lists"].append(name)
        baseline["ids"] |= {item_id(old): item_id(new) for old, new in renamed.items()}
        baseline["removed"] += [f"{name}.{item_id(key)}." for key in known if key not in sent]
        baseline["inputs"] |= {
            f"was.{name}": [" ".join(keys)],
            f"had.{name}": [item_digest(items, key, part) for key, part in saved.items()],
        }
        for old, new in zip(sent, keys, strict=True):
            fields = item_kind(items, old).children
            self._add_fields(fields, f"{name}.{item_id(old)}", saved.get(new, {}))


def rebase(entries: Iterable[tuple[str, str]], baseline: Baseline) -> list[tuple[str, str]]:
    """A form's entries as they would be if it had been opened after the save of `baseline`."""
    inputs, ids, lists = baseline["inputs"], baseline["ids"], set(baseline["lists"])
    removed = tuple(f"was.{prefix}" for prefix in baseline["removed"])

    def updated(name: str, text: str) -> tuple[str, str]:
        if name in lists:
            id, separator, kind = text.partition(":")
            text = ids.get(id, id) + separator + kind
        elif name.startswith(removed):
            text = ""  # The removal was undone, so all of the item has to be saved again.
        return ".".join(ids.get(step, step) for step in name.split(".")), text

    kept = [(name, text) for name, text in entries if name not in inputs]
    replaced = [(name, text) for name, texts in inputs.items() for text in texts]
    return [updated(*entry) for entry in kept + replaced]

"""Writes a site's content again on its twin, with a difference wherever a caller cannot look."""

from dataclasses import replace
from itertools import count

from masthead import Translations, fields
from masthead.model.fields.structures import Items
from tests.properties.generated.conditions import CONTROLS
from tests.properties.generated.content import Upload, numbered_text

_SAVES = ("create", "update")


class Variation:
    """What rules look at stays the same, since the outcome of a rule is no secret.

    If the caller `writes`, so does what a write may uncover: the history of a document in the
    trash, and the fallback behind a translation.
    """

    def __init__(self, content, visible, dice, *, writes):
        self._collections = content.project.catalog.collections
        self._first_locale = content.project.catalog.locale(None)
        self._steps = content.steps
        self._visible = visible
        self._dice = dice
        self._writes = writes
        self._numbers = count(5000)
        self._hidden = self._hidden_documents()
        content_ids = sorted(s.id for s in content.steps if self._has_content(s) and s.id)
        may_go = self._hidden - self._in_families()
        self._dropped = {id for id in content_ids if id in may_go and dice.random() < 0.5}
        saves = (step for step in content.steps if getattr(step, "version_id", None))
        self._latest_versions = set({step.id: step.version_id for step in saves}.values())
        self._same_files, self._other_files = set(), set()
        self._clones = {}

    async def play(self, world):
        steps = [self._varied(step) for step in self._steps]
        for step in steps:
            if isinstance(step, Upload):
                await self._upload(world, step)
            elif step.id in self._dropped:
                world.skip()
            else:
                await self._write(world, step)

    def _hidden_documents(self):
        """One that is gone for good still shows in the audit log, to a reader of all the others."""
        writes = [step for step in self._steps if not isinstance(step, Upload)]
        unseen = [s for s in writes if s.method == "create" and s.id not in self._visible.documents]
        gone = {
            step.id
            for step in writes
            if step.method == "delete"
            and self._collections[step.collection].declared.delete_mode == "hard"
        }
        places = {(step.collection, step.tenant) for step in unseen if step.id not in gone}
        return {step.id for step in unseen if (step.collection, step.tenant) in places}

    def _in_families(self):
        """A caller can learn that a page has a hidden parent, or that a hidden child restricts it.

        `test_hidden_trees.py` varies such pages.
        """
        saves = (step for step in self._steps if self._has_content(step) and step.method in _SAVES)
        return {
            id for s in saves if s.argument.get("parent") for id in (s.id, s.argument["parent"])
        }

    async def _upload(self, world, step):
        if step.id in self._same_files:
            await step.play(world)
        elif step.id in self._other_files:
            await replace(step, content=b"other " * self._dice.randint(3, 9)).play(world)
        else:
            world.skip()

    async def _write(self, world, step):
        # An older version may be hidden only from the history. The audit log would still show it.
        is_hidden_update = (
            step.method == "update"
            and step.version_id in self._latest_versions
            and step.version_id not in self._visible.versions
        )
        if is_hidden_update and (step.id in self._visible.documents or step.id in self._hidden):
            with world.secretly():
                await replace(step, argument=self._bare(step.argument)).play(world)
        await step.play(world)
        if step.id in self._hidden and self._has_content(step):
            clone = replace(step, id=self._clones.get(step.id))
            if step.method in _SAVES:
                clone.argument = self._bare(step.argument)
            with world.secretly():
                self._clones[step.id] = await clone.play(world)

    def _bare(self, data):
        return {name: data[name] for name in CONTROLS} | {"title": self._text()}

    def _has_content(self, step):
        return not isinstance(step, Upload) and "title" in self._collections[step.collection].fields

    def _varied(self, step):
        if not self._has_content(step) or step.method not in _SAVES or step.id in self._dropped:
            return step
        is_fixed = self._writes and step.id in self._visible.in_trash
        declared = self._collections[step.collection].writable
        return replace(
            step, argument=self._values(declared, step.argument, step.version_id, is_fixed)
        )

    def _values(self, declared, data, version, is_fixed):
        varied = dict(data)
        for name, field in declared.items():
            if name in (*CONTROLS, "parent"):
                continue
            if not field.localized:
                varied[name] = self._value(field, data[name], version, is_fixed)
                continue
            can_uncover = self._writes and (version, field.path) in self._visible.translated_fields
            varied[name] = Translations(data[name])
            for locale, value in data[name].items():
                stays = is_fixed or (can_uncover and locale == self._first_locale)
                varied[name][locale] = self._value(field, value, version, stays)
        return varied

    def _value(self, field, value, version, is_fixed):
        if value is None:
            return None
        visible = self._visible
        is_shown = is_fixed or (version, field.path) in visible.fields
        # An audit entry names the fields that differ from the version before, seen or not.
        may_empty = version in visible.in_first_locale and field.path not in ("title", "path")
        empties = may_empty and not is_fixed and self._dice.random() < 0.4

        def is_seen(member):
            return is_fixed or (version, field.path, str(member)) in visible.values

        match field:
            case fields.Group():
                return self._values(field.children, value, version, is_fixed)
            case Items() if empties and not is_shown:
                return []
            case Items():
                return [
                    self._values(field.holder_of(item).children, item, version, is_fixed)
                    for item in value
                ]
            case fields.Relation():
                members = [
                    id
                    for id in (value if field.many else [value])
                    if id not in self._dropped
                    and not (empties and (id in self._hidden or not is_shown))
                ]
            case fields.File():  # An upload has an audit entry, even if only the history has it.
                members = [
                    id for id in (value if field.many else [value]) if is_shown or not empties
                ]
                for id in members:
                    (self._same_files if is_seen(id) else self._other_files).add(id)
            case fields.Text(many=True) if is_shown:
                members = [text if is_seen(text) else self._with_initials(text) for text in value]
            case fields.Text(many=True):
                members = [self._text() for _ in range(0 if empties else self._dice.randint(1, 3))]
            case _ if is_seen(value):
                return value
            case fields.Json():
                return None if empties else {"n": self._dice.choice([-1, "x", next(self._numbers)])}
            case fields.Integer():
                return None if empties else self._dice.choice([-1, 1]) * next(self._numbers)
            case fields.Text() if is_shown and (field.mask or field.path == "notes"):
                return self._with_initials(value)
            case fields.Text():
                return None if empties else self._text().replace(" ", "-")
            case _:
                raise NotImplementedError(f"Say how a hidden {type(field).__name__} varies.")
        return members if field.many else next(iter(members), None)

    def _with_initials(self, text):
        """Another text that a mask shows in the same way."""
        return " ".join(f"{word[0]}{next(self._numbers)}" for word in text.split())

    def _text(self):
        return numbered_text(self._dice, next(self._numbers))

"""Looks up display names for the ids of documents, users and files."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from jinja2.filters import do_filesizeformat

from masthead.errors import NotFound
from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.ids import qualified_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.services.access.scope import read_scope
from masthead.services.files.downloads import find_file
from masthead.services.identity.users import User
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import to_dicts
from masthead.web.console.controls import Control, walk_controls
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize


def title_of(collection: BoundCollection, document: Mapping[str, Any]) -> str:
    if collection.is_global:
        return humanize(collection.name)
    title = collection.title_field and document.get(collection.title_field.name)
    return str(title or "").strip() or f"{humanize(collection.singular)} {document['id'][:8]}"


def name_of(user: User) -> str:
    return " ".join(filter(None, [user.given_name, user.family_name])) or user.email or user.id


@dataclass(frozen=True)
class Attachment:
    """What a form shows for an uploaded file."""

    id: str
    name: str
    note: str
    url: str
    is_image: bool

    @classmethod
    def of(cls, request: ConsoleRequest, file: Mapping[str, Any]) -> "Attachment":
        note = do_filesizeformat(file["size"])
        if file["width"]:
            note = f"{file['width']} by {file['height']}, {note}"
        url = request.url("files", file["id"])
        return cls(file["id"], file["name"], note, url, file["mime_type"].startswith("image/"))


class DisplayNames(dict[str, str]):
    """Display names by id. An id that is unknown, or hidden from the user, maps to itself."""

    def __init__(self) -> None:
        self.files: dict[str, Attachment] = {}

    def __missing__(self, id: str) -> str:
        return id


async def names_for_controls(request: ConsoleRequest, *forms: Iterable[Control]) -> DisplayNames:
    """Looks up the names of all documents, users and files that the controls refer to."""
    controls = [control for form in forms for control in walk_controls(form)]
    names = await names_for_ids(
        request, [(c.field, [*c.texts, *(c.conflicting_texts or ())]) for c in controls]
    )
    for control in controls:
        if isinstance(control.field, fields.File):
            saved = control.saved if control.field.is_list else [control.saved]
            files = {file["id"]: file for file in saved or () if file}
            for id in set(control.texts) - files.keys():
                with suppress(NotFound):
                    files[id] = await find_file(request.ctx, id)
            names.update({id: file["name"] for id, file in files.items()})
            names.files |= {id: Attachment.of(request, file) for id, file in files.items()}
    return names


async def names_for_ids(
    request: ConsoleRequest,
    values: Iterable[tuple[Field, Iterable[str]]],
    mode: ReadMode = ReadMode.LATEST,
) -> DisplayNames:
    """Looks up the ids of relation and user fields, with one query for each target collection."""
    texts_by_field: dict[Field, set[str]] = defaultdict(set)
    for field, texts in values:
        texts_by_field[field].update(texts)
    documents: dict[str, set[str]] = defaultdict(set)
    for relation in of_kind(fields.Relation, texts_by_field):
        for name in relation.targets:
            documents[name].update(relation.candidate_ids(name, texts_by_field[relation]))
    users = {id for field in of_kind(fields.User, texts_by_field) for id in texts_by_field[field]}
    names = DisplayNames()
    for name, ids in documents.items():
        target = request.catalog.collections[name]
        scope = await read_scope(request.ctx, target, ReadOptions(mode, request.locale))
        if ids and not scope.refusal:
            found = await find_by_ids(scope, list(ids), None)
            for each in to_dicts(list(found.values())):
                title = names[each["id"]] = title_of(target, each)
                names[qualified_id(name, each["id"])] = f"{title} ({humanize(target.singular)})"
    for id in users:
        if request.has_ability("admin.users.read"):
            with suppress(NotFound):
                names[id] = name_of(await request.admin.user(id))
        elif id == request.ctx.actor.id:
            names[id] = request.ctx.actor.email or "You"
    return names

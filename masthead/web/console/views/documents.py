"""The form of one document or global, and the buttons beside it."""

from typing import Any, TypedDict

from starlette.responses import JSONResponse, Response

from masthead.errors import Forbidden, MastheadError, NotFound, ValidationError
from masthead.model import fields, system_fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.structures import places
from masthead.model.markdown import render_html
from masthead.model.rule_fields import is_localized_choice
from masthead.model.workflow import DRAFT, PUBLISHED
from masthead.services.access.offers import field_limits, may_ever, verb_for_status, verbs_on
from masthead.services.client.collection import CollectionClient
from masthead.services.client.reader import Document
from masthead.services.defaults import NEVER_SAVED
from masthead.web.console.controls import every
from masthead.web.console.forms import Form
from masthead.web.console.names import names_in, names_of, title_of
from masthead.web.console.rendering import words
from masthead.web.console.views.bulk import status_label
from masthead.web.console.visit import Posted, Visit

_BACKLINKS = 5


class _Seen(TypedDict):
    """The state of the document when its form was opened."""

    if_version: str
    if_status: str | None


def client_of(visit: Visit) -> CollectionClient:
    collection = visit.collection
    return CollectionClient(visit.open_request, collection.name, is_global=collection.is_global)


def form_of(collection: BoundCollection, posted: Posted | None = None) -> Form:
    last = (system_fields.PATH,)
    return Form(sorted(collection.writable.values(), key=last.__contains__), posted)


async def latest(visit: Visit) -> Document:
    document = await client_of(visit).get(
        visit.params.get("id"), mode="latest", locale=visit.locale
    )
    if document is None:
        raise NotFound(f"There is no such {words(visit.collection.singular).lower()}.")
    return document


async def preview(visit: Visit) -> Response:
    return JSONResponse({"html": render_html(visit.form.get("text", ""))})


async def create(visit: Visit) -> Response:
    collection = visit.collection
    form = form_of(collection, visit.form)
    if visit.is_post:
        with visit.attempt():
            made = await client_of(visit).create(form.changes())
            to = visit.document_url(collection, made["id"]) if made else None
            return visit.done(f"{words(collection.singular)} created.", to)
    elif not await may_ever(visit.ctx, collection, Verb.CREATE):
        raise Forbidden(f"You may not create {words(collection.name).lower()}.")
    limits = await field_limits(visit.ctx, collection, None, None)
    controls = form.controls(None, visit.error, limits)
    return await visit.page(
        "document.html",
        collection=collection,
        document=None,
        title=f"New {words(collection.singular).lower()}",
        controls=controls,
        names=await names_in(visit, controls),
    )


async def edit(visit: Visit) -> Response:
    ctx, collection = visit.ctx, visit.collection
    form = form_of(collection, visit.form)
    if visit.is_post:
        with visit.attempt():
            return await _act(visit, form)
    document = await latest(visit)
    id = document["id"]
    verbs = await verbs_on(ctx, collection, id, visit.locale)
    limits = await field_limits(ctx, collection, id, visit.locale)
    controls = form.controls(document, visit.error, limits, is_locked=Verb.UPDATE not in verbs)
    live = collection.workflow and await client_of(visit).get(visit.params.get("id"))
    creator = [(system_fields.CREATED_BY, filter(None, [document["created_by"]]))]
    return await visit.page(
        "document.html",
        collection=collection,
        document=document,
        title=title_of(collection, document),
        controls=controls,
        names=await names_in(visit, controls),
        creators=await names_of(visit, creator),
        verbs=verbs,
        is_saved=document["updated_at"] != NEVER_SAVED,
        is_live=bool(live),
        statuses=_next_statuses(collection, document, verbs),
        is_overtaken=visit.is_post and visit.form.get("_version") != document["version_id"],
        clashes=[each for each in every(controls) if each.theirs is not None],
        computed={
            words(name): document[name]
            for name, each in collection.fields.items()
            if isinstance(each, fields.Computed) and document.get(name) is not None
        },
        backlinks=await _backlinks(visit, id, limits.concealed),
        may_create=await may_ever(ctx, collection, Verb.CREATE),
    )


async def _act(visit: Visit, form: Form) -> Response:
    """Every button first saves what was typed, so that none of them loses it."""
    collection, client = visit.collection, client_of(visit)
    id = visit.params.get("id")
    seen = _Seen(if_version=visit.form.get("_version", ""), if_status=visit.form.get("_status"))
    if visit.action == "delete":
        await client.delete(str(id), **seen)
        is_kept = collection.declared.delete_mode == "soft"
        notice = "Moved to the trash." if is_kept else "Deleted."
        return visit.done(notice, visit.address_of(collection))
    if not (changes := _changes_in(form, collection)):
        return await _act_on_saved(visit, seen, "Nothing has changed.")
    saved = await client.update(id, changes, locale=visit.locale, **seen)
    if saved is None:
        return visit.done("Saved. You can no longer read it.", visit.url())
    seen = _Seen(if_version=saved["version_id"], if_status=saved.get("status"))
    try:
        return await _act_on_saved(visit, seen, "Saved.")
    except MastheadError as error:
        return visit.done(f"Saved, but no more than that: {error.message}", kind="warning")


def _changes_in(form: Form, collection: BoundCollection) -> dict[str, Any]:
    """A translation is saved with its switches as they are shown, since access may depend on them.

    Otherwise an untouched "Ready: No" would turn into "Yes" together with the first locale.
    """
    changes = form.changes()
    if not any(each.varies_by_locale for each, _ in places(collection.writable, changes)):
        return changes
    return form.changes(also=set(filter(is_localized_choice, collection.own_fields)))


async def _act_on_saved(visit: Visit, seen: _Seen, notice: str) -> Response:
    collection, client, id = visit.collection, client_of(visit), visit.params.get("id")
    version = seen["if_version"]
    result: Any = True
    match visit.action.split(":"):
        case ["status", status]:
            result = await client.change_status(id, status, **seen)
            notice = f"The status is now: {words(status).lower()}."
        case ["unpublish"]:
            result = await client.unpublish(id, **seen)
            notice = "Unpublished."
        case ["duplicate"]:
            copy = await client.duplicate(str(id), if_version=version)
            return visit.done(
                "This is the copy.", copy and visit.address_of(collection, copy["id"])
            )
        case ["copy", source]:
            await client.copy_to_locale(id, source, str(visit.locale), if_version=version)
            notice = f"Copied from {source}."
        case ["save"] | [""]:
            pass
        case _:
            raise ValidationError("There is no such action.")
    return visit.done(notice, None if result else visit.url())


def _next_statuses(
    collection: BoundCollection, document: Document, verbs: set[Verb]
) -> dict[str, str]:
    workflow, current = collection.workflow, document.get("status", DRAFT)
    return {
        status: status_label(status)
        for status in (workflow.statuses if workflow else ())
        if workflow
        # Publishing what is published saves the form first, which makes it a draft.
        and (status != current or (status == PUBLISHED and Verb.UPDATE in verbs))
        and workflow.allows(DRAFT if status == current else current, status)
        and verb_for_status(status) in verbs
        and (current, status) != (PUBLISHED, DRAFT)  # That is the button "Unpublish".
    }


async def _backlinks(visit: Visit, id: str, concealed: frozenset[str]) -> list[dict[str, Any]]:
    found = []
    for field in visit.collection.fields.values():
        if not isinstance(field, fields.Backlinks) or field.name in concealed:
            continue
        target = visit.collection.target_of(field)
        if target.is_global or field.via not in target.fields:
            continue
        op = "contains" if target.fields[field.via].is_list else "eq"
        try:
            page = await visit.client.collection(target.name).find(
                {field.via: {f"${op}": id}},
                first=visit.page_size(target, _BACKLINKS),
                mode="latest",
                locale=visit.locale,
            )
        except MastheadError:
            continue
        links = [(title_of(target, it), visit.address_of(target, it["id"])) for it in page]
        more = visit.address_of(target, field=field.via, op=op, value=id)
        found.append({"label": words(field.name), "links": links, "more": more})
    return found

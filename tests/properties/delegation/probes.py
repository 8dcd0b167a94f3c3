"""Finds what a caller can do by doing it: every read, and every write, which is then undone."""

from collections.abc import Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import partial
from itertools import product

from masthead import (
    Conflict,
    Forbidden,
    InvalidTransition,
    NotFound,
    ReadMode,
    TenantRequired,
    Unauthenticated,
    fields,
)
from masthead.services.client import Client
from masthead.services.runtime.context import RequestContext, system_actor
from tests.properties.generated.declarations import TENANTS

_REFUSALS = (Conflict, Forbidden, InvalidTransition, NotFound, TenantRequired, Unauthenticated)
_HOME, _ABROAD = TENANTS
_DOCUMENTS_TRIED = 4


class _Undo(Exception):
    pass


class Prober:
    """All callers are tried under one id and one set of attributes, which are never compared.

    Only `TENANTS[0]` may have members.
    """

    def __init__(self, site, person):
        self._runtime = site._runtime
        self._project = self._runtime.project
        self._person = person
        self._known = {}
        self._documents = {}
        self._stored = {}

    async def look_around(self):
        """Call it once the content is there."""
        system = system_actor(self._runtime, "probe")
        for tenant in TENANTS:
            async with RequestContext(self._runtime) as ctx:
                ctx.identify(system, tenant)
                for collection in self._collections(tenant):
                    documents = _client(ctx).collection(collection.name)
                    found = [] if collection.is_global else await _all_in(documents)
                    self._documents[collection.name, tenant] = found[-_DOCUMENTS_TRIED:]
                    self._stored |= dict(await self._reads(ctx, collection))

    async def facts_about(self, actor):
        """A set, in which each member is one thing that the actor reads or does."""
        facts = set()
        for tenant in (*TENANTS, *["*"] * self._project.cross_tenant_reads):
            key = (tenant, _all_that_is_held(actor, tenant))
            if key not in self._known:
                self._known[key] = await self._facts_in(actor, tenant)
            facts |= self._known[key]
        return facts

    def are_alike(self, one, other):
        return _all_that_is_held(one, _HOME) == _all_that_is_held(other, _HOME)

    def _collections(self, tenant):
        """Of the collections without tenants, only `people` can depend on the one picked."""
        return [
            each
            for each in self._project.catalog.collections.values()
            if each.tenant_scoped or tenant == _ABROAD or (each.name, tenant) == ("people", _HOME)
        ]

    async def _facts_in(self, actor, tenant):
        if not actor.is_anonymous:
            actor = replace(actor, id=self._person, attrs={"desk": "news"})
        facts = set()
        async with RequestContext(self._runtime) as ctx:
            ctx.identify(actor, tenant)
            for collection in self._collections(tenant):
                for place, value in await self._reads(ctx, collection):
                    if place in self._stored:  # What a hook puts in an empty field is no data.
                        facts.add((*place, "at least masked"))
                    if self._stored.get(place) == value:
                        facts.add((*place, value))
            for name, call in self._calls(_client(ctx), tenant) if tenant != "*" else ():
                with suppress(_Undo, *_REFUSALS):
                    async with ctx.db.transaction():
                        await call()
                        facts.add(name)
                        raise _Undo
                ctx.invalidate()
        return facts

    async def _reads(self, ctx, collection):
        """Each value that the caller gets, after its place: version, locale and path."""
        client, facts = _client(ctx), set()
        for locale in self._project.locales[:2] or [None]:
            for read in self._ways_to_read(client, collection, ctx.tenant):
                with suppress(*_REFUSALS):
                    found = await read(locale=locale, computed=())
                    for document in [found] if isinstance(found, Mapping) else found or ():
                        if collection.is_global and document["version_id"] == document["id"]:
                            continue  # The unsaved version, which also stands in for a hidden one.
                        version = ("read", collection.name, document["version_id"], locale)
                        facts |= {((*version, path), value) for path, value in _leaves(document)}
        return facts

    def _ways_to_read(self, client, collection, tenant):
        if collection.is_global:
            only = client.global_(collection.name)
            yield only.history
            for mode in (ReadMode.PUBLISHED, ReadMode.LATEST):
                yield partial(only.get, mode=mode)
            return
        documents = client.collection(collection.name)
        for reader, mode in product([documents, *map(documents.view, collection.views)], ReadMode):
            yield partial(reader.find, mode=mode, first=100)
        for document in self._documents.get((collection.name, tenant), ())[:2]:
            yield partial(documents.history, document["id"])

    def _calls(self, client, tenant):
        """Each with a name that is the same for every caller."""
        yield ("list users",), client.admin.users
        yield ("list members", tenant), partial(client.admin.tenant_members, tenant)
        for name, action in self._project.catalog.actions.items():
            place = tenant if action.declared.tenant_scoped else None
            yield ("call", name, place), partial(client.action, name)
        for collection in self._collections(tenant):
            place = tenant if collection.tenant_scoped else None
            if collection.name not in ("folders", "seats"):
                for name, call in self._calls_on(client, collection, tenant):
                    yield (collection.name, place, *name), call

    def _calls_on(self, client, collection, tenant):
        if collection.is_global:
            target, ids = client.global_(collection.name), [()]
        else:
            target, ids = client.collection(collection.name), []
            for name, value in _changes(collection, "create"):
                yield ("create", name), partial(target.create, {name: value})
        for document in self._documents[collection.name, tenant]:
            id = document["id"]
            for method in ("undelete", "purge") if document["deleted_at"] else ("delete",):
                yield (method, id), partial(getattr(target, method), id)
            if not document["deleted_at"]:
                ids.append((id,))
            if collection.declared.access.upsert is not None:
                yield ("upsert", id), partial(target.upsert, {"title": "Changed"}, id=id)
            if cover := document.get("cover"):
                yield ("download", id), partial(client.files.read, cover)
        for id in ids:
            for name, value in _changes(collection, "update"):
                yield ("update", id, name), partial(target.update, *id, {name: value})
            for status in ("draft", "published") if collection.workflow else ():
                yield ("change status", id, status), partial(target.change_status, *id, status)


def _client(ctx):
    return Client(lambda: nullcontext(ctx))


async def _all_in(documents):
    pages = [await documents.find(mode=mode) for mode in (ReadMode.LATEST, ReadMode.TRASH)]
    return [document for page in pages for document in page]


def _changes(collection, verb):
    """An ordinary field, each text with a rule of its own, and one that rules look at."""
    for name, field in collection.writable.items():
        if name == "title" or (isinstance(field, fields.Text) and getattr(field, verb) is not None):
            yield name, ["Changed"] if field.is_list else "Changed"
    if "vip" in collection.writable:
        yield "vip", True


def _leaves(value, path=""):
    """Each value in a document, with its place. Null is also what a hidden field reads as."""
    if isinstance(value, Mapping) and "url" in value:
        yield path, value["id"]
    elif isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _leaves(inner, f"{path}.{name}")
    elif isinstance(value, list):
        for member in value:
            id = member["id"] if isinstance(member, Mapping) else member
            yield from _leaves(member, f"{path}.{id}")
    elif value is not None:
        yield path, str(value)


def _all_that_is_held(actor, tenant):
    """Callers who are the same in this are tried only once."""
    members = actor.memberships.get(tenant, frozenset())
    names = sorted({"PUBLIC", "AUTHENTICATED", *actor.roles, *members})
    roles = [actor.role_registry.roles[name] for name in names]
    policies = [[(type(p), p.ability, p.where) for p in role.all_policies] for role in roles]
    flags = actor.is_anonymous, actor.is_staff, actor.is_email_verified
    return flags, actor.roles, members, repr(policies)

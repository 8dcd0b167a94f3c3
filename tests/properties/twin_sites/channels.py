"""Every way in which a caller gets a response that content could change.

A channel is a function that sends the same requests to both sides of a `Pair`. The root fields
that a collection generates need no channel of their own, since `queries`, `mutations` and
`subscriptions` draw their requests from the schema. A built-in root field or a route is named by
the channel that tries it, or else in `exemptions.py`.
"""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from urllib.parse import urlencode

import httpx
import openpyxl

from masthead import Translations, fields
from masthead.model.aggregates import Function, groupable_fields, measurable_fields
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import is_polymorphic
from masthead.model.fields.structures import Structure
from tests.properties.generated.conditions import CONTROLS
from tests.properties.generated.content import WORDS
from tests.properties.request_generator import Request
from tests.properties.subscription_events import subscribe, wait_to_hear
from tests.properties.twin_sites.pair import assert_alike
from tests.properties.twin_sites.visible import tenants_to_try
from tests.support.console_client import Page, Visitor

_PASSWORD = "correct horse battery"
_RANDOM_TOKENS = re.compile(
    r'(/activity\?[^"]*after=|name="_(?:csrf|submission|held)" value=")[^"&]+'
)


@dataclass
class Channel:
    run: Callable
    root_fields: tuple
    routes: tuple


CHANNELS = []
"""They run in this order on one pair, so the later ones also see what the earlier ones wrote."""


def channel(*, root_fields=(), routes=()):
    def register(function):
        CHANNELS.append(Channel(function, root_fields, routes))
        return function

    return register


@channel(routes=["/graphql"])
async def queries(pair):
    for _ in range(40):
        request = pair.requests.next("query")
        pair.requests.learn(request, await pair.ask(request))


@channel()
async def all_locales(pair):
    for collection in pair.content_collections if pair.project.locales else ():
        for mode in ("published", "latest"):
            await _compare_call(
                pair, collection, "get" if collection.is_global else "find", mode=mode, locale="*"
            )
        for view in collection.views:
            await pair.compare(
                "view",
                lambda side, c=collection, v=view: (
                    side.caller.collection(c.name).view(v).find(locale="*")
                ),
            )
        for id in _some_ids(pair, collection, 3):
            await _compare_call(pair, collection, "history", *id, locale="*")


@channel()
async def searches(pair):
    """Matches, their order and their snippets. A cursor of a search holds the rank itself."""
    texts = [
        "grow",
        "oaks grow",
        "東京都",
        "京",
        "1",
        *(f"{word} gr" for word in WORDS[:2]),
        *WORDS,
    ]
    for collection in pair.content_collections:
        for text in () if collection.is_global else pair.some(texts * 2, 8):
            view = pair.dice.choice([None, None, *collection.views])
            options = {
                "search": text,
                "snippets": True,
                "mode": pair.dice.choice(["published", "latest", "latest", "trash"]),
                "locale": pair.dice.choice([None, *pair.project.locales]),
            }

            def find(side, name=collection.name, view=view, options=options):
                client = side.caller.collection(name)
                return (client.view(view) if view else client).find(**options)

            await pair.compare("search", find, f"{collection.name} {view} {options}")


@channel()
async def aggregates(pair):
    """Groups by each field, with every figure that the fields allow."""
    for collection in pair.listed_collections:
        view = pair.dice.choice([None, None, None, *collection.views])
        shown = collection.views[view].fields if view else collection.fields
        figures = {each.value: list(measurable_fields(shown, each)) for each in Function}
        for by in groupable_fields(shown):
            options = {"by": by, **figures, **_read_options(pair)}

            def groups(side, name=collection.name, view=view, options=options):
                client = side.caller.collection(name)
                return (client.view(view) if view else client).groups(**options)

            await pair.compare("groups", groups, f"{collection.name} {view} {options}")
    query = """query($mode: ReadMode) { folders(mode: $mode) { nodes {
        filed { aggregate { count sum { level } } groups(by: NOTES) { key { notes } count } }
        shelved { groups(by: SHELVES) { key { shelves { name } } max { updatedAt } } } } } }"""
    for mode in ("PUBLISHED", "LATEST"):
        await pair.ask(Request("groups", query, {"mode": mode}))


@channel()
async def related_orders(pair):
    """A cursor holds the value that was sorted by, so the order itself need not change."""
    for collection in [pair.project.catalog.collections["folders"], *pair.listed_collections]:
        for link in of_kind((fields.Relation, fields.Backlinks), collection.fields.values()):
            sortable = [
                f"{target.name}.{field.name}" if is_polymorphic(link) else field.name
                for target in collection.targets_of(link)
                for field in target.writable.values()
                if field.sorts
            ]
            for name in ["count"] if link.is_list else pair.some(sortable, 3):
                options = {"order_by": f"{pair.dice.choice(['', '-'])}{link.name}.{name}"}
                options |= {"first": 2, "computed": [], **_read_options(pair)}
                page = await _compare_call(pair, collection, "find", **options)
                if page:
                    await _compare_call(pair, collection, "find", after=page.end_cursor, **options)


@channel()
async def nested_filters(pair):
    """Each condition tells the values of one side from those of the other."""
    for collection in pair.listed_collections:
        leaves = [each for each in collection.own_fields if not isinstance(each, Structure)]
        nested = [each for each in leaves if each.parent or isinstance(each, fields.Json)]
        for field in pair.some(nested, 12):
            for condition in _conditions_on(field):
                for outer in reversed(field.lineage[:-1]):
                    condition = {outer.name: {"$some": condition} if outer.is_list else condition}
                await _compare_call(pair, collection, "count", condition, **_read_options(pair))


def _conditions_on(field):
    if isinstance(field, fields.Relation) and field.many:
        return [{field.name: {"$some": {}}}]
    conditions = [{"$isnull": True}]
    if isinstance(field, fields.Integer | fields.Json):
        below_5000 = {"$gt": 0, "$lt": 5000}
        conditions.append({"n": below_5000} if isinstance(field, fields.Json) else below_5000)
    elif field.is_text:
        conditions.append({"$contains": " 1"})
    return [{field.name: each} for each in conditions]


def _read_options(pair):
    modes = ["published", "latest", "latest", "latest", "trash"]
    return {
        "mode": pair.dice.choice(modes) if pair.sides[0].caller.id else "published",
        "locale": pair.dice.choice([None, *pair.project.locales]),
    }


@channel()
async def export(pair):
    for collection, format in product(pair.content_collections, ("jsonl", "csv", "xlsx")):
        tenant = pair.dice.choice(tenants_to_try(collection, pair.project))
        mode = pair.dice.choice(["published", "latest"])

        async def exported(side, name=collection.name, format=format, tenant=tenant, mode=mode):
            caller = side.caller if format == "jsonl" else side.caller.in_tenant(tenant)
            file = io.BytesIO()
            options = {"mode": mode, "computed": ["echo"], "links_to_drafts": format == "csv"}
            await caller.export(name, file, format=format, **options)
            if format == "xlsx":  # Its bytes include the time at which it was written.
                return [list(sheet.values) for sheet in openpyxl.load_workbook(file)]
            return file.getvalue().decode()

        await pair.compare("export", exported, collection.name)


@channel(routes=["/files/{owner}/{name}"])
async def files(pair):
    headers = {id(side): await side.world.sign_in(side.caller) for side in pair.sides}
    for file in pair.some(pair.files, 30):

        async def download(side, file=file):
            response = await side.site.http.get(f"/files/{file}/a.txt", headers=headers[id(side)])
            return response.status_code, response.content, dict(response.headers)

        status, *_ = await pair.compare("download", download, file)
        assert status < 500


@channel(root_fields=["adminExplain"])
async def explanations(pair):
    query = """query($user: ID, $c: String!, $verb: String!, $id: ID, $t: String, $l: String) {
        adminExplain(
            userId: $user, collection: $c, verb: $verb, documentId: $id, tenant: $t, locale: $l
        ) {
            allowed isCertain steps { kind held reason role } } }"""
    side, dice = pair.sides[0], pair.dice
    for collection in pair.content_collections:
        verbs = [*map(str, collection.verbs), *["undelete"] * (not collection.is_global)]
        for id in pair.some(pair.ids_in(collection) * 2, 10):
            variables = {
                "user": dice.choice([side.colleague.id] * 3 + [side.caller.id, None]),
                "c": collection.name,
                "verb": dice.choice(["update", "delete" if "delete" in verbs else "read", *verbs]),
                "id": id,
                "t": side.caller.tenant,
                "l": dice.choice([None, *pair.project.locales]),
            }
            await pair.ask(Request("explain", query, variables))


@channel()
async def subscriptions(pair):
    """Every document is saved once more. The hidden ones are not the same on both sides."""
    asked = [pair.requests.next("subscription") for _ in range(5)]
    asked += [
        Request("subscription", f"subscription {{ postChanged(mode: {mode}) {{ kind id }} }}")
        for mode in ("PUBLISHED", "LATEST")
    ]
    streams = []
    for side in pair.sides:
        with side.world.step():
            boss = await side.site.caller("boss")
        listeners = [await subscribe(side.caller, request) for request in asked]
        last_word = await subscribe(
            boss, Request("subscription", "subscription { seatChanged { id } }")
        )
        await _save_everything_again(pair, side.world)
        await wait_to_hear(last_word, await side.world.create("seats", {}))
        with side.world.step():
            streams.append([await heard() for heard in listeners])
    for request, one, other in zip(asked, *streams, strict=True):
        assert_alike(one, other, request)
        assert "INTERNAL" not in str(one), request


async def _save_everything_again(pair, world):
    last = {document["id"]: (name, document) for name, document in world.written}
    for id, (name, document) in last.items():
        collection, tenant = pair.project.catalog.collections[name], document.get("tenant")
        if collection not in pair.content_collections or id in world.deleted:
            continue
        target = None if collection.is_global else id
        with world.secretly(unless=collection.is_global or id in pair.visible.documents):
            await world.write(name, "update", target, {"title": "saved again"}, tenant=tenant)
            if document.get("status") == "published":
                await world.write(name, "change_status", target, "published", tenant=tenant)


@channel()
async def copies(pair):
    """Duplicate, restore and copy to a locale, each followed by a look at the result."""
    locales = pair.project.locales
    for collection in pair.content_collections if pair.writes else ():
        for id in _some_ids(pair, collection, 5):
            if not collection.is_global:
                # In the copy, a locale that was hidden because it was not ready is shown.
                data = {"ready": Translations(dict.fromkeys(locales, True)) if locales else True}
                if copy := await _compare_call(pair, collection, "duplicate", *id, data):
                    await _read_back(pair, collection, (copy["id"],))
            versions = await _compare_call(pair, collection, "history", *id)
            for version in pair.some(list(versions or ())[1:], 1):
                await _compare_call(pair, collection, "restore_version", *id, version["version_id"])
            if locales:
                await _compare_call(pair, collection, "copy_to_locale", *id, *pair.some(locales, 2))
            await _read_back(pair, collection, id)


@channel()
async def edits(pair):
    """Sends a document back as it was read, with one field emptied, and looks at the result."""
    locales = [*pair.project.locales, "*"] if pair.project.locales else [None]
    for collection in pair.content_collections if pair.writes else ():
        for id in _some_ids(pair, collection, 4):
            locale = pair.dice.choice(locales)
            if read := await _compare_call(
                pair, collection, "get", *id, mode="latest", locale=locale
            ):
                data = {name: read[name] for name in collection.writable if name in read}
                name = pair.dice.choice([n for n in collection.writable if n not in CONTROLS])
                data[name] = (
                    Translations({locales[1]: None})
                    if isinstance(data.get(name), Translations)
                    else None
                )
                await _compare_call(pair, collection, "update", *id, data, locale=locale)
                await _read_back(pair, collection, id)


@channel()
async def mutations(pair):
    for operation in ("mutation", "mutation", "query") * (20 if pair.writes else 0):
        request = pair.requests.next(operation)
        pair.requests.learn(request, await pair.ask(request))


@channel(
    routes=[
        "/admin/",
        "/admin/collections/{name}",
        "/admin/collections/{name}/options",
        "/admin/collections/{name}/new",
        "/admin/collections/{name}/arrange",
        "/admin/collections/{name}/{id}",
        "/admin/collections/{name}/{id}/history",
        "/admin/globals/{name}",
        "/admin/globals/{name}/history",
        "/admin/blank-items/{name}",
        "/admin/files/{id}",
        "/admin/permissions/explain",
        "/admin/permissions/explain/options",
        "/admin/activity",
    ]
)
async def console(pair):
    """Opens pages. A writer also presses a button on each document's, with the form as it is."""
    if not pair.sides[0].caller.id:
        return
    visitors = {id(side): await _sign_in_to_console(side) for side in pair.sides}
    for path in _console_paths(pair):
        pages = {}

        async def open_page(side, path=path, pages=pages):
            pages[id(side)] = await visitors[id(side)].open(path)
            return _as_text(pages[id(side)])

        await pair.compare("page", open_page, path)
        forms = (form for form in pages[id(pair.sides[0])].forms if "_version" in form.values)
        buttons = sorted({label for form in forms for label, _ in form.buttons})
        for button in pair.some(buttons, pair.writes):

            async def press(side, button=button, pages=pages):
                return _as_text(await pages[id(side)].press(button))

            await pair.compare("button", press, f"{button} on {path}")
    for visitor in visitors.values():
        await visitor.http.aclose()


def _console_paths(pair):
    yield from ("/", "/activity", *(f"/files/{id}" for id in pair.some(pair.files, 2)))
    for collection in pair.content_collections:
        locale = urlencode([("locale", each) for each in pair.some(pair.project.locales, 1)])
        if collection.is_global:
            yield from (f"/globals/{collection.name}{page}?{locale}" for page in ("", "/history"))
            continue
        base = f"/collections/{collection.name}"
        yield from (f"{base}?{locale}", f"{base}?q=ash", f"{base}?view=trash")
        yield from (f"{base}/options?q=e&trash=1", f"{base}/new")
        if collection.is_ordered:
            parents = ["", *pair.ids_in(collection)[: 3 * collection.is_tree]]
            yield from (f"{base}/arrange?parent={id}" for id in parents)
        for id in pair.some(pair.ids_in(collection), 4):
            yield from (f"{base}/{id}?{locale}", f"{base}/{id}/history?{locale}")
        for kind in of_kind((fields.Array, fields.Block), collection.own_fields)[:1]:
            yield f"/blank-items/{collection.name}?kind={kind.path}&document={id}&{locale}"
        asked = {"collection": collection.name, "verb": "update", "document": id}
        yield f"/permissions/explain/options?collection={collection.name}&q=e"
        yield f"/permissions/explain?{urlencode(asked | {'user': pair.sides[0].colleague.email})}"


async def _sign_in_to_console(side):
    transport = httpx.ASGITransport(side.site.app)
    visitor = Visitor(
        httpx.AsyncClient(transport=transport, base_url="http://testserver", follow_redirects=True)
    )
    with side.world.step():
        await side.site.system.admin.set_user_password(side.caller.id, _PASSWORD)
        page = await visitor.open("/")
        page = await page.press("Sign in", _email=side.caller.email, _password=_PASSWORD)
        for form in (each for each in page.forms if each.action.endswith("/tenant")):
            await visitor.http.post(form.action, data=form.values | {"tenant": side.caller.tenant})
    return visitor


def _as_text(page: Page):
    assert page.status < 500, f"{page.response.url}: {page.text}"
    return page.status, _RANDOM_TOKENS.sub(r"\1", page.response.text).splitlines()


@channel(root_fields=["adminActivity"])
async def audit_log(pair):
    """Ids and cursors are left out. They are encrypted, so they differ but tell nothing."""
    query = """query($collection: String, $id: ID, $tenant: String) {
        adminActivity(collection: $collection, targetId: $id, tenant: $tenant, first: 100) {
            totalCount pageInfo { hasNextPage }
            nodes { action actorId tenant collection targetId versionId fields details } } }"""
    await pair.ask(Request("activity", query))
    for collection in pair.content_collections:
        for tenant in tenants_to_try(collection, pair.project):
            await pair.ask(
                Request("activity", query, {"collection": collection.name, "tenant": tenant})
            )
        for id in pair.some(pair.ids_in(collection), 3):
            await pair.ask(Request("activity", query, {"id": id}))


@channel(root_fields=["me", "signUp"])
async def profiles(pair):
    """A new user's profile is hidden on one side and missing on the other, or has a secret."""
    if not pair.project.profiles:
        return
    shown = "profile { id name secret folder { name } }"
    sign_up = f"""mutation($email: String!, $data: ProfileCreate) {{
        signUp(email: $email, password: "{_PASSWORD}", profileData: $data) {{
            viewer {{ {shown} }} }} }}"""
    folders = pair.ids_in(pair.project.catalog.collections["folders"])
    for number, folder in enumerate([None, *folders]):

        async def signs_up(side, email=f"new{number}@example.com", folder=folder):
            data = {"name": "new", "folder": folder}
            return (await side.site.anonymous.graphql(sign_up, email=email, data=data)).body

        assert "data" in await pair.compare("signUp", signs_up, folder)

    for has_hidden_one in (True, False):
        users = {}
        for number, side in enumerate(pair.sides):
            with side.world.step():
                users[id(side)] = user = await side.site.caller(staff=False)
            data = {"name": "own", "secret": f"secret {number}", "is_private": has_hidden_one}
            if has_hidden_one and number:
                side.world.skip()
            else:
                await side.world.write("profiles", "create", data, id=user.id)

        async def asks(side, users=users):
            return (await users[id(side)].graphql(f"{{ me {{ {shown} }} }}")).body

        assert (await pair.compare("me", asks))["data"]["me"]


def _some_ids(pair, collection, most):
    """Each as the arguments that name it. A global takes none."""
    ids = pair.some(pair.ids_in(collection), most)
    return [()] if collection.is_global else [(id,) for id in ids]


async def _read_back(pair, collection, id):
    for locale in pair.project.locales or [None]:
        await _compare_call(pair, collection, "get", *id, mode="latest", locale=locale)


async def _compare_call(pair, collection, method, *arguments, **options):
    """Calls a method of the caller's Python client."""

    def call(side):
        client = side.caller.global_ if collection.is_global else side.caller.collection
        return getattr(client(collection.name), method)(*arguments, **options)

    return await pair.compare(method, call, f"{collection.name} {arguments} {options}")

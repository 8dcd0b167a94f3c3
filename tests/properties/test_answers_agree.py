"""On generated projects, `masthead check`, `can` and `explain` foretell what an operation does."""

import re
from collections import Counter
from contextlib import suppress
from itertools import count
from random import Random

import pytest

from masthead import Conflict, Forbidden, NotFound, Role, Unauthenticated
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.services.inspection.lint import lint_access
from masthead.services.inspection.reach import Reach
from masthead.services.reading.can import parse_verb
from masthead.services.runtime.context import RequestContext, system_actor
from tests.properties.deterministic_sites import World
from tests.properties.generated import project_numbers
from tests.properties.generated.conditions import ROLES
from tests.properties.generated.content import Content
from tests.properties.generated.declarations import TENANTS, generate_project
from tests.support.client_shortcuts import outcome

HOME = TENANTS[0]
TRIALS = 180
CAN = "query($id: ID, $l: String) { post(id: $id, mode: LATEST, locale: $l) { can { update } } }"
CAN_MOVE = "query($id: ID) { post(id: $id, mode: LATEST) { can { move } } }"
MORE_ROLES = [Role("guest"), Role("author", abilities=["collections.*.read*", "*.update"])]
# `can` and `explain` answer for the caller's rights, and do not look for related documents.
BLOCKED_BY_A_RELATION = re.compile("cannot be deleted while|points at a deleted document")
_numbers = count()


async def read(client, id, locale):
    for mode in ("published", "latest"):
        if await client.get(*id, mode=mode, locale=locale):
            return
    raise NotFound("It is hidden.")


async def read_history(client, id, locale):
    if not list(await client.history(*id, locale=locale)):
        raise NotFound("It is hidden.")


OPERATIONS = {
    "read": read,
    "read_history": read_history,
    "update": lambda client, id, locale: client.update(
        *id, {"title": f"Title {next(_numbers)}"}, locale=locale
    ),
    "publish": lambda client, id, _: client.change_status(*id, "published"),
    "change_status": lambda client, id, _: client.change_status(*id, "draft"),
    "delete": lambda client, id, _: client.delete(*id),
    "undelete": lambda client, id, _: client.undelete(*id),
    "purge": lambda client, id, _: client.purge(*id),
}


@pytest.mark.parametrize("number", project_numbers(4))
async def test_check_can_and_explain_agree_with_the_operation(open_site, seed, number):
    dice = Random(f"answers {seed} {number}")
    project = generate_project(dice, more_roles=MORE_ROLES)
    world = await World.open(open_site, project, dice.random(), "only")
    site, outcomes = world.site, Counter()
    holders = await add_holders(site)
    await Content(world, project, [caller.id for _, caller, _ in holders[:4]]).fill()
    documents = {d["id"]: name for name, d in world.written if d.get("tenant", HOME) == HOME}
    catalog = project.catalog.collections
    documents = {
        id: catalog[name] for id, name in documents.items() if "title" in catalog[name].fields
    }
    async with RequestContext(site._runtime) as ctx:
        ctx.identify(system_actor(site._runtime, "test"), None)
        reach = (await lint_access(ctx)).reach

    for _ in range(TRIALS):
        id, collection = dice.choice(list(documents.items()))
        role, caller, is_member = dice.choice(holders)
        if is_member and not collection.tenant_scoped:
            continue
        verb = dice.choice([each for each in OPERATIONS if has_verb(collection, each)] + ["update"])
        locale = dice.choice([None, *project.locales])
        state = await state_of(site, collection, id)
        if state is None:
            continue
        if verb.startswith("read") and await reads_defaults(caller, collection, verb, locale):
            continue
        if collection.is_ordered and verb == "update":
            await compare_move(caller, id)
        done, readable = await compare_answers(caller, collection, verb, id, locale)
        outcomes[done] += 1

        asked, _ = parse_verb(collection, verb)
        if verb == "change_status" and state == "live":
            asked = Verb.PUBLISH
        promised = reach[AccessRequest(collection, asked)][role]
        assert promised is not Reach.NONE or not done, f"check denies {role} {verb}"
        # `check` speaks of callers inside the tenant, and of documents that they can find.
        is_inside = is_member or not collection.tenant_scoped or role == "PUBLIC"
        can_find = state == "live" if verb == "read" else readable
        if promised is Reach.ALL and is_inside and can_find and verb != "read_history":
            assert done, f"check allows {role} {verb}"
        if state == "trash" and not done and dice.random() < 0.5:
            with suppress(Conflict):  # Its parent is in the trash too.
                await (await site.tenant(HOME)).collection(collection.name).undelete(id)

    assert outcomes[True] and outcomes[False]


async def add_holders(site):
    """Each with the one role that they hold, and whether they hold it as a tenant's member."""
    for tenant in TENANTS:
        await site.tenant(tenant)
    holders = [
        (role, (await site.caller(role, tenant=tenant, attrs={"desk": "news"})), bool(tenant))
        for role in (*ROLES, "guest", "author")
        for tenant in (None, HOME)
    ]
    for _, caller, _ in holders[::3]:
        await site.system.admin.update_user(caller.id, is_email_verified=True)
    await site.system.admin.update_user(holders[1][1].id, is_staff=False)
    holders.append(("PUBLIC", site.anonymous, False))
    return [(role, caller.in_tenant(HOME), is_member) for role, caller, is_member in holders]


def has_verb(collection, name):
    return (name if name != "undelete" else "delete") in {verb.value for verb in collection.verbs}


def client_for(caller, collection, id):
    """With the arguments that name the document. A global takes none."""
    if collection.is_global:
        return caller.global_(collection.name), ()
    return caller.collection(collection.name), (id,)


async def state_of(site, collection, id):
    """That of the latest version, or `None` once the document is purged."""
    client, id = client_for(await site.tenant(HOME), collection, id)
    if latest := await client.get(*id, mode="latest"):
        live = await client.get(*id)
        return "live" if live and live["version_id"] == latest["version_id"] else "draft"
    return "trash" if await client.get(*id, mode="trash") else None


async def reads_defaults(caller, collection, verb, locale):
    """A hidden global looks as if it was never saved, so a read does not show the rule."""
    with suppress(Unauthenticated, Forbidden):
        if collection.is_global:
            for mode in ("published", "latest") if verb == "read" else ("latest",):
                found = await caller.global_(collection.name).get(mode=mode, locale=locale)
                if found and found["version_id"] == found["id"]:
                    return True
    return False


async def compare_move(caller, id):
    """A move has no verb of its own, so only `can` in GraphQL foretells it."""
    post = (await caller.graphql(CAN_MOVE, id=id)).body["data"]["post"]
    done = await outcome(caller.collection("posts").move(id)) == "ok"
    assert bool(post and post["can"]["move"]) == done


async def compare_answers(caller, collection, verb, id, locale):
    """Returns whether the operation was allowed, and whether the caller could find the document."""
    client, arguments = client_for(caller, collection, id)
    decision = await caller.explain(verb, collection.name, id, locale=locale)
    assert decision.is_certain
    answers = {"explain": decision.allowed}
    if verb != "read":
        answers["can in Python"] = await client.can(verb, *arguments, locale=locale)
    if (verb, collection.name) == ("update", "posts"):
        post = (await caller.graphql(CAN, id=id, l=locale)).body["data"]["post"]
        answers["can in GraphQL"] = bool(post and post["can"]["update"])
    try:
        await OPERATIONS[verb](client, arguments, locale)
        done = True
    except (Unauthenticated, Forbidden, NotFound, Conflict) as error:
        done = bool(BLOCKED_BY_A_RELATION.search(error.message))
    assert answers == dict.fromkeys(answers, done), f"{verb} {collection.name} {locale}\n{decision}"
    return done, decision.steps[0].kind == "visibility" and decision.steps[0].held

"""The promise, for trees, manual order and old paths."""

import io
import re
from collections import Counter

import pytest

from tests.properties.hidden_trees_project import Story, project
from tests.properties.request_generator import Request
from tests.properties.subscription_events import subscribe, wait_to_hear
from tests.properties.twin_worlds import TwinWorlds

PLACE = "id fullPath parent { id } ancestors { id fullPath }"
OUTLINE = f"""query($mode: ReadMode) {{
    pages(mode: $mode, first: 100) {{ nodes {{
        {PLACE} deletedAt can {{ move }} children {{ totalCount nodes {{ id }} }} }} }}
    top: pages(mode: $mode, where: {{parent: {{isNull: true}}}}) {{ nodes {{ id }} }}
    faqs {{ nodes {{ id can {{ move }} }} }} }}"""
LOOKUP = f"""query($path: String, $mode: ReadMode) {{
    page(fullPath: $path, mode: $mode) {{ {PLACE} }} faq(path: $path) {{ id path }} }}"""
PAGING = """query($order: [PageOrder!], $after: String, $before: String) {
    pages(orderBy: $order, first: 3, after: $after) {
        nodes { id } pageInfo { endCursor hasNextPage hasPreviousPage } }
    back: pages(orderBy: $order, last: 2, before: $before) { nodes { id } } }"""
ORDERS = [None, [{"position": "DESC"}], [{"parent": {"position": "ASC"}}]]
MOVE_PAGE = f"""mutation($id: ID!, $parent: ID, $before: ID) {{
    movePage(id: $id, parent: $parent, before: $before) {{ {PLACE} }} }}"""
MOVE_FAQ = "mutation($id: ID!, $before: ID) { moveFaq(id: $id, before: $before) { id } }"
UPSERT = """mutation($path: String, $parent: ID, $version: ID) {
    upsertPage(by: PATH, data: {path: $path, parent: $parent}, ifVersion: $version) { id } }"""
THROUGH_HIDDEN = re.compile(r"hidden-.*/(shown|renamed)-")


@pytest.mark.usefixtures("streams_end_when_idle")
@pytest.mark.parametrize("role", [None, "author", "editor"])
async def test_worlds_that_differ_only_in_hidden_pages_answer_alike(open_site, seed, role):
    twins = await TwinWorlds.open(open_site, project, f"trees {seed} {role}", role)
    modes = ["PUBLISHED", *["LATEST"] * bool(role)]
    events = "subscription { pageChanged(mode: %s) { kind id node { " + PLACE + " } } }"
    streams = [await twins.subscribe(events % mode) for mode in modes]
    streams.append(await twins.subscribe("subscription { faqChanged { kind id } }"))
    pages, faqs = [[Story(w, name, bool(role)) for w in twins.worlds] for name in ("pages", "faqs")]
    for story in (*pages, *faqs):
        await story.tell()
    await wait_for_events(twins)
    for heard in streams:
        assert Counter(event["kind"] for event in await heard())["UPDATED"] > 3

    written = [document for world in twins.worlds for _, document in world.written]
    paths = sorted({each.get("full_path", each["path"]) for each in written})
    await compare_lookups(twins, paths, modes)
    await compare_outlines(twins, modes)
    await compare_transfers(twins, paths)
    await twins.ask_at_random(["query"] * 25)
    if not role:
        return

    for story in pages:
        for page in (each for each in written if each.get("parent") in story.above_shown):
            await twins.ask(UPSERT, path=page["path"], parent=page["parent"], version=page["id"])
    twins.outcomes.clear()
    await move_at_random(twins, pages, faqs)
    assert twins.outcomes[None] and twins.outcomes["VALIDATION"]
    await compare_outlines(twins, modes)
    revealing = set(filter(THROUGH_HIDDEN.search, paths))
    await compare_lookups(twins, [path for path in paths if path not in revealing], ["PUBLISHED"])
    if role == "editor":
        for id in twins.dice.sample(pages[0].shown[:4], 2):
            for verb, selection in [("delete", ""), ("undelete", "{ id }")]:
                await twins.ask(f"mutation($id: ID!) {{ {verb}Page(id: $id) {selection} }}", id=id)
                await twins.ask(OUTLINE, mode="TRASH")
        await twins.ask_at_random(["mutation", "mutation", "query"] * 15, never_read=revealing)
        await twins.compare_audit_logs()
    await compare_outlines(twins, modes)


async def wait_for_events(twins):
    for world in twins.worlds:
        insider = await world.site.caller(super_admin=True, tenant="ours")
        request = Request("subscription", "subscription { faqChanged { id } }")
        last_word = await subscribe(insider, request)
        await wait_to_hear(last_word, await world.create("faqs", {"title": "last"}, "ours"))


async def compare_lookups(twins, paths, modes):
    redirects = 0
    for path in paths:
        found = (await twins.ask(LOOKUP, path=path, mode=twins.dice.choice(modes)))["data"]
        redirects += bool(found["page"]) and found["page"]["fullPath"] != path
    assert redirects


async def compare_outlines(twins, modes):
    for mode in modes:
        assert "errors" not in await twins.ask(OUTLINE, mode=mode)
    for order in ORDERS:
        info = {"endCursor": None, "hasNextPage": True}
        while info["hasNextPage"]:
            cursor = info["endCursor"]
            response = await twins.ask(PAGING, order=order, after=cursor, before=cursor)
            info = response["data"]["pages"]["pageInfo"]


async def compare_transfers(twins, paths):
    async def export(caller):
        file = io.BytesIO()
        for name in ("pages", "faqs"):
            await caller.export(name, file, format="csv", mode="published")
        return file.getvalue().decode().splitlines()

    async def import_below_hidden_pages(caller):
        rows = ["title,parent", *(f"oak,{path}" for path in paths if "hidden" in path)]
        return await caller.import_files({"pages": io.BytesIO("\n".join(rows).encode())})

    assert "shown-" in str(await twins.call(export))
    await twins.call(import_below_hidden_pages)


async def move_at_random(twins, pages, faqs):
    """Visible documents, mostly. The others are hidden in one world and missing in the other."""
    dice = twins.dice
    created = await twins.ask('mutation { createPage(data: {title: "draft"}) { id } }')
    draft = created["data"]["createPage"]["id"]  # An author may move no other page.

    def some_id(stories):
        hidden = [id for story in stories for id in (*story.hidden, *story.above_shown)]
        return dice.choice(hidden if dice.random() < 0.2 else stories[0].shown)

    for _ in range(24):
        place = {name: some_id(pages) for name in ("parent", "before") if dice.random() < 0.5}
        if dice.random() < 0.15:
            place["parent"] = None
        await twins.ask(MOVE_PAGE, id=dice.choice([draft, *[some_id(pages)] * 2]), **place)
    for _ in range(6):
        await twins.ask(MOVE_FAQ, id=some_id(faqs), before=dice.choice([None, some_id(faqs)]))

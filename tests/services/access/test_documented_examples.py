"""The code on the pages about access does what the pages say."""

from masthead import AUTHENTICATED, Access, Project, Role, fields
from tests.support import doc_blocks
from tests.support.client_shortcuts import add, collection, edit, titles


def queries(page):
    return [block.code for block in doc_blocks.blocks(page, "graphql")]


async def test_the_access_page_sets_policies_asks_and_explains(open_site):
    site = await open_site((await doc_blocks.run_python("access.md"))["project"])
    set_policies, ask, explain = queries("access.md")
    root = await site.caller(super_admin=True)
    reporter = await site.caller("reporter", attrs={"desk": "night"})
    locked = await add(site.system, "posts", "locked", desk="night", locked=True)
    await add(reporter, "posts", "free", desk="night")

    assert (await reporter.graphql(ask)).data["posts"]["nodes"] == [
        {"title": "free", "can": {"update": True, "delete": True}},
        {"title": "locked", "can": {"update": False, "delete": False}},
    ]
    decision = (await root.graphql(explain, user=reporter.id, post=locked)).data["adminExplain"]
    assert [step["held"] for step in decision["steps"]] == [True, True, False]
    (printed,) = doc_blocks.blocks("access.md", "text")
    assert str(await reporter.explain("update", "posts", locked)) == printed.code.strip()
    assert (await root.graphql(set_policies)).data
    assert await titles(await site.caller("night"), "posts") == ["free"]


async def test_the_four_forms_on_the_rules_page_mean_the_same(open_site):
    names = await doc_blocks.run_python("rules.md")
    forms = ["python", "mapping", "expression", "function", "mixed"]
    own_fields = [fields.User("owner"), fields.Boolean("locked")]
    by_form = [
        collection(f"{form}_rows", *own_fields, access=Access(read=AUTHENTICATED & names[form]))
        for form in forms
    ]
    collections = [*by_form, *names["project"].collections]
    site = await open_site(Project(collections=collections, roles=[Role("editor")]))
    ada, editor = await site.caller(), await site.caller("editor")

    for each in by_form:
        await add(site.system, each.name, "a", owner=ada.id)
        await add(site.system, each.name, "b")
        assert [await titles(c, each.name) for c in (ada, editor)] == [["a"], ["a", "b"]]
    board = await add(site.system, "boards", "board")
    await site.system.collection("seats").create({"board": board, "user": ada.id})
    await add(ada, "notes", "note")
    assert [await titles(c, "boards") for c in (ada, editor)] == [["board"], []]
    assert [await titles(c, "notes") for c in (ada, editor)] == [["note"], []]


async def test_the_fields_page_shows_each_caller_their_part(open_site):
    site = await open_site((await doc_blocks.run_python("field-access.md"))["project"])
    ada, bob, personnel = await site.caller(), await site.caller(), await site.caller("personnel")
    values = {"salary": 90_000, "email": "ada@example.com", "address": "1 High Street, Leeds"}
    made = await site.system.collection("employees").create(values | {"name": "A", "user": ada.id})

    async def seen(caller):
        document = await caller.collection("employees").get(made["id"])
        return [document.get(name) for name in (*values, "grade")]

    assert await seen(bob) == [None, "a***@example.com", "Leeds", "senior"]
    assert await seen(ada) == [90_000, "ada@example.com", "Leeds", "senior"]
    assert await seen(personnel) == [*values.values(), "senior"]
    raises = [await edit(c, "employees", made["id"], salary=1) for c in (ada, personnel)]
    assert raises == ["FORBIDDEN", "ok"]
    (directory,) = queries("field-access.md")
    listed = await site.anonymous.graphql(directory)
    assert listed.data == {"employeesDirectory": {"nodes": [{"name": "A"}]}}


async def test_the_tenants_page_makes_a_tenant_and_reads_across(open_site):
    site = await open_site((await doc_blocks.run_python("tenants.md"))["project"])
    make_tenant, add_member, leave, read_across = queries("tenants.md")
    root, owner = await site.caller(super_admin=True), await site.caller(staff=False)
    bob = await site.caller(email="bob@example.com")

    assert (await root.graphql(make_tenant, user=owner.id)).data
    assert (await owner.graphql(add_member)).data
    await add(bob, "pages", "Home")
    assert (await bob.graphql(leave)).data == {"authLeaveTenant": True}
    auditor = (await site.caller("auditor")).in_tenant("*")
    found = await auditor.graphql(read_across)
    assert found.data["pages"]["nodes"] == [{"tenant": "acme", "title": "Home"}]

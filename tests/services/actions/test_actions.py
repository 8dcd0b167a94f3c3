"""Calling actions: arguments, results, transactions and visibility."""

import asyncio
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal
from uuid import UUID

import pytest

from masthead import DeclarationError, NotFound, Translations, ValidationError
from tests.support.projects import actions_project

ID = "0b9d6c1e-5a52-4c5e-9d0b-3f6f4a1c2d7e"
STOCK = "mutation($names: [String!]!) { stock(names: $names) { name status } }"


@pytest.fixture
def project():
    actions_project.announced.clear()
    return actions_project.project


async def calls(site):
    return (await site.system.admin.activity(action="action.call")).nodes[::-1]


async def test_every_type_travels_both_ways_and_each_bad_value_is_named(site):
    sent = {
        "lines": [{"itemId": ID, "parts": [{"itemId": ID, "count": 2}]}],
        "total": "19.90",
        "due": "2030-01-31",
        "placedAt": "2030-01-01T09:00:00+00:00",
        "speed": "NEXT_DAY",
        "wrapping": "GIFT",
        "weight": 0.5,
        "isPaid": False,
        "extras": {"a": [1, None]},
    }
    echo = """query($order: OrderInput!) { echo(order: $order) {
      lines { itemId count parts { count } }
      total due placedAt speed wrapping weight isPaid extras note } }"""
    lines = [{"itemId": ID, "count": 1, "parts": [{"count": 2}]}]
    assert (await site.anonymous.graphql(echo, order=sent)).data == {
        "echo": [sent | {"lines": lines, "note": None}]
    }
    wrong = sent | {"lines": [{"itemId": "7"}], "placedAt": "2030-01-01T09:00", "note": "a\0"}
    (error,) = (await site.anonymous.graphql(echo, order=wrong)).errors
    assert [each["path"] for each in error["extensions"]["fields"]] == [
        "order.lines.0.itemId",
        "order.placedAt",
        "order.note",
    ]

    moment = datetime(2030, 1, 1, tzinfo=UTC)
    order = actions_project.Order(
        [actions_project.Line(UUID(ID))],
        Decimal(1),
        date.max,
        moment,
        actions_project.Speed.SLOW,
        "none",
        1.0,
        True,
        {},
        "",
    )
    assert await site.anonymous.action("echo", order=order, times=2) == [order, order]
    with pytest.raises(ValidationError) as raised:
        await site.anonymous.action("echo", order=replace(order, wrapping="box"), time=2)
    assert raised.value.fields == {
        "time": "is not known. Did you mean 'times'?",
        "order.wrapping": "must be one of none, gift",
    }
    with pytest.raises(ValidationError, match="order: is required; times: must"):
        await site.anonymous.action("echo", times=2**40)
    with pytest.raises(NotFound, match="Did you mean 'echo'"):
        await site.anonymous.action("eco")
    assert [each.details["outcome"] for each in await calls(site)].count("VALIDATION") == 3


async def test_returned_documents_show_only_what_the_caller_may_read(site):
    items, clerk = site.system.collection("items"), await site.caller("clerk")
    draft = await items.create({"name": "Draft", "cost": 1})
    pot = await items.create({"name": "Pot", "cost": 2, "goes_with": draft["id"]})
    tea = await items.create(
        {"name": Translations(en="Tea", fr="Thé"), "cost": 3, "goes_with": pot["id"]}
    )
    for each in (pot, tea):
        await items.change_status(each["id"], "published")
    await items.update(pot["id"], {"name": "New pot"})

    async def shelf(caller, arguments):
        fields = "first { name } all { name cost goesWith { name } }"
        found = (await caller.graphql(f"{{ shelf({arguments}) {{ {fields} }} }}")).data["shelf"]
        return found["first"], [tuple(each.values()) for each in found["all"]]

    assert await shelf(site.anonymous, 'mode: "latest", locale: "fr"') == (
        None,
        [("Pot", None, None), ("Thé", None, {"name": "Pot"})],
    )
    assert (await shelf(clerk, 'mode: "published"'))[0] == {"name": "Pot"}
    assert (await shelf(clerk, 'mode: "latest"'))[1][:2] == [
        ("Draft", 1, None),
        ("New pot", 2, {"name": "Draft"}),
    ]
    in_python = await site.anonymous.action("shelf")
    assert in_python.all == (await site.anonymous.collection("items").find(order_by="name")).nodes
    await site.system.collection("ledgers").create({"text": "Secret"})
    assert await (await site.caller()).action("books") == []


async def test_a_mutation_is_one_transaction_and_every_outcome_is_audited(site):
    clerk = await site.caller("clerk")
    failures = [await clerk.graphql(STOCK, names=["Tea", n]) for n in ("taken", "broken", "misfit")]
    assert [each.code for each in failures] == ["CONFLICT", "INTERNAL", "INTERNAL"]
    assert "hidden detail" not in str(failures[1].body)
    slow = asyncio.create_task(clerk.action("stock", names=["slow"]))
    await actions_project.waiting.wait()
    slow.cancel()
    await asyncio.wait([slow])
    assert (await clerk.collection("items").count(mode="latest"), actions_project.announced) == (
        0,
        [],
    )

    stocked = await clerk.graphql(STOCK, names=["Tea"])
    assert (stocked.data["stock"], actions_project.announced) == (
        [{"name": "Tea", "status": "DRAFT"}],
        ["Tea"],
    )
    for headers in ({}, {"Authorization": "Bearer nonsense"}):
        body = {"query": STOCK, "variables": {"names": []}}
        await site.http.post("/graphql", json=body, headers=headers)

    log = await calls(site)
    assert [(each.actor_id, each.details["outcome"]) for each in log] == [
        *((clerk.id, each) for each in ("CONFLICT", "INTERNAL", "INTERNAL", "CANCELLED", "OK")),
        (None, "UNAUTHENTICATED"),
        (None, "UNAUTHENTICATED"),
    ]
    assert {each.target_id for each in log} == {"stock"}
    assert (log[-1].address, log[0].details["input"]) == ("127.0.0.1", {"names": ["Tea", "taken"]})
    assert all(isinstance(each.details["durationMs"], float) for each in log)

    notes = {"login": [{"newPassword": "hunter2"}], "long": "a" * 999, "many": [0] * 99}
    await clerk.action("stock", names=[], supplier="Ada", api_key="k", notes=notes)
    assert (await calls(site))[-1].details["input"] == {
        "names": [],
        "supplier": "[redacted]",
        "api_key": "[redacted]",
        "notes": {
            "login": [{"newPassword": "[redacted]"}],
            "long": "a" * 200 + "…",
            "many": [0] * 30 + ["…"],
        },
    }
    await clerk.in_tenant("\0" + "a" * 999).action("stock", names=[], supplier="Ada")
    assert (await calls(site))[-1].tenant == "\ufffd" + "a" * 199 + "…"


async def test_an_action_is_shown_to_those_who_may_call_it_and_refuses_the_rest(site):
    operations = {
        "discount": "{ discount }",
        "retired": "{ retired }",
        "stock": "mutation { stock(names: []) { id } }",
        "openTill": "mutation { openTill }",
    }
    member = await site.caller("clerk", tenant="acme")
    await site.tenant("zenith")
    for caller, allowed in [
        (site.anonymous, set()),
        (await site.caller(), set()),
        (await site.caller(attrs={"is_regular": True}), {"discount"}),
        (member, {"openTill"}),
        (member.in_tenant("zenith"), set()),
        (await site.caller("clerk"), {"stock", "openTill"}),
        (await site.caller(super_admin=True), {"discount", "stock", "openTill"}),
    ]:
        caller = caller.in_tenant(caller.tenant or "acme")
        found = await caller.graphql(
            "{ __schema { queryType { fields { name } } mutationType { fields { name } } } }"
        )
        shown = {
            each["name"] for root in found.data["__schema"].values() for each in root["fields"]
        }
        assert shown & {"echo", *operations} == {"echo", *allowed}
        refusal = "FORBIDDEN" if caller.id else "UNAUTHENTICATED"
        for name, operation in operations.items():
            assert (await caller.graphql(operation)).code == (None if name in allowed else refusal)

    assert (await member.graphql(operations["openTill"])).data == {"openTill": True}
    assert (await member.in_tenant("*").graphql(operations["openTill"])).code == "TENANT_REQUIRED"
    assert await site.system.action("retired") == 0
    with pytest.raises(DeclarationError, match="can depend only on the caller"):
        await (await site.caller(attrs={"is_odd": True})).action("misjudged")

"""The example about events does what it says. end_to_end/test_spa_example.py runs the other."""

import runpy
from datetime import UTC, datetime, timedelta

import pytest

from masthead import NotFound, TenantRequired
from tests.support.doc_blocks import blocks
from tests.support.paths import ROOT

EVENTS = ROOT / "examples/events"


async def test_a_guest_reads_the_events_that_they_attend_in_any_tenant_and_no_more(open_site):
    site = await open_site(runpy.run_path(EVENTS / "content.py")["project"])
    acme, zenith = [await site.caller("owner", tenant=t, staff=False) for t in ("acme", "zenith")]
    guest, stranger = await site.caller(staff=False), await site.caller(staff=False)

    async def invite(host, name, days, **more):
        starts_at = datetime.now(UTC) + timedelta(days)
        data = {"name": name, "starts_at": starts_at, "venue": "Hall", "budget": "900", **more}
        event = (await host.collection("events").create(data))["id"]
        await host.collection("talks").create({"title": f"About {name}", "event": event})
        return (await host.collection("guests").create({"event": event, "user": guest.id}))["id"]

    launch = await invite(acme, "Launch", 9, is_listed=True)
    gala, past = await invite(zenith, "Gala", 2), await invite(zenith, "Past", -2)
    await invite(acme, "Unanswered", 1)
    assert await guest.action("my_events") == []
    with pytest.raises(NotFound):
        await stranger.action("answer_invitation", id=launch, attending=True)
    for id in (launch, gala, past):
        assert await guest.action("answer_invitation", id=id, attending=True)

    query = blocks(EVENTS / "README.md", "graphql")[0].code
    assert (await guest.graphql(query)).data["myEvents"] == [
        {
            "tenant": tenant,
            "name": name,
            "venue": "Hall",
            "budget": None,
            "talks": {"nodes": [{"title": f"About {name}"}]},
        }
        for tenant, name in [("zenith", "Gala"), ("acme", "Launch")]
    ]
    assert (await stranger.graphql(query)).data == {"myEvents": []}
    assert (await site.anonymous.graphql(query)).code == "UNAUTHENTICATED"

    async def events_of(caller):
        found = await caller.in_tenant("acme").collection("events").find(order_by="name")
        return [(each["name"], "budget" in each) for each in found]

    assert await events_of(acme) == [("Launch", True), ("Unanswered", True)]
    assert await events_of(guest) == [("Launch", False)]
    assert await events_of(zenith) == await events_of(site.anonymous) == []
    with pytest.raises(TenantRequired):
        await guest.collection("events").find()
    listed = await site.anonymous.in_tenant("acme").graphql("{ eventsListing { nodes { name } } }")
    assert listed.data == {"eventsListing": {"nodes": [{"name": "Launch"}]}}

    joined = await acme.graphql(
        """mutation($email: String!) {
          adminSetTenantMember(tenant: "acme", email: $email, roles: ["member"]) { email } }""",
        email=stranger.email,
    )
    assert not joined.errors
    assert await events_of(stranger) == [("Launch", False), ("Unanswered", False)]
    assert await guest.action("answer_invitation", id=launch, attending=False) is None
    assert [each["name"] for each in await guest.action("my_events")] == ["Gala"]

from tests.docs import blocks


async def test_the_page_on_actions_runs_as_written(open_site):
    declaration, from_python = blocks("actions.md", "python")
    (mutation,) = blocks("actions.md", "graphql")
    await declaration.run(names := {"__name__": __name__})
    site = await open_site(names["project"])
    ada = await site.caller(email="ada@example.com")
    await site.system.collection("seats").create_many([{"label": "A1"}, {"label": "A2"}])

    booked = await ada.graphql(mutation.code)
    assert booked.data == {"bookSeat": {"seat": {"label": "A1"}, "seatsLeft": 1}}
    assert (await ada.graphql(mutation.code)).code == "CONFLICT"
    await from_python.run(names := {"cms": site.cms})
    assert "holder" not in names["booking"].seat

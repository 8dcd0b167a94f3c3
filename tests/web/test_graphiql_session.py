"""GraphiQL's bar shows the real session, across tabs, expiry, outages and signing out."""

import asyncio
import json
import re

import pytest
from playwright.async_api import expect

from masthead import PUBLIC, Access, Collection, Project, Role, fields
from tests.support.fixtures.graphiql import vendored
from tests.support.graphql_client import PASSWORD
from tests.support.live_server import PATIENCE
from tests.support.token_expiry import ExpiringProvider

__all__ = ["vendored"]  # A fixture.
pytestmark = pytest.mark.usefixtures("vendored")

ME = "{ me { email } }"
STORED = "JSON.stringify([localStorage, sessionStorage])"


@pytest.fixture
def provider():
    return ExpiringProvider()


@pytest.fixture
def project(provider):
    text = [fields.Text("text")]
    return Project(
        collections=[
            Collection("notices", fields=text, access=Access(read=PUBLIC)),
            Collection("secrets", fields=text),
        ],
        roles=[Role("member", abilities=["collections.*"])],
        session_provider=provider,
    )


@pytest.fixture
async def ada(site):
    ada = await site.caller("member", email="ada@example.com")
    await site.system.admin.set_user_password(ada.id, PASSWORD)
    return ada


class Tab:
    """A browser tab that shows GraphiQL."""

    def __init__(self, page):
        self.page = page
        self.viewer, self.problem = page.locator("#viewer"), page.locator("#problem")
        self.result = page.locator(".result-window")
        self.query = page.locator(".graphiql-query-editor")
        self.tools = page.locator(".graphiql-editor-tool")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    async def sign_in(self):
        await self.page.get_by_label("Email").fill("ada@example.com")
        await self.page.get_by_label("Password").fill(PASSWORD)
        await self.button("Sign in").click()
        await expect(self.viewer).to_have_text("ada@example.com (member)")

    async def write(self, text, tool=None):
        if tool:
            await self.button(tool).click()
        editor = (self.tools if tool else self.query).locator(".CodeMirror:visible")
        await editor.evaluate("(element, text) => element.CodeMirror.setValue(text)", text)

    async def run(self, query, expected):
        await self.write(query)
        await self.page.locator(".graphiql-execute-button").click()
        await expect(self.result).to_contain_text(expected)

    async def duplicate(self):
        async with self.page.expect_popup() as opened:  # It gets a copy of sessionStorage.
            await self.page.evaluate("void open(location.href)")
        return Tab(await opened.value)


async def sessions_of(caller):
    return (await caller.graphql("{ authSessions { id } }")).data["authSessions"]


async def test_a_header_is_shown_and_signing_out_leaves_nothing_private(
    site, ada, serve, open_page
):
    await site.system.collection("secrets").create({"text": "The safe is open"})
    bob = await site.caller(email="bob@example.com", super_admin=True)
    headers = {"Authorization": (await bob.headers())["Authorization"], "X-Trace": "kept"}
    tab = Tab(page := await open_page(await serve(site.app) + "/graphql"))
    notice, explorer = page.locator("#override"), page.locator(".graphiql-explorer-root")

    await page.get_by_label("Show GraphiQL Explorer").click()
    await expect(explorer).to_contain_text("notices")
    await expect(explorer).not_to_contain_text(re.compile("admin|secrets"))
    await expect(page.get_by_label("Tenant")).to_be_hidden()

    await tab.write('{"authorization": "Bearer nonsense"}', "Headers")
    await expect(notice).to_contain_text("Requests fail: The access token is not valid.")
    await tab.write(json.dumps(headers), "Headers")
    await expect(notice).to_contain_text("Requests run as bob@example.com")
    await expect(explorer).to_contain_text("adminUsers")
    await tab.sign_in()
    await expect(notice).to_be_hidden()
    await expect(tab.tools).to_contain_text('{"X-Trace":"kept"}')
    await tab.run(ME, "ada@example.com")

    await tab.write(json.dumps({"p": PASSWORD, "kept": "東京"}, ensure_ascii=False), "Variables")
    await tab.run(
        f"""mutation($p: String!) {{
        a: signIn(email: "nobody@example.com", password: $p) {{ accessToken }}
        b: signIn(email: "nobody@example.com", password: "{PASSWORD}") {{ accessToken }} }}""",
        "INVALID_CREDENTIALS",
    )
    await page.wait_for_function("() => localStorage['graphiql:tabState']?.includes('nobody')")
    assert PASSWORD not in await page.evaluate(STORED)

    await page.get_by_label("New tab").click()
    await tab.write(json.dumps(headers), "Headers")
    await expect(notice).to_contain_text("bob@example.com")
    await tab.run("{ secrets { nodes { text } } }", "The safe is open")
    await tab.button("Sign out").click()
    await expect(tab.button("Sign in")).to_be_visible()
    await expect(notice).to_be_hidden()
    await expect(tab.query).to_contain_text("{ secrets { nodes { text } } }")
    assert not re.search("safe is open|eyJ", await page.content())
    assert not re.search(f"{PASSWORD}|eyJ|graphiql:queries", await page.evaluate(STORED))
    assert await sessions_of(ada) == []

    await page.get_by_label("Show History").click()
    await expect(page.locator(".graphiql-history")).to_have_text("History")
    await expect(page.locator(".graphiql-tab")).to_have_count(2)
    await page.locator(".graphiql-tab-button").first.click()
    await expect(tab.query).to_contain_text('"nobody@example.com", password: ""')
    await tab.button("Variables").click()
    await expect(tab.tools).to_contain_text('{"p": "", "kept": "東京"}')
    await tab.run(ME, '"me": null')


async def test_tabs_and_subscriptions_follow_one_session(site, ada, provider, serve, open_page):
    first = Tab(await open_page(await serve(site.app) + "/graphql"))
    notices = site.system.collection("notices")

    subscription = "subscription { noticeChanged%s { kind node { text can { update } } } }"
    await first.run(subscription % "(refetchOnStart: true)", "REFETCH")
    await notices.create({"text": "One"})
    await expect(first.result).to_contain_text('"update": false')
    await first.sign_in()
    await expect(first.result).to_contain_text("REFETCH")
    await notices.create({"text": "Two"})
    await expect(first.result).to_contain_text('"update": true')
    await first.page.locator(".graphiql-execute-button").click()

    await first.write(subscription % "")
    await first.page.locator(".graphiql-execute-button").click()
    async with asyncio.timeout(PATIENCE):  # Nothing tells when it has started.
        while "Three" not in await first.result.inner_text():
            await notices.create({"text": "Three"})
    await notices.create({"text": "Caught up"})
    await expect(first.result).to_contain_text("Caught up")
    provider.expire_tokens()
    await notices.create({"text": "Missed"})
    await expect(first.result).to_contain_text("REFETCH")
    await notices.create({"text": "Four"})
    await expect(first.result).to_contain_text("Four")
    await first.page.locator(".graphiql-execute-button").click()

    second = await first.duplicate()
    await expect(second.viewer).to_contain_text("ada@example.com")
    provider.expire_tokens()
    for tab in (first, second):
        await tab.run(ME, "ada@example.com")
    assert len(await sessions_of(ada)) == 1

    await second.button("Sign out").click()
    await expect(first.button("Sign in")).to_be_visible()
    await expect(first.result).not_to_contain_text("ada@example.com")
    await first.sign_in()
    await expect(second.viewer).to_contain_text("ada@example.com")

    await site.system.admin.update_user(ada.id, is_enabled=False)
    await first.write("{ me { id } }")
    await first.page.locator(".graphiql-execute-button").click()
    await expect(first.problem).to_have_text("Your session has ended. Sign in again.")
    await expect(first.viewer).to_be_empty()
    await expect(first.query).to_contain_text("{ me { id } }")


async def test_an_outage_neither_blanks_the_page_nor_fakes_a_sign_out(site, ada, serve, open_page):
    tab = Tab(page := await open_page(await serve(site.app) + "/graphql"))
    await tab.sign_in()

    async def bad_gateway(route):
        if route.request.method == "GET":
            return await route.continue_()
        return await route.fulfill(status=502, body="<h1>Bad Gateway</h1>")

    # This is what release 0.1 could leave in the browser.
    history = {"queries": [{"query": f'mutation {{ signIn(password: "{PASSWORD}") {{ id }} }}'}]}
    await page.evaluate(
        """(history) => {
            sessionStorage["masthead:/graphql"] = JSON.stringify({ tenant: "東京" });
            localStorage["graphiql:queries"] = history;
        }""",
        json.dumps(history),
    )
    await page.route("**/graphql", bad_gateway)
    await page.reload()
    await expect(tab.problem).to_have_text("The server is not answering (HTTP 502). Trying again…")
    await expect(tab.query).to_contain_text("roles")
    await expect(tab.button("Sign in")).to_be_hidden()
    assert PASSWORD not in await page.evaluate(STORED)
    await page.unroute("**/graphql")
    await tab.run(ME, "ada@example.com")
    await expect(tab.problem).to_be_empty()

    await page.route("**/graphql", lambda route: route.abort())
    await tab.button("Sign out").click()
    await expect(tab.problem).to_contain_text("You are still signed in. Press Sign out again.")
    await expect(tab.viewer).to_contain_text("ada@example.com")
    await page.unroute("**/graphql")
    await tab.button("Sign out").click()
    await expect(tab.button("Sign in")).to_be_visible()
    await expect(tab.problem).to_be_empty()
    assert await sessions_of(ada) == []

    await page.route("**/page.js", lambda route: route.fulfill(status=502))
    await page.reload()
    await expect(page.locator("main")).to_contain_text("reload the page")

"""A browser keeps its refresh token where neither scripts nor other sites can use it."""

from datetime import datetime
from http.cookies import SimpleCookie

from starlette.requests import Request
from starlette.responses import Response

from masthead.settings import Settings
from masthead.web.cookies import BrowserCookie
from tests.support.fixtures.identity import ada, admin, long_waits, open_site, project
from tests.support.graphql_client import PASSWORD, REFRESH, SIGN_OUT, Visitor
from tests.support.projects import identity_project

__all__ = ["ada", "admin", "long_waits", "open_site", "project"]  # Fixtures.

ADA = "ada@example.com"


def cookie_of(visitor):
    (cookie,) = SimpleCookie(visitor.response.headers["set-cookie"]).values()
    return cookie


async def test_the_token_lives_in_the_cookie_and_never_in_a_response(site, ada):
    browser = Visitor(site, headers={"Origin": "http://cms.test"})
    assert (await browser.sign_in(cookie=True)).data["signIn"]["refreshToken"] is None
    first = cookie_of(browser)
    assert (first["httponly"], first["samesite"], first["expires"]) == (True, "strict", "")

    browser.token = None
    assert await browser.whoami() is None
    assert (await browser.refresh()).data["refreshSession"]["refreshToken"] is None
    second = cookie_of(browser)
    assert second.value != first.value
    assert await browser.whoami() == ADA

    browser.token = None
    await browser.graphql(SIGN_OUT)
    assert not browser.cookies
    assert (await Visitor(site).graphql(REFRESH, token=second.value)).code == "UNAUTHENTICATED"


async def test_a_remembered_user_keeps_the_cookie_until_its_session_is_gone(site, admin, ada):
    await admin.update_user(ada.id, remember_me=True)
    browser = Visitor(site)
    await browser.sign_in(cookie=True)
    assert cookie_of(browser)["expires"]
    await admin.set_user_password(ada.id, PASSWORD)
    assert (await browser.refresh()).code == "UNAUTHENTICATED"
    assert not browser.cookies


def test_a_provider_may_give_the_cookies_end_in_any_time_zone():
    request = Request({"type": "http", "scheme": "http", "headers": []})
    cookie, response = BrowserCookie(request, Settings(_env_file=None)), Response()
    cookie.write("token", datetime.fromisoformat("2031-01-01T09:00+09:00"))
    cookie.send(response)
    assert "expires=Wed, 01 Jan 2031 00:00:00 GMT" in response.headers["set-cookie"]


async def test_another_site_can_neither_use_the_cookie_nor_plant_one(open_site):
    site = await open_site(identity_project.project(), cookie_origins="http://app.cms.test")
    await site.system.admin.create_user(ADA, PASSWORD)
    browser = Visitor(site)
    await browser.sign_in(cookie=True)
    for browser.headers in (
        {"Origin": "http://elsewhere.test"},
        {"Origin": "null"},
        {"Origin": "http://blog.cms.test", "Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site"},
    ):
        assert (await browser.refresh()).code == "FORBIDDEN"
        assert (await browser.graphql(SIGN_OUT)).code == "FORBIDDEN"
        assert (await browser.sign_in(cookie=True)).code == "FORBIDDEN"
    browser.headers = {"Origin": "http://app.cms.test", "Sec-Fetch-Site": "same-site"}
    assert (await browser.refresh()).code is None


async def test_graphiql_has_a_session_of_its_own_that_no_other_origin_can_use(open_site):
    site = await open_site(identity_project.project(), cookie_origins="http://app.cms.test")
    for email in (ADA, "bob@example.com"):
        await site.system.admin.create_user(email, PASSWORD)
    app, graphiql = {"Origin": "http://app.cms.test"}, {"Masthead-Client": "graphiql"}
    browser = Visitor(site, headers=app)
    await browser.sign_in(cookie=True)
    browser.headers = graphiql
    assert (await browser.refresh()).code == "UNAUTHENTICATED"
    await browser.sign_in("bob@example.com", cookie=True)

    browser.headers = app | graphiql
    assert (await browser.refresh()).code == "FORBIDDEN"
    for browser.headers, email in ((app, ADA), (graphiql, "bob@example.com")):
        await browser.refresh()
        assert await browser.whoami() == email


async def test_over_https_the_cookie_is_secure_and_bound_to_the_host(open_site):
    site = await open_site(identity_project.project(), trusted_proxies="10.0.0.1")
    await site.system.admin.create_user(ADA, PASSWORD)
    forwarded = {"X-Forwarded-Proto": "https"}
    for browser, expected in (
        (Visitor(site, url="https://cms.test"), ("__Host-masthead_refresh", True)),
        (Visitor(site, "10.0.0.1", headers=forwarded), ("__Host-masthead_refresh", True)),
        (Visitor(site, "192.0.2.1", headers=forwarded), ("masthead_refresh", "")),
    ):
        await browser.sign_in(cookie=True)
        assert (cookie_of(browser).key, cookie_of(browser)["secure"]) == expected

"""Markup, forged forms, framing, and where a sign-in may lead."""

from datetime import timedelta

import time_machine

from masthead import Project
from masthead.model.sessions import Capabilities, SessionProvider
from tests.support.console_content import furnish
from tests.support.projects.console_project import PASSWORD

MARKUP = "\"'></textarea><marquee>Hi"


async def test_on_every_page_markup_is_text_forms_have_tokens_and_frames_are_refused(
    site, hire, visit
):
    admin = await hire(super_admin=True)
    paths = await furnish(site, admin, MARKUP)
    visitor = await visit(admin)
    pages = {path: await visitor.open(path) for path in paths}
    assert {page.status for page in pages.values()} == {200}
    pages["search"] = await visitor.open("/collections/posts", q=MARKUP)
    pages["filter"] = await visitor.open("/collections/posts", field="rank", op="eq", value=MARKUP)
    pages["error"] = await visitor.open("/permissions/explain", collection=MARKUP, verb="read")
    pages["missing"] = await visitor.open("/roles/<marquee>Hi")
    form = await visitor.open("/collections/posts/new")
    pages["failure"] = await form.press("Save draft", {"f.title": MARKUP, "f.rank": MARKUP})
    pages["notice"] = await pages["/"].press(MARKUP)

    for path, page in pages.items():
        assert "<marquee>Hi" in page.text, path
        assert "marquee" not in page.tags, path
        assert all(form.values["_csrf"] for form in page.forms if form.method == "post"), path
        policy = page.response.headers["content-security-policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


async def test_a_form_needs_its_own_browsers_token_and_this_sites_page(site, hire, visit):
    editor = await hire("editor")
    visitor, other = await visit(editor), await visit(editor)
    page = await visitor.open("/collections/authors/new")
    (others_token,) = (await other.open("/account")).form("Sign out").values["_csrf"]
    typed = {"f.name": "Ada"}

    refused = [
        await page.press("Save", typed, _csrf=""),
        await page.press("Save", typed, headers={"Origin": "http://other.example"}),
        await page.press("Save", typed, headers={"Sec-Fetch-Site": "same-site"}),
        await page.press("Save", typed, _csrf=others_token),
    ]
    assert [each.status for each in refused] == [403] * 4
    assert (
        await visitor.http.post("/admin/files/posts/cover", files={"f": b"x"})
    ).status_code == 403
    assert await site.system.collection("authors").count() == 0
    assert "Send it again" not in refused[1].offers
    assert "Author created" in (await refused[3].press("Send it again")).text

    door = await (await visit()).open("/")
    assert (
        await door.press("Sign in", _email=editor.email, _password=PASSWORD, _csrf="")
    ).status == 403
    me = await visitor.http.post("/graphql", json={"query": "{ me { id } }"})
    assert me.json() == {"data": {"me": None}}


async def test_signing_in_leads_only_to_the_console(hire, visit):
    editor, visitor = await hire("editor"), await visit()
    door = await visitor.open("/collections/posts", q="a b")
    page = await door.press("Sign in", _email=editor.email, _password=PASSWORD)
    assert page.response.url.raw_path == b"/admin/collections/posts?q=a+b"

    for elsewhere in [
        "https://other.example/admin/",
        "//other.example",
        "/\\other.example",
        "/admin/..//other.example",
        "/admin/%2e%2e/graphql",
        "/admin/\r\nSet-Cookie: a=b",
        "javascript:alert(1)",
    ]:
        sent = await visitor.http.get(
            "/admin/sign-in", params={"next": elsewhere}, follow_redirects=False
        )
        assert sent.headers["location"] == "/admin/", elsewhere


async def test_the_door_explains_itself_and_opens_only_to_staff(site, hire, visit):
    visitor = await visit(origin="https://testserver")
    assert "masthead user create" in (await visitor.open("")).text

    editor, reader = await hire("editor"), await hire(staff=False)
    door = await visitor.open("/")
    wrong = await door.press("Sign in", _email=editor.email, _password="not this one")
    assert (wrong.status, wrong.form("Sign in").values["_email"]) == (401, [editor.email])
    assert (
        "for staff" in (await door.press("Sign in", _email=reader.email, _password=PASSWORD)).text
    )

    home = await door.press("Sign in", _email=editor.email, _password=PASSWORD)
    assert all(it.secure and it.name.startswith("__Host-") for it in visitor.http.cookies.jar)
    with time_machine.travel(timedelta(hours=1)):  # The access token lasts 15 minutes.
        assert "Overview" in (await visitor.open("/")).offers
    await home.press("Sign out")
    assert "Sign in" in (await visitor.open("/")).offers


async def test_behind_an_https_proxy_that_is_not_configured_the_session_is_still_secure(
    site, hire, visit
):
    async def proxy(scope, receive, send):
        await site.app(scope | {"scheme": "http"}, receive, send)

    editor, origin = await hire("editor"), "https://testserver"
    visitor = await visit(app=proxy, origin=origin)
    door = await visitor.open("/")
    typed = {"_email": editor.email, "_password": PASSWORD}
    await door.press("Sign in", typed, headers={"Origin": origin})
    assert "Overview" in (await visitor.open("/")).offers
    assert [it.name for it in visitor.http.cookies.jar if not it.secure] == [
        "masthead_console_csrf"
    ]


async def test_a_provider_with_no_passwords_gets_a_form_for_its_token(open_site, visit):
    class Badges(SessionProvider):
        capabilities = Capabilities(sso=True, issuer="https://badges.example")

        async def verify_access_token(self, store, token):
            return await store.actor(token)

    site = await open_site(Project(collections=[], session_provider=Badges()))
    visitor = await visit(app=site.app)
    door = await visitor.open("/account")
    assert "https://badges.example" in door.text
    account = await door.press("Sign in", _token=(await site.caller()).id)
    assert "Save profile" in account.offers
    assert "Change password" not in account.offers

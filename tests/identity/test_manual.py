"""The pages on sessions, administration and the audit log run as they are written."""

from datetime import UTC, datetime
from types import SimpleNamespace

from masthead import AuthSession, Capabilities, SessionProvider
from masthead.settings import Settings
from tests.docs import blocks, run_python, text_of
from tests.identity import desk
from tests.identity.desk import PASSWORD, SIGN_OUT, Visitor
from tests.identity.test_matrix import MATRIX

ADA = "ada@example.com"


async def test_the_examples_work(site):
    made = await run_python("administration.md", cms=site.cms)
    importer = Visitor(site, token=made["issued"].secret)
    assert (await importer.graphql('mutation { createPost(data: {desk: "news"}) { id } }')).data

    await Visitor(site, "192.0.2.9").sign_in(password="wrong")
    assert (await run_python("audit-log.md", cms=site.cms))["addresses"] == {"192.0.2.9"}

    root = await site.caller(super_admin=True)
    signed, listed, audited = [
        (await root.graphql(block.code)).data
        for page in ("sessions.md", "administration.md", "audit-log.md")
        for block in blocks(page, "graphql")
    ]
    assert signed["signIn"]["viewer"]["roles"] == ["reporter"]
    assert [user["email"] for user in listed["adminUsers"]["nodes"]] == [ADA]
    assert audited["adminActivity"]["nodes"][0]["actorLabel"] == "key:wire importer"


async def test_the_custom_provider_signs_in_and_out_and_is_throttled_and_audited(open_site):
    async def check(email, password):
        return "employee 7" if (email, password) == (ADA, PASSWORD) else None

    (example,) = blocks("sessions.md", "python", "Your own provider")
    assert len(example.code.splitlines()) <= 30
    names = await run_python("sessions.md", directory=SimpleNamespace(check=check))
    project = desk.project(session_provider=names["DirectoryProvider"]())
    site = await open_site(project, pool_size=1, attempts_per_account=2)

    visitor = Visitor(site)
    assert (await visitor.sign_in()).data["signIn"]["refreshToken"] is None
    assert await visitor.whoami() == ADA
    change = 'mutation { changePassword(currentPassword: "a", newPassword: "long enough") }'
    assert (await visitor.graphql(change)).code == "FORBIDDEN"
    await visitor.graphql(SIGN_OUT)
    assert await visitor.whoami() == "UNAUTHENTICATED"
    codes = [(await visitor.sign_in(password="wrong")).code for _ in range(3)]
    assert codes == ["INVALID_CREDENTIALS", "INVALID_CREDENTIALS", "RATE_LIMITED"]
    actions = [entry.action for entry in reversed((await site.system.admin.activity()).nodes)]
    assert actions == ["user.signUp", "session.signIn", "session.signOut", *["session.refuse"] * 3]


async def test_a_provider_that_keeps_its_sessions_elsewhere_is_audited_too(open_site):
    class Remote(SessionProvider):
        capabilities = Capabilities(password_sign_in=True)

        async def sign_in_with_password(self, store, email, password):
            actor = await store.actor(await store.check_password(email, password))
            return AuthSession(actor=actor, access_token=actor.id, expires_at=datetime.now(UTC))

        async def verify_access_token(self, store, token):
            return await store.actor(token)

    site = await open_site(desk.project(session_provider=Remote()))
    await site.system.admin.create_user(ADA, PASSWORD)
    assert await (await desk.signed_in(site)).whoami() == ADA
    assert await Visitor(site, token="no id").whoami() == "UNAUTHENTICATED"
    assert (await site.system.admin.activity(action="session.signIn")).total_count == 1


def test_every_administrative_field_is_in_the_manual():
    page = text_of("administration.md")
    assert [row for row in MATRIX if f"`{row.partition('/')[0]}`" not in page] == []


def test_the_settings_have_the_defaults_that_the_manual_gives():
    rows = [line.split("|") for line in text_of("sessions.md").splitlines()]
    listed = {row[1].strip(" `"): row[2].strip() for row in rows if row[0] == "" and len(row) == 5}
    settings = {name: default for name, default in listed.items() if name.startswith("MASTHEAD_")}
    assert len(settings) == 10
    for name, default in settings.items():
        declared = Settings.model_fields[name.removeprefix("MASTHEAD_").lower()].default
        assert str(declared or "") == default

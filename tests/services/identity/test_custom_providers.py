"""Session providers of a project's own, the first of them the manual's."""

from datetime import UTC, datetime
from types import SimpleNamespace

from masthead import AuthSession, Capabilities, SessionProvider
from tests.support.doc_blocks import blocks, run_python
from tests.support.graphql_client import PASSWORD, SIGN_OUT, Visitor, signed_in
from tests.support.projects import identity_project

ADA = "ada@example.com"


async def test_the_custom_provider_signs_in_and_out_and_is_throttled_and_audited(open_site):
    async def check(email, password):
        return "employee 7" if (email, password) == (ADA, PASSWORD) else None

    (example,) = blocks("sessions.md", "python", "Your own provider")
    assert len(example.code.splitlines()) <= 30
    names = await run_python("sessions.md", directory=SimpleNamespace(check=check))
    project = identity_project.project(session_provider=names["DirectoryProvider"]())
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

    site = await open_site(identity_project.project(session_provider=Remote()))
    await site.system.admin.create_user(ADA, PASSWORD)
    assert await (await signed_in(site)).whoami() == ADA
    assert await Visitor(site, token="no id").whoami() == "UNAUTHENTICATED"
    assert (await site.system.admin.activity(action="session.signIn")).total_count == 1

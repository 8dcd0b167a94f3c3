"""Which digests of `Mask.hash` can be compared with each other."""

import hmac

from masthead import PUBLIC, Access, Mask, Project, Role, View, fields
from tests.support.client_shortcuts import add, collection

SECRET = "a secret that is long enough for any check"


def hashed(name, **options):
    return fields.Text(name, mask=Mask.hash(scoped=True), **options)


def people(name, **options):
    return collection(
        name,
        fields.Text("shared", mask=Mask.hash()),
        hashed("passport"),
        hashed("alias", localized=True),
        fields.Group("spouse", [hashed("passport")]),
        views=[View("brief", fields=["passport"], read=PUBLIC)],
        **options,
    )


PROJECT = Project(
    collections=[people("guests"), people("hosts"), people("members", tenant_scoped=True)],
    locales=["en", "fr"],
    default_access=Access(read=PUBLIC, update=PUBLIC),
    cross_tenant_reads=True,
    roles=[Role("auditor", abilities=["tenants.readAcross", "collections.*"])],
)
VALUES = {"shared": "X1", "passport": "X1", "alias": "X1", "spouse": {"passport": "X1"}}


async def test_the_default_key_is_shared_by_all_fields_and_derived_from_the_secret(open_site):
    site = await open_site(PROJECT, secret=SECRET)
    key = hmac.digest(SECRET.encode(), b"mask", "sha256")
    for name in ("guests", "hosts"):
        read = await site.anonymous.collection(name).get(
            await add(site.system, name, "a", **VALUES)
        )
        assert read["shared"] == hmac.new(key, b"X1", "sha256").hexdigest()[:32]


async def test_a_scoped_digest_matches_only_within_its_field(open_site):
    site = await open_site(PROJECT)

    async def digests(name):
        id = await add(site.system, name, "a", **VALUES)
        read = await site.anonymous.collection(name).get(id)
        return [read["passport"], read["alias"], read["spouse"]["passport"]], read["shared"]

    (first, shared), (second, _), (host, _) = [
        await digests(n) for n in ("guests", "guests", "hosts")
    ]
    assert first == second
    assert len({*first, *host, shared, "X1"}) == 8


async def test_a_scoped_digest_differs_by_tenant_however_it_is_read(open_site):
    site = await open_site(PROJECT)
    expected = []
    for tenant in ("acme", "zenith"):
        system = await site.tenant(tenant)
        id = await add(system, "members", tenant, **VALUES)
        members = site.anonymous.in_tenant(tenant).collection("members")
        digest = (await members.get(id))["passport"]
        expected.append({"passport": digest})
        (brief,) = await members.view("brief").find()
        assert (brief["passport"], "tenant" in brief) == (digest, False)
        await members.update(id, {"title": "edited", "passport": digest})  # Sent back as read.
        assert (await system.collection("members").get(id))["passport"] == "X1"
    assert expected[0] != expected[1]

    auditor = (await site.caller("auditor")).in_tenant("*")
    for root in ("members", "membersBrief"):
        found = await auditor.graphql(
            f"{{ {root}(orderBy: {{createdAt: ASC}}) {{ nodes {{ passport }} }} }}"
        )
        assert found.data[root]["nodes"] == expected

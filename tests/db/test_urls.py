"""URLs as hosted providers hand them out, on a server that has TLS and asks for a password."""

import pytest

from masthead import StartupError
from masthead.db.connector import connect_directly
from masthead.db.throwaway import with_database
from masthead.services.operations.backups import back_up
from tests.support.external_programs import program, run
from tests.support.postgres_server import UNPRIVILEGED, postgres
from tests.support.projects.operations_project import CREATE, project, texts

PASSWORD = "p%40ss%2Fw%3Ard"


@pytest.fixture(scope="module")
def hosted():
    with postgres() as server:
        data = server.folder / "data"
        certificate = ["-subj", "/CN=hosted", "-addext", "subjectAltName=IP:127.0.0.1"]
        files = ["-keyout", "server.key", "-out", "server.crt"]
        request = [program("openssl"), "req", "-x509", "-nodes", "-newkey", "rsa:2048"]
        run(*request, *certificate, *files, cwd=data, **UNPRIVILEGED)
        server.sql("ALTER ROLE masthead PASSWORD 'p@ss/w:rd'")
        server.sql("CREATE DATABASE news OWNER masthead")
        server.stop()
        (data / "pg_hba.conf").write_text("hostssl all masthead 127.0.0.1/32 scram-sha-256\n")
        server.start("ssl=on")
        server.place = f"masthead:{PASSWORD}@127.0.0.1:{server.port}/news"
        server.certificate = data / "server.crt"
        yield server


async def test_a_url_works_as_it_was_handed_out(hosted, open_site, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(hosted.certificate))
    for url in (
        f"postgres://{hosted.place}",
        f"postgres://{hosted.place}".replace("%40", "@"),
        f"postgresql+psycopg://{hosted.place}?ssl=true\n",
        f"postgres://{hosted.place}?sslmode=require&supa=base-pooler.x&pgbouncer=true",
        f"postgres://{hosted.place}?schema=public&connection_limit=1&connect_timeout=15",
        f"postgres://{hosted.place}?sslmode=no-verify&options=-c%20lock_timeout%3D1s",
        f"postgres://{hosted.place}?sslmode=verify-full&sslrootcert={hosted.certificate}",
        f"postgres://{hosted.place}?sslmode=verify-full&sslrootcert=system",
    ):
        await (await connect_directly(url)).close()

    url = f"postgres://{hosted.place}?sslmode=require&channel_binding=require"
    site = await open_site(project, database_url=url)
    await site.anonymous.graphql(CREATE, text="Hosted")
    assert await texts(site) == ["Hosted"]

    await back_up(url, site._runtime.settings, hosted.folder / "backup.sql")
    assert "Hosted" in (hosted.folder / "backup.sql").read_text()


async def test_a_url_that_fails_says_why_and_keeps_its_password(hosted):
    for url, reason in {
        f"postgres://{hosted.place}?sslmode=disable": "no encryption",
        f"postgres://{hosted.place}?sslrootcert=system": "certificate verify failed",
        f"postgres://{hosted.place}?sslmode=verify-full": "root certificate",
        f"postgres://{hosted.place}?sslmode=maybe": "sslmode",
        f"postgres://{hosted.place}?colour=red": '"colour"',
        f"postgres://{hosted.place}?target_session_attrs=standby": "None of the hosts",
        f"postgres://{hosted.place}".replace("%3Ard", "%3Arm"): "password authentication failed",
        f"postgres://{hosted.place}".replace(PASSWORD, "p@ss/w:rd"): "Percent-encode",
        f"postgres://{hosted.place}".replace(PASSWORD, "pass?w"): "Percent-encode",
        f"postgres://127.0.0.1:{hosted.port}/pass?w@127.0.0.1/news": "Percent-encode",
        f"postgres://127.0.0.1:{hosted.port + 65536}/news": "at most 65535",
        f"mysql://{hosted.place}": "must start with postgresql://",
    }.items():
        with pytest.raises(StartupError) as raised:
            await connect_directly(url)
        assert reason in str(raised.value)
        assert not any(part in str(raised.value) for part in ("%40ss", "p@ss", "at ss", "pass?"))


def test_a_test_database_can_be_on_a_server_whose_url_has_no_host():
    assert with_database("postgresql:///postgres?host=/run", "a") == "postgresql:///a?host=/run"
    assert with_database("postgres://me@db:5432", "a") == "postgres://me@db:5432/a"

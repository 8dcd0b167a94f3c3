"""Runs a real nginx with TLS on loopback, with all its files in one folder."""

import socket
import subprocess
from contextlib import contextmanager

from tests.support.command_line import PATIENCE, refuses_connections, wait_for
from tests.support.external_programs import program, run

_MAIN = """
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {}
http {
    access_log off;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
    include site.conf;
}
"""


@contextmanager
def nginx(folder, site, upstream):
    """Yields the URL of an nginx that runs `site`, the manual's configuration, for `upstream`."""
    executable = program("nginx", also_in=["/usr/sbin"])
    key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-subj", "/CN=test"]
    files = ["-keyout", "example.com.key", "-out", "example.com.crt"]
    run(program("openssl"), "req", "-x509", "-nodes", *key, *files, cwd=folder)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    for written, local in {
        "127.0.0.1:8000": upstream.removeprefix("http://"),
        "listen 443": f"listen {address}",
        "/etc/ssl": str(folder),
    }.items():
        assert written in site
        site = site.replace(written, local)
    (folder / "site.conf").write_text(site)
    (folder / "nginx.conf").write_text(_MAIN)
    url = f"https://{address}"
    process = subprocess.Popen([executable, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
    try:
        wait_for(lambda: process.poll() is not None or not refuses_connections(url))
        assert process.poll() is None, "nginx did not start."
        yield url
    finally:
        process.terminate()
        process.wait(PATIENCE)

"""The same files in a folder, in a store of one's own, and in an S3-compatible server."""

import io
import os
import random
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from obstore.store import MemoryStore, S3Store

from masthead import StartupError, Unavailable
from masthead.services.runtime.storage import Storage
from masthead.settings import Settings
from tests.support.projects import files_project
from tests.support.projects.files_project import stored_ids


async def test_a_large_file_goes_to_s3_comes_back_in_ranges_and_is_removed(open_site, bucket):
    url, keys = bucket
    site = await open_site(files_project.project, storage_url=url)
    editor, content = await site.caller("editor"), random.Random(1).randbytes(9 * 2**20)
    sent = await site.http.post(
        "/files/papers/pdf", files={"file": ("a.bin", content)}, headers=await editor.headers()
    )
    id = sent.json()["id"]
    assert keys() == [f"site/{id[:2]}/{id}"]
    paper = await editor.collection("papers").create({"pdf": id, "is_free": True})
    assert (await site.http.get(paper["pdf"]["url"])).content == content
    part = await site.http.get(paper["pdf"]["url"], headers={"Range": "bytes=8388600-8388619"})
    assert part.content == content[8388600:8388620]
    await editor.collection("papers").delete(paper["id"])
    assert keys() == []


@pytest.mark.parametrize("is_in_code", [False, True])
async def test_files_are_removed_from_a_store_that_has_no_bulk_delete(is_in_code, monkeypatch):
    keys = set()

    class Bucket(BaseHTTPRequestHandler):  # It answers any other method with 501.
        def do_PUT(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            keys.add(self.path)
            self.answer(200)

        def do_DELETE(self):
            keys.remove(self.path)
            self.answer(204)

        def answer(self, status):
            self.send_response(status)
            self.send_header("ETag", '"1"')
            self.end_headers()

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Bucket) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            endpoint = f"http://127.0.0.1:{server.server_port}"
            location = f"s3://key:secret@media/site?endpoint={endpoint}"
            if is_in_code:
                location = S3Store.from_url(
                    "s3://media/site",
                    endpoint=endpoint,
                    access_key_id="key",
                    secret_access_key="secret",
                    client_options={"allow_http": True},
                )
            project = replace(files_project.project, storage=location)
            storage = Storage(project, Settings(_env_file=None))
            await storage.put("abcd", io.BytesIO(b"text"))
            assert keys == {"/media/site/ab/abcd"}
            await storage.remove(["abcd"])
        finally:
            server.shutdown()
    assert keys == set()


async def test_a_project_names_its_own_storage_and_the_address_of_its_files(open_site, tmp_path):
    store, original = MemoryStore(), tmp_path / "notes.md"
    original.write_text("# Notes")
    site = await open_site(
        replace(files_project.project, storage=store),
        storage_url=None,
        files_url="https://media.example.com/files/",
    )
    file = await site.system.files.upload("papers", "pdf", original)
    file = (await site.system.collection("papers").create({"pdf": file}))["pdf"]
    assert file["url"] == f"https://media.example.com/files/{file['id']}/notes.md"
    assert (file["mime_type"], await site.system.files.read(file)) == ("text/markdown", b"# Notes")
    assert [each["size"] for each in await store.list().collect_async()] == [7]


async def test_a_storage_that_fails_is_unavailable_and_a_failed_sweep_is_made_up_for(
    open_site, tmp_path, caplog
):
    site = await open_site(files_project.project, storage_url=None, data_dir=tmp_path)
    folder, papers = tmp_path / "files", site.system.collection("papers")
    file = await site.system.files.upload("papers", "pdf", b"text")
    paper = await papers.create({"pdf": file, "is_free": True})

    folder.rename(tmp_path / "away")
    folder.write_text("in the way")
    assert (await site.http.get(paper["pdf"]["url"])).status_code == 503
    with pytest.raises(Unavailable):
        await site.system.files.upload("papers", "pdf", b"more")
    await papers.delete(paper["id"])
    assert "The write itself was saved" in caplog.text

    folder.unlink()
    (tmp_path / "away").rename(folder)
    assert stored_ids(folder) == {file["id"]}
    assert await site.cms.sweep_files() == 1
    assert stored_ids(folder) == set()


async def test_a_file_in_a_folder_is_synced_and_never_read_as_a_part_of_itself(
    site, tmp_path, monkeypatch
):
    synced = set()
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.add(os.fstat(descriptor).st_ino))
    file = await site.system.files.upload("papers", "pdf", b"the whole text")
    (stored,) = tmp_path.glob(f"*/{file['id']}")
    assert synced == {path.stat().st_ino for path in (stored, stored.parent, tmp_path)}

    stored.write_bytes(b"the whole")
    with pytest.raises(Unavailable):
        await site.system.files.read(file)


@pytest.mark.parametrize(
    "url",
    [
        "ftp://a:hunter2@b",
        "s3://",
        "s3://a:hunter2@b?regoin=x",
        "s3://a:hunter2@b?endpoint=s3.example.com",
        "s3://a%0A:hunter2@b",
    ],
)
def test_a_wrong_storage_url_stops_start_up_and_is_not_quoted(url):
    with pytest.raises(StartupError, match="MASTHEAD_STORAGE_URL") as raised:
        Storage(files_project.project, Settings(_env_file=None, storage_url=url))
    assert "hunter2" not in str(raised.value)

"""An upload that the temporary folder cannot hold is refused with 503."""

import errno
import io
import re
import tempfile

import pytest

from tests.support.projects.files_project import stored_ids

LARGE = {"file": ("a.bin", b"a" * 2 * 2**20)}  # A small file stays in memory.


class FullDisk(io.BytesIO):
    def write(self, data):
        raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("route", ["/files", "/admin/files"])
@pytest.mark.parametrize("cause", ["No space left", "No such file"])
async def test_the_caller_may_try_again_and_the_log_names_the_cause(
    site, editor, route, cause, tmp_path, monkeypatch, caplog
):
    headers = await editor.headers()
    page = await site.http.get("/admin/account", headers=headers)
    token = re.search(r'name="_csrf" value="(\w+)"', page.text)[1]
    headers |= {"X-CSRF-Token": token, "Accept": "application/json"}
    with monkeypatch.context() as patch:
        if cause == "No space left":
            patch.setattr(tempfile, "TemporaryFile", lambda **_: io.BufferedRandom(FullDisk()))
        else:
            patch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
        response = await site.http.post(f"{route}/posts/any_file", files=LARGE, headers=headers)
    assert response.status_code == 503 and "Try again" in response.text
    assert "TMPDIR" in caplog.text and cause in caplog.text and "Traceback" not in caplog.text
    assert not stored_ids(tmp_path)
    response = await site.http.post(f"{route}/posts/any_file", files=LARGE, headers=headers)
    assert response.status_code == 201

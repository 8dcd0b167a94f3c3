"""Random histories of writes, held against a model that knows nothing of SQL."""

import os
from collections import Counter
from dataclasses import dataclass, field
from random import Random

import pytest

from masthead import PUBLIC, Access, Collection, MastheadError, Project, Role, Workflow, fields

KEPT = 4
STEPS = 160
CODES = [None, "a", "b", "c", "d"]


def project_with(workflow):
    posts = Collection(
        "posts",
        workflow=workflow,
        max_versions=KEPT,
        fields=[fields.Integer("text"), fields.Text("code", unique=True)],
        access=Access(read=PUBLIC),
    )
    reading = ["collections.posts.readHistory", "collections.posts.readDeleted"]
    roles = [Role("editor", abilities=["collections.*"]), Role("reader", abilities=reading)]
    return Project(collections=[posts], roles=roles)


class Refused(Exception):
    pass


@dataclass(eq=False)
class Version:
    text: int
    code: str | None
    status: str | None
    id: str | None = None


@dataclass(eq=False)
class Document:
    versions: list = field(default_factory=list)
    live: Version | None = None
    is_trashed: bool = False
    id: str | None = None

    @property
    def latest(self):
        return self.versions[-1]


class Model:
    """Its methods are named as the client's, and raise before they change anything."""

    def __init__(self, has_workflow):
        self.has_workflow = has_workflow
        self.documents = []

    def create(self, data):
        self._assert_free(data["code"])
        self.documents.append(document := Document())
        return self._save(document, data["text"], data["code"])

    def update(self, document, data):
        latest = self._found(document).latest
        text, code = data.get("text", latest.text), data.get("code", latest.code)
        self._assert_free(code, document)
        unchanged = (text, code) == (latest.text, latest.code)
        return document if unchanged else self._save(document, text, code)

    def restore_version(self, document, version):
        if version not in self._found(document).versions:
            raise Refused("NOT_FOUND")
        return self.update(document, {"text": version.text, "code": version.code})

    def duplicate(self, document):
        return self.create({"text": self._found(document).latest.text, "code": None})

    def change_status(self, document, status):
        latest = self._found(document).latest
        if status == "published":
            document.live = latest
        elif status == "archived" or document.live is latest:
            document.live = None
        latest.status = status
        return document

    def unpublish(self, document):
        if self._found(document).live is document.latest:
            document.latest.status = "draft"
        document.live = None
        return document

    def delete(self, document):
        self._found(document).is_trashed, document.live = True, None

    def undelete(self, document):
        latest = self._found(document, is_trashed=True).latest
        self._assert_free(latest.code)
        document.is_trashed, document.live = False, None if self.has_workflow else latest
        if latest.status == "published":
            latest.status = "draft"
        return document

    def purge(self, document):
        self.documents.remove(self._found(document, is_trashed=True))

    def read(self, mode, sees_drafts):
        picked = ((d, self._pick(d, mode, sees_drafts)) for d in reversed(self.documents))
        return [_shown(document, version) for document, version in picked if version]

    def history(self, document, sees_drafts):
        if document not in self.documents or not self._pick(document, "latest", sees_drafts):
            return []
        readable = [v for v in document.versions if sees_drafts or v.status in (None, "published")]
        return [_shown(document, version) for version in reversed(readable)]

    def _pick(self, document, mode, sees_drafts):
        if document.is_trashed != (mode == "trash"):
            return None
        if mode == "trash":
            is_readable = sees_drafts or document.latest.status in (None, "published")
            return document.latest if is_readable else None
        return document.latest if mode == "latest" and sees_drafts else document.live

    def _save(self, document, text, code):
        document.versions.append(Version(text, code, "draft" if self.has_workflow else None))
        if not self.has_workflow:
            document.live = document.latest
        kept = [*document.versions[-KEPT:], document.live]
        document.versions = [version for version in document.versions if version in kept]
        return document

    def _found(self, document, is_trashed=False):
        if document not in self.documents or document.is_trashed != is_trashed:
            raise Refused("NOT_FOUND")
        return document

    def _assert_free(self, code, owner=None):
        for other in self.documents:
            claimed = [version.code for version in (other.latest, other.live) if version]
            if code and other is not owner and not other.is_trashed and code in claimed:
                raise Refused("CONFLICT")


def _shown(document, version):
    return document.id, version.id, version.text, version.code, version.status


def _seen(page):
    return [(d["id"], d["version_id"], d["text"], d["code"], d.get("status")) for d in page]


def next_step(dice, model, ever_saved):
    data = {"text": dice.randrange(50), "code": dice.choice(CODES)}
    if len(model.documents) < 3:
        return "create", data
    document = dice.choice(model.documents)
    some = {key: data[key] for key in dice.sample(sorted(data), dice.randint(1, 2))}
    steps = [("update", document, some)] * 5
    steps += [("restore_version", document, dice.choice(ever_saved[document]))] * 3
    steps += [("delete", document), ("undelete", document), ("purge", document)]
    if model.has_workflow:
        statuses = ["published"] * 3 + ["draft", "in_review", "archived"]
        steps += [("change_status", document, status) for status in statuses]
        steps += [("unpublish", document)] * 2
    if len(model.documents) < 6:
        steps += [("create", data), ("duplicate", document)]
    if document.is_trashed:
        steps += [("undelete", document)] * 20 + [("purge", document)] * 10
    return dice.choice(steps)


@pytest.mark.parametrize("workflow", [Workflow("in_review"), None], ids=["workflow", "plain"])
async def test_every_caller_reads_what_the_model_says_after_each_write(open_site, workflow):
    site = await open_site(project_with(workflow))
    editor, reader = [(await site.caller(r)).collection("posts") for r in ("editor", "reader")]
    dice, model = Random(os.environ.get("MASTHEAD_TEST_SEED", "0")), Model(bool(workflow))
    ever_saved, outcomes = {}, Counter()

    for number in range(STEPS):
        method, *arguments = step = next_step(dice, model, ever_saved)
        sent = [getattr(each, "id", each) for each in arguments]
        expected = actual = "ok"
        try:
            written = getattr(model, method)(*arguments)
        except Refused as refusal:
            written, expected = None, str(refusal)
        try:
            result = await getattr(editor, method)(*sent)
        except MastheadError as error:
            actual = error.code
        assert actual == expected, (number, step)
        outcomes.update([(method, actual), actual])
        if written:
            written.id = written.id or result["id"]
            written.latest.id = written.latest.id or result["version_id"]
            ever_saved.setdefault(written, []).append(written.latest)
            assert _seen([result]) == [_shown(written, written.latest)], (number, step)

        public = await site.anonymous.collection("posts").find()
        assert _seen(public) == model.read("published", False), (number, step)
        subject = written or (arguments[0] if method != "create" else None)
        for posts, sees_drafts in ((editor, True), (reader, False)):
            for mode in ("latest", "trash"):
                found = _seen(await posts.find(mode=mode))
                assert found == model.read(mode, sees_drafts), (number, step, mode)
            if subject:
                found = _seen(await posts.history(subject.id))
                assert found == model.history(subject, sees_drafts), (number, step)

    methods = ["create", "update", "restore_version", "duplicate", "delete", "undelete", "purge"]
    methods += ["change_status", "unpublish"] if workflow else []
    assert [method for method in methods if not outcomes[method, "ok"]] == []
    assert outcomes["CONFLICT"]
    assert outcomes["NOT_FOUND"]

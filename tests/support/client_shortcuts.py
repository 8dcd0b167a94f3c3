"""Shortcuts that call the Python client and return a result that is easy to compare."""

import asyncio

import pytest

from masthead import (
    Collection,
    Forbidden,
    MastheadError,
    ValidationError,
    fields,
)

MISSING_ID = "00000000-0000-4000-8000-000000000000"


def collection(name, *more_fields, **options):
    """A collection with a title, and whatever else a test needs."""
    return Collection(name, fields=[fields.Text("title"), *more_fields], **options)


async def outcome(call):
    """The code of the error that the call raises, or "ok"."""
    try:
        await call
    except MastheadError as error:
        return error.code
    return "ok"


async def problems(call):
    """What the call's `ValidationError` finds wrong, by path."""
    with pytest.raises(ValidationError) as refusal:
        await call
    return refusal.value.fields


async def titles(caller, name, where=None, **options):
    """The sorted titles that the caller finds, or the code of the error."""
    try:
        page = await caller.collection(name).find(where, **options)
    except MastheadError as error:
        return error.code
    return sorted(document["title"] for document in page)


async def add(caller, name, /, title, **values):
    """Creates a document and returns its id."""
    return (await caller.collection(name).create({"title": title, **values}))["id"]


async def publish(caller, name, title, **values):
    id = await add(caller, name, title, **values)
    await caller.collection(name).change_status(id, "published")
    return id


def edit(caller, name, id, **values):
    return outcome(caller.collection(name).update(id, values or {"title": "edited"}))


def create(caller, name, **values):
    return outcome(caller.collection(name).create({"title": "new", **values}))


def delete(caller, name, id):
    return outcome(caller.collection(name).delete(id))


async def assert_all_refused(*calls):
    outcomes = await asyncio.gather(*calls, return_exceptions=True)
    assert [type(outcome) for outcome in outcomes] == [Forbidden] * len(calls), outcomes

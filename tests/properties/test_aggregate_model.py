"""Aggregates and groups are what plain Python computes from the documents that a caller lists."""

from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import product
from random import Random
from zoneinfo import ZoneInfo

import pytest

from masthead import Access, Collection, F, Project, Role, Translations, Workflow, fields

NUMBERS, DATES = ["hours", "amount", "ratio"], ["day", "at"]
KEYS = ["title", "kind", "done", "words", "project", "partners", "status", *NUMBERS, *DATES]
WORDS = ["ash", "elm", "oak", "東京"]
OPEN = F.level < 3
PROJECT = Project(
    collections=[
        Collection("projects", fields=[fields.Integer("level")], access=Access(read=OPEN)),
        Collection(
            "entries",
            fields=[
                fields.Integer("level"),
                fields.Text("title", localized=True, read=OPEN),
                fields.Select("kind", ["work", "rest"]),
                fields.Boolean("done"),
                fields.Text("words", many=True, localized=True, read=OPEN),
                fields.Relation("project", to="projects", read=OPEN),
                fields.Relation("partners", to="projects", many=True),
                fields.Integer("hours", read=OPEN),
                fields.Decimal("amount", localized=True),
                fields.Float("ratio"),
                fields.Date("day", read=OPEN),
                fields.DateTime("at"),
            ],
            workflow=Workflow(),
            tenant_scoped=True,
            access=Access(read=F.level < 4),
        ),
    ],
    locales=["en", "fr"],
    roles=[Role("reader", abilities=["collections.*"])],
)


def random_entry(dice, projects):
    def maybe(value):
        return value if dice.random() < 0.8 else None

    def translated(make):
        return Translations(en=make(), fr=maybe(make()))

    return {
        "level": dice.randint(0, 4),
        "title": translated(lambda: dice.choice(WORDS)),
        "kind": maybe(dice.choice(["work", "rest"])),
        "done": maybe(dice.random() < 0.5),
        "words": translated(lambda: dice.sample(WORDS, dice.randint(0, 3))),
        "project": maybe(dice.choice(projects)),
        "partners": dice.sample(projects, dice.randint(0, 3)),
        "hours": maybe(dice.choice([-3, 0, 8, 2**31 - 1])),
        "amount": translated(lambda: Decimal(dice.randint(-2, 5)) / 4),
        "ratio": maybe(dice.randint(-4, 4) / 10),
        "day": maybe(date(2030, 3, 20) + timedelta(days=dice.randrange(20))),
        "at": maybe(datetime(2030, 3, 30, tzinfo=UTC) + timedelta(hours=dice.randrange(72))),
    }


def start_of(value, per, zone):
    if not (per and isinstance(value, date)):
        return value
    day = value.astimezone(ZoneInfo(zone)).date() if isinstance(value, datetime) else value
    day = {
        "day": day,
        "week": day - timedelta(days=day.weekday()),
        "month": day.replace(day=1),
        "quarter": day.replace(day=1, month=(day.month - 1) // 3 * 3 + 1),
    }[per]
    if isinstance(value, datetime):
        return datetime(day.year, day.month, day.day, tzinfo=ZoneInfo(zone)).astimezone(UTC)
    return day


def expected_groups(documents, by, per, zone):
    groups = defaultdict(list)
    for document in documents:
        values = [document.get(name, [] if name == "words" else None) for name in by]
        for key in product(*(it if isinstance(it, list) else [it] for it in values)):
            groups[tuple(start_of(value, per, zone) for value in key)].append(document)
    return sorted(groups.items(), key=lambda it: (-len(it[1]), [(v is None, v) for v in it[0]]))


def assert_figures(found, documents):
    assert found.count == len(documents)
    for name in NUMBERS + DATES:
        values = [each[name] for each in documents if each.get(name) is not None]
        assert found.min[name] == min(values, default=None)
        assert found.max[name] == max(values, default=None)
        if name in NUMBERS:
            total = sum(Decimal(str(each)) for each in values)
            assert found.sum[name] == (type(values[0])(total) if values else None)
            average = found.avg[name] if found.avg[name] is None else float(found.avg[name])
            assert average == (pytest.approx(float(total) / len(values)) if values else None)


async def test_aggregates_and_groups_match_a_model_in_python(open_site, seed):
    dice, site = Random(f"aggregates {seed}"), await open_site(PROJECT)
    created = await site.system.collection("projects").create_many([{"level": n} for n in range(5)])
    projects = [each["id"] for each in created]
    for tenant, number in [("ours", 40), ("theirs", 5)]:
        entries = (await site.tenant(tenant)).collection("entries")
        for entry in await entries.create_many(
            [random_entry(dice, projects) for _ in range(number)]
        ):
            if dice.random() < 0.6:
                await entries.change_status(entry["id"], "published")
            if dice.random() < 0.3:
                await entries.update(entry["id"], random_entry(dice, projects))
            if dice.random() < 0.2:
                await entries.delete(entry["id"])
    entries = (await site.caller("reader", tenant="ours")).collection("entries")
    figures = {"sum": NUMBERS, "avg": NUMBERS, "min": NUMBERS + DATES, "max": NUMBERS + DATES}

    compared = 0
    for key in KEYS * 3:
        options = {
            "where": dice.choice([None, None, F.hours >= 0, ~F.words.contains("oak")]),
            "search": dice.choice([None, None, None, "elm"]),
            "mode": dice.choice(["published", "latest", "trash"]),
            "locale": dice.choice(["en", "fr"]),
        }
        documents = list(await entries.find(**options))
        assert_figures(await entries.aggregate(**options, **figures), documents)

        by = list(dict.fromkeys([key, *dice.sample(KEYS, dice.randint(0, 1))]))
        per = dice.choice([None, "day", "week", "month", "quarter"]) if key in DATES else None
        zone, first = dice.choice(["UTC", "Europe/Paris", "Asia/Tokyo"]), dice.choice([None, 3])
        found = await entries.groups(
            by=by, per=per, time_zone=zone, first=first, **options, **figures
        )
        expected = expected_groups(documents, by, per, zone)[:first]
        assert [tuple(it.key.values()) for it in found] == [it for it, _ in expected], (by, options)
        for group, (_, members) in zip(found, expected, strict=True):
            assert_figures(group, members)
        compared += len(found)
    assert compared > 50

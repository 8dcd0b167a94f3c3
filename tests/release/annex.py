"""The museum with all that format 0002 can store besides. No later release may edit it."""

from dataclasses import replace

from masthead import PUBLIC, Access, Collection, fields
from tests.release import museum

topics = Collection(
    "topics",
    fields=[fields.Text("title"), fields.Text("keywords", many=True)],
    tree=True,
    path_from="title",
    keep_old_paths=True,
    access=Access(read=PUBLIC),
)
stops = Collection(
    "stops",
    fields=[
        fields.Relation("topic", to="topics", on_delete="cascade"),
        fields.Integer("number"),
        fields.Relation("shows", to=["exhibits", "makers"]),
    ],
    unique=[["topic", "number"]],
)
members = Collection("members", fields=[fields.Text("nickname")])

project = replace(
    museum.project,
    collections=[*museum.project.collections, topics, stops, members],
    profiles="members",
)

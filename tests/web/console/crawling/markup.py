"""Parses a page into a tree that can be searched."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

_VOID = {"br", "hr", "img", "input", "link", "meta"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.builder = TreeBuilder()

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, {name: value or "" for name, value in attributes})
        if tag in _VOID:
            self.builder.end(tag)

    def handle_endtag(self, tag):
        if tag not in _VOID:
            self.builder.end(tag)

    def handle_data(self, data):
        self.builder.data(data)


def parse(html):
    parser = _Parser()
    parser.feed(f"<page>{html}</page>")
    return parser.builder.close()


def text_of(element):
    return " ".join(" ".join(element.itertext()).split())


def usable(parent):
    """Yields the elements inside `parent` that a user can use.

    A template counts only after a button that adds it, as if that button had been pressed once.
    """
    is_added = False
    for element in parent:
        if "disabled" not in element.attrib and (element.tag != "template" or is_added):
            yield element
            yield from usable(element)
        is_added = "data-add" in element.attrib


def with_attribute(parent, name):
    return [element for element in usable(parent) if name in element.attrib]

"""Uses the console's pages and forms over HTTP, as a browser with no scripts would."""

from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Form:
    method: str
    action: str
    values: dict = field(default_factory=dict)
    buttons: list = field(default_factory=list)


class Page(HTMLParser):
    def __init__(self, http, response):
        super().__init__()
        self.http, self.response, self.status = http, response, response.status_code
        self.forms, self.links, self.tags, self.text = [], [], set(), ""
        self._form = self._open = self._select = None
        self._templates = 0
        self.feed(response.text)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.tags.add(tag)
        self._templates += tag == "template"
        if self._templates or "disabled" in given:
            return
        name, is_tick = given.get("name"), given.get("type") in ("checkbox", "radio")
        if tag == "form":
            self._form = Form(given.get("method", "get"), given["action"])
            self.forms.append(self._form)
        elif tag in ("a", "button", "textarea"):
            self._open = (given, [])
        elif tag == "select":
            self._select = name
        elif self._form and tag == "option" and "selected" in given:
            self._form.values.setdefault(self._select, []).append(given.get("value", ""))
        elif self._form and tag == "input" and name and ("checked" in given or not is_tick):
            self._form.values.setdefault(name, []).append(given.get("value", ""))

    def handle_data(self, data):
        if not self._templates:
            self.text += data
            if self._open:
                self._open[1].append(data)

    def handle_endtag(self, tag):
        self._templates -= tag == "template"
        self.text += " "
        if tag == "form":
            self._form = None
        elif self._open and tag in ("a", "button", "textarea"):
            (given, texts), self._open = self._open, None
            text = "".join(texts)
            label = given.get("aria-label") or " ".join(text.split())
            if tag == "a":
                self.links.append((label, given.get("href")))
            elif self._form and tag == "textarea":
                self._form.values.setdefault(given.get("name"), []).append(text.removeprefix("\n"))
            elif self._form and given.get("type") != "button":
                sent = {given["name"]: given["value"]} if "name" in given else {}
                self._form.buttons.append((label, sent))

    @property
    def offers(self):
        """The labels of its links, and of the buttons that send a form."""
        buttons = [button for form in self.forms for button in form.buttons]
        return {label for label, _ in self.links + buttons}

    def form(self, button):
        found = [form for form in self.forms if button in dict(form.buttons)]
        assert found, f"There is no button {button!r} in: {self.text}"
        return found[0]

    async def press(self, button, typed=None, *, headers=None, **more):
        form = self.form(button)
        data = form.values | (typed or {}) | more | dict(form.buttons)[button]
        return Page(self.http, await self.http.post(form.action, data=data, headers=headers))

    async def follow(self, label):
        return Page(self.http, await self.http.get(dict(self.links)[label]))


class Visitor:
    def __init__(self, http):
        self.http = http

    async def open(self, path, **query):
        return Page(self.http, await self.http.get(f"/admin{path}", params=query or None))

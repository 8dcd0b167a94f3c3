"""Follows each link and submits each control that the console offers to one user."""

import re
from collections import deque
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlsplit
from xml.etree.ElementTree import Element

import httpx

from masthead.web.console import console_routes
from tests.support.projects.console_project import png
from tests.web.console.crawling.inputs import edited_values, shown_values
from tests.web.console.crawling.markup import parse, text_of, usable, with_attribute

ROUTES = [route for route in console_routes(None)[-1].routes if hasattr(route, "methods")]

_JSON = {"Accept": "application/json"}
_ID_OR_CURSOR = re.compile(r"[\w=-]{36,}")
# A step that partly failed answers with a warning, and not with an error status. A write whose
# result the user may not read has not failed.
_REFUSAL = re.compile(
    r"not allowed(?! to read it)|the ability|may not|only a super admin|permission", re.I
)
_INVALID = (404, 422)
_MAX_QUESTIONS = 5


def route_of(url):
    path = urlsplit(str(url)).path.removeprefix("/admin")
    return next((route for route in ROUTES if route.path_regex.match(path)), None)


@dataclass
class Page:
    """A page, with the stored data and the cookies with which it was shown."""

    url: str
    tree: Element
    state: tuple
    follows_a_change: bool = False


class Crawler:
    """Each control is submitted on the data with which it was offered, and is then undone.

    `answers` is a list of inputs for `edited_values`. If one is not valid, the next is tried.
    """

    def __init__(self, http, snapshots, answers):
        self._http, self._snapshots, self._answers = http, snapshots, answers
        self._seen, self._state = set(), None
        self._unread, self._unsubmitted = deque(), deque()
        self.reached, self.problems = set(), []

    async def crawl(self, response):
        """Starts at the page in `response`, and leaves the site as it found it."""
        start = self._state = await self._current_state()
        self._note_routes(response)
        self._unread.append(Page(str(response.url), parse(response.text), start))
        while self._unread or self._unsubmitted:
            if self._unread:
                await self._read(self._unread.popleft())
            else:
                await self._submit(*self._unsubmitted.popleft())
        await self._go_back_to(start)

    # Finding what is offered.

    async def _read(self, page):
        for element in usable(page.tree):
            for name, url in element.attrib.items():
                if name in ("href", "src") and url.startswith("/admin/") and route_of(url):
                    await self._follow(page, url)
                elif name.startswith("data-") and url.startswith("/admin/") and _is_open(element):
                    await self._call(page, element, url)
            if element.tag == "form" and element.get("method") == "post":
                self._queue_buttons(page, element)
            elif element.tag == "form":
                await self._search(page, element)

    def _queue_buttons(self, page, form):
        url = form.get("action")
        hidden = tuple(
            (each.get("name"), each.get("value"))
            for each in form.findall("input[@type='hidden']")
            if not each.get("name").startswith("_")
        )
        locale = dict(parse_qsl(urlsplit(url).query)).get("locale")
        for number, button in enumerate(_buttons_of(form)):
            name, value = button.get("name"), button.get("value", "")
            kind = ("POST", route_of(url).path, name, _ID_OR_CURSOR.sub("", value))
            if self._is_new(page, kind, [(urlsplit(url).path, locale, name, value, hidden)]):
                self._unsubmitted.append((page, form, button, number == 0))

    def _is_new(self, page, kind, variants):
        """Every change makes new ids, so after one only a new kind of step counts as new."""
        keys = {kind} if page.follows_a_change else {kind, *variants}
        is_new = not keys <= self._seen
        self._seen |= keys
        return is_new

    def _is_new_url(self, page, url):
        """Each parameter of a page is tried, but not each combination of them."""
        path, query = urlsplit(url)[2:4]
        variants = [(path, name, _ID_OR_CURSOR.sub("", value)) for name, value in parse_qsl(query)]
        return self._is_new(page, ("GET", route_of(url).path), [path, *variants])

    # Using it.

    async def _follow(self, page, url):
        if self._is_new_url(page, url):
            await self._go_back_to(page.state)
            response = await self._http.get(url)
            if (tree := self._check(page, f"the link {url}", response)) is not None:
                self._unread.append(Page(url, tree, page.state, page.follows_a_change))

    async def _search(self, page, form):
        """Submits a form that only reads, once with each set of controls that it can show."""
        button = Element("button")
        values = edited_values(form, button, self._answers[-1]) | await self._picks(page, form)
        variants = [
            edited_values(template, button, self._answers[-1])
            | await self._picks(page, template)
            | {form.find(".//select").get("name"): template.get("data-for")}
            for template in form.findall(".//template[@data-for]")
        ]
        for variant in variants or [{}]:
            await self._follow(page, str(httpx.URL(form.get("action"), params=values | variant)))

    async def _call(self, page, element, url):
        """Makes the request of a script, which finds its URL in a data- attribute."""
        if not self._is_new_url(page, url):
            return
        await self._go_back_to(page.state)
        forms = [form for form in page.tree.iter("form") if element in form.iter()]
        values = edited_values(forms[0], Element("button"), self._answers[0]) if forms else {}
        headers = _JSON | {"X-CSRF-Token": page.tree.find(".//*[@name='_csrf']").get("value")}
        if "GET" in route_of(url).methods:
            kinds = [{"kind": it.get("data-fetch")} for it in with_attribute(element, "data-fetch")]
            urls = [httpx.URL(url).copy_merge_params(each) for each in kinds] or [url]
            responses = [await self._http.get(each, headers=headers) for each in urls]
        elif element.find(".//input[@type='file']") is not None:
            responses = [await self._post(url, files={"file": ("a.png", png())}, headers=headers)]
        else:
            responses = [await self._post(url, data=values, headers=headers)]
        for response in responses:
            self._check(page, f"the script's request to {url}", response)

    async def _submit(self, page, form, button, is_main):
        """The form's main button sends an edit of every control. The others send it unedited."""
        await self._go_back_to(page.state)
        picks = await self._picks(page, form) if is_main else {}
        for answers in self._answers if is_main else [None]:
            await self._go_back_to(page.state)
            values = edited_values(form, button, answers) if is_main else shown_values(form, button)
            response = await self._post(form.get("action"), data=values | picks)
            response = await self._agree(response)
            if response.status_code not in _INVALID:
                break
        label = button.get("aria-label") or text_of(button) or "Enter"
        if (tree := self._check(page, f"the button {label!r}", response)) is not None:
            self._state = await self._current_state()
            self._unread.append(Page(str(response.url), tree, self._state, follows_a_change=True))

    async def _agree(self, response):
        """Answers each question that the console asks before it acts."""
        for _ in range(_MAX_QUESTIONS):
            form = parse(response.text).find(".//button[@name='_confirmed']/..")
            if form is None:
                return response
            values = shown_values(form, form.find("button[@name='_confirmed']"))
            response = await self._post(form.get("action"), data=values)
        raise AssertionError(f"{response.url} keeps asking for confirmation.")

    async def _picks(self, page, form):
        """The first match of each picker, by the name of its input."""
        picks = {}
        for picker in with_attribute(form, "data-options"):
            if (url := picker.get("data-options")) and _is_open(picker):
                await self._go_back_to(page.state)
                response = await self._http.get(url, headers=_JSON)
                options = response.json() if response.is_success else []
                if ids := [option["id"] for option in options if option.get("id")]:
                    picks[picker.find("template//input").get("name")] = ids[0]
        return picks

    async def _post(self, url, **request):
        self._state = None
        return await self._http.post(url, **request)

    # Checking the result.

    def _check(self, page, step, response):
        """Records a refusal or a failure. Otherwise returns the page, if the response is one."""
        self._note_routes(response)
        is_page = response.headers.get("content-type", "").startswith("text/html")
        tree = parse(response.text if is_page else "")
        warnings = [text_of(it) for it in tree.iter() if "toast warning" in it.get("class", "")]
        # A conflict, such as a tenant that still has documents, is not about rights.
        has_failed = response.is_error and response.status_code != 409
        if has_failed or any(map(_REFUSAL.search, warnings)):
            alerts = [text_of(it) for it in tree.iterfind(".//*[@role='alert']")]
            said = " ".join(warnings + alerts).strip() if is_page else response.text
            where = page.url.removeprefix(str(self._http.base_url))
            self.problems.append(f"On {where}, {step} gave {response.status_code}: {said}")
            return None
        return tree if is_page else None

    def _note_routes(self, response):
        for each in (*response.history, response):
            self.reached.add((each.request.method, route_of(each.request.url).path))

    async def _current_state(self):
        return await self._snapshots.take(), httpx.Cookies(self._http.cookies)

    async def _go_back_to(self, state):
        if state is not self._state:
            await self._snapshots.restore(state[0])
            self._http.cookies, self._state = state[1], state


def _is_open(element):
    """Whether a scripted control is not locked, so that its script can run."""
    return element.tag == "option" or any(
        it.tag in ("input", "textarea", "button") and it.get("type") != "hidden"
        for it in (element, *usable(element))
    )


def _buttons_of(form):
    """The buttons that submit the form. Enter submits one that has none."""
    buttons = [it for it in usable(form) if it.tag == "button" and it.get("type") != "button"]
    has_text_box = any(it.tag == "input" and it.get("type") != "hidden" for it in usable(form))
    return buttons or ([Element("button")] if has_text_box else [])

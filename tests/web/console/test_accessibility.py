"""By keyboard, at phone width, in light and in dark."""

import tarfile

import pytest
from playwright.async_api import expect

from tests.support.console_content import furnish
from tests.support.external_programs import program, run

PHONE, DESK = {"width": 360, "height": 720}, {"width": 1280, "height": 800}
# To preload imported stylesheets, axe would inline them, which the console forbids.
AUDIT = """async () => {
  const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
  const found = violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...found, "The page scrolls sideways."] : found;
}"""


@pytest.fixture(scope="module")
def axe(tmp_path_factory):
    folder = tmp_path_factory.mktemp("axe")
    packed = run(
        program("npm"), "pack", "--silent", "--prefer-offline", "axe-core@4.14.1", cwd=folder
    )
    with tarfile.open(folder / packed.strip()) as archive:
        return archive.extractfile("package/axe.min.js").read().decode()


async def test_axe_finds_nothing_serious_and_no_page_is_wider_than_its_screen(
    site, hire, browse, axe
):
    admin = await hire(super_admin=True)
    paths = await furnish(site, admin, "A title that is rather too long for a phone's screen")
    page = await browse(admin)
    problems = {}

    async def audit(name):
        await page.evaluate(axe)
        for screen, scheme in [(DESK, "light"), (PHONE, "dark")]:
            await page.set_viewport_size(screen)
            await page.emulate_media(color_scheme=scheme)
            if found := await page.evaluate(AUDIT):
                problems[name, scheme] = found

    for path in paths:
        await page.goto(browse.base + path)
        await audit(path)
    await page.goto(browse.base + "/collections/posts/new")
    await page.get_by_role("button", name="Save draft").click()
    await expect(page.locator("[data-problem]")).to_contain_text("Title is required.")
    await page.get_by_label("Author").click()
    await expect(page.get_by_role("option").first).to_be_visible()
    await audit("a failed save")
    page.on("dialog", lambda warning: warning.accept())
    await page.context.clear_cookies()
    await page.goto(browse.base)
    await audit("sign-in")
    assert not problems


async def test_a_post_is_written_on_a_phone_by_keyboard_alone(site, hire, browse):
    authors = await site.system.collection("authors").create_many([{"name": "Ada"}, {"name": "Bo"}])
    page = await browse(await hire("editor"), viewport=PHONE)

    async def tab_to(role, name):
        target = page.get_by_role(role, name=name, exact=True).first
        await expect(target).to_be_visible()
        await page.wait_for_load_state()  # It shows before the script has run.
        for _ in range(30):
            await page.keyboard.press("Tab")
            if await target.evaluate("it => it === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {name}.")

    for role, name in [("button", "Menu"), ("link", "Posts"), ("link", "New post")]:
        await tab_to(role, name)
        await page.keyboard.press("Enter")
        if role == "link":
            await expect(page.get_by_role("heading", level=1)).to_have_text(name)
    await tab_to("textbox", "Title")
    await page.keyboard.type("Typed")
    await tab_to("combobox", "Author")
    await page.keyboard.press("ArrowDown")
    await expect(page.get_by_role("option")).to_have_text(["Bo", "Ada"])
    for key in ("ArrowDown", "Enter", "Control+s"):
        await page.keyboard.press(key)
    await expect(page.get_by_role("heading", level=1)).to_have_text("Typed")
    await tab_to("button", "Publish")
    await page.keyboard.press("Enter")
    await expect(page.get_by_text("This version is live.")).to_be_visible()

    (post,) = await site.anonymous.collection("posts").find()
    assert (post["title"], post["author"]) == ("Typed", authors[0]["id"])

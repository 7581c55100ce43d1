"""Uses the workbench as an engineer would: by its labels, its keys and the clipboard."""

import json
import re

from playwright.sync_api import expect

from tests.service.harness import PATIENCE

KEY = "a-key-for-the-workbench-tests"

_DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.querySelector(".drop").dispatchEvent(
        new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


class Bench:
    def __init__(self, browser, url, key, locale="en-GB", width=1400):
        self.url = url
        self.context = browser.new_context(
            locale=locale,
            viewport={"width": width, "height": 900},
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.context.set_default_timeout(PATIENCE * 1000)
        self.requests, self.errors = [], []
        # Chromium itself logs every refused request. A test names the statuses that it provokes.
        self.refusals = {"401"}
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.context.on("weberror", lambda error: self.errors.append(error.error.stack))
        self.context.on("console", lambda message: self.errors.append(message.text))
        self.page = self.context.new_page()
        self.page.goto(url)
        if key:
            self.give_key(key)

    def faults(self):
        allowed = re.compile(f"Failed to load resource: .*({'|'.join(self.refusals)})")
        own = (f"{self.url}/", f"blob:{self.url}/", "data:")
        return [
            *(error for error in self.errors if not allowed.match(error)),
            *(url for url in self.requests if not url.startswith(own) or KEY in url),
        ]

    def give_key(self, key):
        self.field("API key").fill(key)
        self.page.keyboard.press("Enter")

    def field(self, label):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, select"))

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).press("Enter")

    def says(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def settled(self, state="Up to date"):
        self.says("#design-state", state)

    def figure(self, name):
        return self.page.locator(f"#design dt:text-is('{name}') + dd").inner_text()

    def example(self, name):
        self.field("Example").select_option(name)
        with self.page.expect_response(f"**/v1/examples/{name}"):
            self.press("Load example")
        self.press("Dismiss")

    def choose(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    def open(self, body):
        self.choose("Open a request…", "mine.json", json.dumps(body).encode())
        self.says("#notice", "Opened mine.json")
        self.press("Dismiss")

    def drop(self, name, text):
        self.page.evaluate(_DROP, [name, text])

    def paste(self, label, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.field(label).press("ControlOrMeta+v")

    def copied(self, button):
        self.press(button)
        self.says("#notice", "Copied")
        self.press("Dismiss")
        return self.page.evaluate("navigator.clipboard.readText()")

    def request(self):
        return json.loads(self.copied("Copy as JSON"))

    def downloaded(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.path().read_text(encoding="utf-8-sig")

    def report(self, button):
        with self.context.expect_page() as opened:
            self.press(button)
        expect(opened.value.get_by_role("button", name="Print")).to_be_visible()
        return opened.value

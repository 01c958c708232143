"""Chromium and WebKit behind the same few verbs, so that one journey runs in both."""

from selenium import webdriver
from selenium.common import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from tests.driving import PATIENCE, assert_accessible, centre, settle, swipe

# What Safari 15.0 lacks and a script could call, Plotly included. Playwright and axe get by without them.
OLD_SAFARI = """delete window.structuredClone; delete AbortSignal.timeout; delete HTMLDialogElement.prototype.showModal;
delete HTMLFormElement.prototype.requestSubmit; delete SubmitEvent.prototype.submitter; delete Object.hasOwn;
for (const name of ["at", "findLast", "toSorted", "toReversed"]) delete Array.prototype[name];"""
_FIND = """const [selector, text] = arguments;
const fits = (element) => element.textContent.includes(text) && element.getClientRects().length;
const found = [...document.querySelectorAll(selector)].find(fits);
found?.scrollIntoView({block: "center"});
return found;"""


class Chromium:
    """A phone of 320 px."""

    def __init__(self, page):
        self.page = page

    def open(self, address):
        self.page.goto(address)

    def find(self, selector, text=""):
        found = self.page.locator(selector).filter(has_text=text, visible=True).first
        found.evaluate("element => element.scrollIntoView({block: 'center'})")
        return found

    def tap(self, selector, text=""):
        self.find(selector, text).tap()

    def type(self, selector, text):
        self.find(selector).fill(text)

    def choose(self, selector, text):
        self.find(selector).select_option(label=text)

    def drag_above(self, lower, upper):
        start = centre(self.find(lower))
        x, y = centre(self.page.locator(upper))
        swipe(self.page, start, (x, y - 20))

    def back(self):
        self.page.go_back()

    def text(self, selector):
        return self.find(selector).inner_text()

    def inspect(self):
        """In both themes, at the usual text size and at twice that."""
        settle(self.page)
        for theme, size in (("light", "200%"), ("dark", "200%"), ("dark", ""), ("light", "")):
            self.page.emulate_media(color_scheme=theme)
            self.page.evaluate("size => { document.documentElement.style.fontSize = size; scrollTo(0, 0); }", size)
            assert_accessible(self.page)


class WebKit:
    def __init__(self, driver):
        self.driver = driver
        passing = [ElementClickInterceptedException, StaleElementReferenceException]
        self.patiently = WebDriverWait(driver, PATIENCE / 1000, 0.1, passing)

    def open(self, address):
        self.driver.get(address)

    def find(self, selector, text=""):
        return self.patiently.until(lambda _: self.driver.execute_script(_FIND, selector, text), f"{selector} {text}")

    def tap(self, selector, text=""):
        def click(_):
            webdriver.ActionChains(self.driver, 50).click(self.find(selector, text)).perform()
            return True

        self.patiently.until(click)

    def type(self, selector, text):
        self.find(selector).send_keys(text)

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)

    def drag_above(self, lower, upper):
        target, row = self.find(upper), self.find(lower)
        dragging = webdriver.ActionChains(self.driver).click_and_hold(row).move_by_offset(0, -10)
        dragging.move_to_element_with_offset(target, 0, -15).release().perform()

    def back(self):
        self.driver.back()

    def text(self, selector):
        return self.find(selector).text

    def inspect(self):
        assert self.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")

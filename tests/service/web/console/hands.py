"""A dispatcher's hands and eyes, for the tests that drive the console in a real browser."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from voice_dispatch.board.entries import Desk, Dispatch, Several

SETTLE_MS = 750  # a key counts once its target has stood this long
SUGGESTION = "#suggestions [aria-current]"
PROMPT = "#prompts [aria-current]"
CALL = Dispatch(incident="7", type="medical", location="40 Pine Road", units=("E13", "M4"))

# Counts what is played, by kind of source. It does not change what is played.
LISTEN = """() => {
  for (const source of [OscillatorNode, AudioBufferSourceNode]) {
    const start = source.prototype.start;
    source.prototype.start = function (...when) {
      document.body.setAttribute(`data-played-${source.name}`, "yes");
      return start.apply(this, when);
    };
  }
}"""


def connected(page):
    expect(page.locator("#health")).to_contain_text("No faults")
    return page


def look(page, selector, text):
    """Read the screen for as long as a person does, on the page's own clock."""
    expect(page.locator(selector)).to_contain_text(text)
    page.clock.fast_forward(SETTLE_MS)


def press(page, letter, selector, text):
    look(page, selector, text)
    page.keyboard.press(f"Alt+{letter}")


def click(page, button):
    """The first click may be refused, if the button has only just come or moved."""
    expect(button).to_be_visible()
    page.evaluate("import('./static/js/target.js').then((target) => target.noteButtons())")
    page.clock.fast_forward(SETTLE_MS)
    button.click()


def enter(page, line, preview, *, caution=None):
    page.keyboard.type(line)
    expect(page.locator("#preview")).to_contain_text(preview)
    page.keyboard.press("Enter")
    if caution:
        expect(page.locator("#go")).to_be_visible()
        look(page, ".caution", caution)
        page.keyboard.press("Enter")
    expect(page.locator("#line")).to_have_value("")


def unit(page, callsign):
    return page.locator(".unit", has=page.get_by_text(callsign, exact=True))


def played(page, source):
    expect(page.locator("body")).to_have_attribute(f"data-played-{source}", "yes")


def desk_actions(service):
    facts = (entry.fact for entry in service.journal.entries())
    each = (
        part for fact in facts for part in (fact.facts if isinstance(fact, Several) else [fact])
    )
    return [fact.action for fact in each if isinstance(fact, Desk)]


def serious(page):
    violations = Axe().run(page).response["violations"]
    return [
        (violation["id"], node["html"], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]

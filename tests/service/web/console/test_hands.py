"""Ordinary slips do no harm: typing is no command, a line shows what it does, and Undo is exact."""

import random
from dataclasses import replace

from playwright.sync_api import expect

from tests.service.web.console.hands import (
    CALL,
    LISTEN,
    PROMPT,
    SETTLE_MS,
    SUGGESTION,
    click,
    connected,
    desk_actions,
    enter,
    look,
    played,
    press,
    unit,
)
from voice_dispatch.board.entries import Report

WORDS = "a caller says cancel E13 and Acknowledge c r u d s n x o U A done / ? [2] #7 undo".split()  # noqa: SIM905
PACES_MS = (50, 120, 300, 333, 700, 1000, 2000)

# Presses a key at the very instant that some text appears, as an unlucky dispatcher would.
PRESS_AS_IT_APPEARS = """([key, selector, text]) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(selector)?.textContent.includes(text)) return;
    observer.disconnect();
    document.activeElement.dispatchEvent(pressed);
  });
  const pressed = new KeyboardEvent("keydown", { key, altKey: true, bubbles: true });
  pressed.timeStamp; // the test's clock stamps an event when it is first asked
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
}"""

COUNT_REQUESTS = """() => {
  const send = window.fetch;
  window.entered = 0;
  window.fetch = (url, ...rest) => {
    if (String(url).endsWith("entry")) window.entered += 1;
    return send(url, ...rest);
  };
}"""


def test_no_typing_at_any_pace_acts_on_anything(api, visit, service, clock, hear):
    service.submit(CALL)
    clock.skipped.append(150)
    page, chance, typed, posted = connected(visit(api.base_url)), random.Random(15), "", []
    page.on("request", lambda request: request.method == "POST" and posted.append(request.url))

    def type_at_every_pace():
        nonlocal typed
        for pace in PACES_MS:
            page.evaluate("document.querySelector('dialog[open]') || document.activeElement.blur()")
            for key in " ".join(chance.choices(WORDS, k=2)) + " ":
                page.keyboard.type(key)
                page.clock.fast_forward(pace)
                typed += key

    hear("Medic 4 on scene")
    look(page, SUGGESTION, "Medic 4")
    hear("Engine 13 responding", doubt="noise", runner_up="Engine 30")
    type_at_every_pace()
    hear("Mayday mayday mayday, Engine 13, firefighter down")
    look(page, "#emergency", "Engine 13")
    type_at_every_pace()
    for key in ("Enter", "Tab", "Enter", "Tab", "Tab", "Enter", "Escape", "Escape"):
        page.keyboard.press(key)

    expect(page.get_by_role("alertdialog")).to_be_visible()
    expect(page.locator("#line")).to_have_value(typed)
    assert {url.rpartition("/")[2] for url in posted} <= {"preview"}
    assert (len(service.view().suggestions), len(service.view().emergencies)) == (2, 1)


def test_a_new_arrival_never_slips_under_a_key(api, visit, service, hear):
    service.submit(CALL)
    page = connected(visit(api.base_url))

    def refused(key, selector, text, cause):
        page.clock.fast_forward(SETTLE_MS)
        page.locator("#notice").evaluate("notice => notice.replaceChildren()")
        page.evaluate(PRESS_AS_IT_APPEARS, [key, selector, text])
        cause()
        expect(page.locator("#notice")).to_contain_text("just changed")

    refused("c", SUGGESTION, "Medic 4", lambda: hear("Medic 4 responding", doubt="noise"))
    hear("Engine 30 out of service")
    refused(
        "c", SUGGESTION, "Engine 30", lambda: service.submit(Report(type="responding", unit="M4"))
    )

    # A more urgent one goes to the top, but the key stays with the one that was being read.
    hear("Engine 13 responding", doubt="noise")
    press(page, "r", "#suggestions li >> nth=0", "Engine 13")
    look(page, SUGGESTION, "Engine 13")
    page.locator("body").dispatch_event("keydown", {"key": "c", "altKey": True, "repeat": True})
    assert [suggestion.unit for suggestion in service.view().suggestions] == ["Engine 13"]
    assert desk_actions(service) == ["reject"]


def test_a_mayday_holds_every_console_until_one_acknowledges(api, visit, service, hear):
    service.submit(CALL)
    first, second = connected(visit(api.base_url)), connected(visit(api.base_url))
    first.evaluate(LISTEN)
    first.keyboard.type("E14 medic")
    first.evaluate(PRESS_AS_IT_APPEARS, ["a", "#emergency[open]", "Engine 13"])
    hear("Mayday mayday mayday, Engine 13, firefighter down")
    for page in (first, second):
        for fact in ("Mayday", "Engine 13", "40 Pine Road", "firefighter down"):
            expect(page.get_by_role("alertdialog")).to_contain_text(fact)
    played(first, "OscillatorNode")
    press(first, "p", "#emergency", "Play")
    played(first, "AudioBufferSourceNode")
    assert service.view().emergencies

    press(second, "a", "#emergency", "Engine 13")
    expect(first.get_by_role("alertdialog")).to_be_hidden()
    first.keyboard.type("al")
    expect(first.locator("#line")).to_have_value("E14 medical")


def test_a_key_that_is_offered_works_and_any_other_says_why_not(api, visit, service, clock, hear):
    service.submit(replace(CALL, units=("E13",)))
    page = connected(visit(api.base_url))
    notice, line = page.locator("#notice"), page.locator("#line")
    for letter, why in (("c", "Nothing is waiting"), ("a", "No alarm"), ("u", "nothing to undo")):
        page.keyboard.press(f"Alt+{letter}")
        expect(notice).to_contain_text(why)
    back = {"key": "ArrowLeft", "altKey": True, "bubbles": True, "cancelable": True}
    assert not page.evaluate(
        "key => document.body.dispatchEvent(new KeyboardEvent('keydown', key))", back
    )
    clock.skipped.append(120)
    press(page, "n", PROMPT, "confirm response")
    expect(notice).to_contain_text("takes Alt+D done or Alt+S snooze")

    page.keyboard.type("note #7 ask for")
    page.locator("#roster li", has_text="Engine 30").click()
    expect(line).to_have_value("note #7 ask for Engine 30 ")
    hear("Responding")
    press(page, "c", SUGGESTION, "Responding?")
    expect(page.locator(SUGGESTION)).not_to_contain_text("Confirm")
    expect(notice).to_contain_text("No unit was named")
    page.keyboard.press("Alt+e")
    page.keyboard.type("E13\n")
    expect(unit(page, "Engine 13")).to_contain_text("Responding")
    expect(line).to_have_value("note #7 ask for Engine 30 ")


def test_the_line_completes_questions_a_slip_and_asks_before_harm(api, visit, service):
    service.submit(CALL)
    service.submit(Report(type="transporting", unit="M4", source="desk"))
    page = connected(visit(api.base_url))
    line, preview = page.locator("#line"), page.locator("#preview")
    page.keyboard.type("M4 arived at Mercy\n")
    expect(preview).to_contain_text("did you mean 'at hospital'")
    expect(line).to_have_value("M4 arived at Mercy")
    page.keyboard.press("Tab")
    enter(page, "", "Medic 4: at hospital, Mercy")

    for begun, whole in (("e13", "Engine 13 "), ("", "Engine 13 responding ")):
        page.keyboard.type(begun)
        page.keyboard.press("Tab")
        expect(line).to_have_value(whole)
    enter(page, "", "Engine 13: responding")

    page.keyboard.type("E13 gas leak at 7 Elm Street\n")
    expect(page.locator("#go")).to_be_visible()
    expect(preview).to_contain_text("Takes Engine 13 off #7 (40 Pine Road)")
    line.dispatch_event("keydown", {"key": "Enter", "repeat": True})
    assert [incident.id for incident in service.view().incidents] == ["7"]
    page.keyboard.press("Escape")
    enter(page, "#7 medical 44 Pine Road", "44 Pine Road", caution="Changes the address")
    expect(page.locator(".incident h3")).to_have_text("44 Pine Road")


def test_a_double_enter_is_one_enter(api, visit, service):
    service.submit(CALL)
    page = connected(visit(api.base_url))
    page.evaluate("() => { performance.now = () => window.frozen ?? 0; }")
    page.keyboard.type("cancel E13\n")
    expect(page.locator("#go")).to_be_visible()
    page.evaluate(COUNT_REQUESTS)
    page.keyboard.press("Enter")
    assert page.evaluate("window.entered") == 0
    page.evaluate("window.frozen = 1000")
    page.keyboard.press("Enter")
    expect(page.locator("#line")).to_have_value("")
    assert page.evaluate("window.entered") == 1


def test_a_typed_action_is_about_the_card_that_has_the_keys(api, visit, service, clock):
    service.submit(CALL)
    clock.skipped.append(120)
    page = connected(visit(api.base_url))
    look(page, PROMPT, "Engine 13")
    enter(page, "done", "Done: Engine 13, confirm response, #7 (40 Pine Road)")
    assert [prompt.unit for prompt in service.view().prompts] == ["Medic 4"]


def test_undo_takes_back_this_desks_last_action_and_all_of_it(api, visit, service, hear):
    service.submit(CALL)
    page, other = connected(visit(api.base_url)), connected(visit(api.base_url))
    enter(page, "E13 M4 on scene", "Engine 13: on scene; Medic 4: on scene")
    hear("Engine 30 out of service")
    press(page, "r", SUGGESTION, "Engine 30")
    enter(other, "E14 in quarters", "in quarters")
    page.reload()

    press(connected(page), "u", "#undo", "Rejected: Engine 30")
    expect(page.locator(SUGGESTION)).to_contain_text("Engine 30")
    press(page, "u", "#undo", "Medic 4: on scene")
    expect(page.locator("#undo")).to_be_hidden()
    statuses = {each.callsign: each.status for each in service.view().units}
    assert [statuses[each] for each in ("Engine 13", "Medic 4", "Engine 14")] == [
        *("dispatched", "dispatched", "in_quarters")
    ]

    hear("Medic 4 responding")
    click(page, page.get_by_role("button", name="Undo: Medic 4 responding"))
    expect(unit(page, "Medic 4")).to_contain_text("Check-back in")


def test_cad_takes_a_typed_call_over(api, visit, service):
    page = connected(visit(api.base_url))
    enter(page, "E13 M4 medical 40 Pine Road", "Dispatch")
    click(page, unit(page, "Engine 13").get_by_role("button"))
    expect(unit(page, "Engine 13")).to_contain_text("Responding")
    service.submit(CALL)
    expect(page.locator(".incident .where")).to_have_text(["#7"])
    expect(unit(page, "Engine 13")).to_contain_text("Responding")
    press(page, "u", "#undo", "responding")
    press(page, "u", "#undo", "Dispatch")
    expect(page.locator("#notice")).to_contain_text("CAD has sent it too")
    expect(page.locator(".unit")).to_have_count(2)


def test_one_transmission_is_one_card_and_a_free_unit_is_asked_where(api, visit, service, hear):
    service.submit(CALL)
    page = connected(visit(api.base_url))
    hear("Engine 13 responding", doubt="13 and 30 sound alike", runner_up="Engine 30")
    press(page, "o", SUGGESTION, "It was Engine 30")
    expect(page.locator("#notice")).to_contain_text("Which is it going to?")
    enter(page, "", "Engine 30 responding, #7")
    expect(unit(page, "Engine 30")).to_contain_text("Responding")

    hear("Engine 13 and Medic 4 on scene")
    expect(page.locator("#suggestions li .wording")).to_have_count(2)
    press(page, "c", SUGGESTION, "Confirm all")
    expect(page.locator(".unit .state", has_text="On scene")).to_have_count(2)
    press(page, "u", "#undo", "Confirmed")
    expect(page.locator("#suggestions li .wording")).to_have_count(2)

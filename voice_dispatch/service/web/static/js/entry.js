// The one-line entry. The server reads the line; the console shows what it would do, and asks for
// a second Enter before it does harm.

import { post } from "./api.js";
import { lastChange, record } from "./desk.js";
import { $, fill, h, icon, setText } from "./dom.js";
import { warn } from "./notice.js";
import { openStory } from "./story.js";
import { sentence } from "./words.js";

const PAUSE_MS = 120; // a typist's gap between words
const DOUBLE_MS = 400; // an Enter this soon after another is a slip, and answers no question
const MUST_BE_SEEN = 409;

const form = $("#entry");
const line = $("#line");
const offers = $("#completions");
let highlighted = () => ({});
let shown = null; // the preview on the screen, with the `line` that it is of
let agreed = null; // its token, once the next Enter may go ahead with it
let chosen = 0; // of the completions
let parked = ""; // a half-typed line that gave way to a card's, and comes back after it
let typing = null;
let sending = false;
let enteredAt = -Infinity;

/** `cards()` gives the ids of the cards that have the keys. */
export function followCards(cards) {
  highlighted = () => ({ ...cards(), change: lastChange() });
}

/** Start a line for the dispatcher, with `selected` ready to be typed over. */
export function compose(before, selected = "", after = "") {
  if (!line.offsetParent) return warn("This console is read-only.");
  parked ||= line.value;
  write(before + selected + after);
  line.setSelectionRange(before.length, before.length + selected.length);
}

/** Add a unit to the line, where the caret is. */
export function insert(name) {
  const end = line.selectionEnd;
  const gap = /\S$/.test(line.value.slice(0, end)) ? " " : "";
  line.setRangeText(`${gap}${name} `, end, end, "end");
  line.focus();
  changed();
}

/** Enter a line for a button. If it needs a second look, it waits on the entry line for Enter. */
export async function enterFor(text) {
  try {
    const { lines, text: done } = await post("entry", { text, seen: "" });
    record(lines, done);
  } catch (error) {
    if (error.status !== MUST_BE_SEEN) return warn(error.message);
    compose(text);
    await foresee({ entered: true });
  }
}

export function dropLine() {
  if (!line.value) return false;
  leave();
  return true;
}

/** The board has changed, and so may what the line would do. */
export function reconsider() {
  if (!line.value.trim() || typing || sending) return;
  typing = setTimeout(() => foresee({ unasked: true }), PAUSE_MS);
}

function write(text) {
  line.value = text;
  line.focus();
  changed();
}

function leave() {
  const next = parked;
  parked = "";
  write(next);
}

function changed() {
  clearTimeout(typing);
  typing = agreed = null;
  chosen = 0;
  if (line.value.trim()) typing = setTimeout(foresee, PAUSE_MS);
  else shown = null;
  if (shown) shown.entered = false;
  draw();
}

async function foresee({ entered = false, unasked = false } = {}) {
  clearTimeout(typing);
  typing = null;
  const text = line.value;
  if (!text.trim()) return;
  const preview = await post("entry/preview", { text, highlighted: highlighted() }).catch(
    (error) => ({ text: error.message, cautions: [], completions: [] }),
  );
  if (line.value !== text) return;
  const same = shown?.line === text && shown.token === preview.token;
  if (entered) agreed = preview.token;
  else if (!same) agreed = unasked || preview.cautions.length ? null : preview.token;
  shown = { ...preview, line: text, entered: entered || (same && shown.entered) };
  draw();
}

function draw() {
  const { understood, text, cautions = [], completions = [], entered, opens } = shown ?? {};
  const asking = Boolean(entered && understood && agreed);
  const unfinished = !entered && completions.length > 0;
  const tone = understood || opens ? "good" : unfinished ? "idle" : "wait";
  const shape = { good: "check", idle: "moving", wait: "alert" }[tone];
  form.classList.toggle("asking", asking);
  form.classList.toggle("in-use", line.value !== "");
  fill(
    $("#preview"),
    text && h("span", { "data-tone": tone }, icon(shape), sentence(text)),
    cautions.length > 0 && h("strong.caution", icon("alert"), `${cautions.join(". ")}.`),
  );
  setText($("#go span"), asking ? "again to do it" : "");
  $("#go").hidden = !asking;

  const offered = asking
    ? []
    : completions.filter((each) => each.line.trim() !== line.value.trim());
  const option = (each, index) =>
    h(
      "li",
      { id: `offer-${index}`, role: "option", "aria-selected": String(index === chosen) },
      index === chosen && h("kbd", "Tab"),
      each.label,
      each.note && h("small", each.note),
    );
  fill(offers, offered.map(option));
  offers.lines = offered.map((each) => each.line);
  offers.hidden = !offered.length;
  offers.children[chosen]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  line.setAttribute("aria-expanded", offered.length > 0);
  if (offered[chosen]) line.setAttribute("aria-activedescendant", `offer-${chosen}`);
  else line.removeAttribute("aria-activedescendant");
}

async function complete() {
  const text = line.value;
  if (shown?.line !== text) await foresee();
  if (line.value === text && offers.lines[chosen]) write(offers.lines[chosen]);
}

line.addEventListener("input", changed);

line.addEventListener("keydown", (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (event.key === "Tab" && !event.shiftKey && line.value) {
    event.preventDefault();
    complete();
  } else if (step && !offers.hidden) {
    event.preventDefault();
    chosen = (chosen + step + offers.lines.length) % offers.lines.length;
    draw();
  }
});

offers.addEventListener("click", ({ target }) => {
  const index = [...offers.children].indexOf(target.closest("li"));
  if (index >= 0) write(offers.lines[index]);
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const text = line.value;
  if (!text.trim()) return leave();
  const doubled = performance.now() - enteredAt < DOUBLE_MS;
  enteredAt = performance.now();
  if (sending || (doubled && form.classList.contains("asking"))) return;
  clearTimeout(typing);
  typing = null;
  sending = true;
  try {
    const done = await post("entry", { text, seen: agreed ?? "", highlighted: highlighted() });
    record(done.lines, done.text);
    // A quick typist is into the next line by now; what they have typed stays.
    if (line.value === text) leave();
    else if (line.value.startsWith(text)) write(line.value.slice(text.length));
  } catch (error) {
    await refused(text, error);
  } finally {
    sending = false;
  }
});

async function refused(text, error) {
  await foresee({ entered: line.value === text });
  if (shown?.line !== text) return warn(`“${text}” was not done: ${error.message}`);
  if (shown.opens) {
    openStory(shown.opens);
    leave();
  } else if (shown.understood && error.status !== MUST_BE_SEEN) {
    shown = { ...shown, understood: false, text: error.message };
    draw();
  }
}

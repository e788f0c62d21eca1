// What the pages gain from a script: live effects, sliders and chart read-outs. All work without it.
"use strict";

const year = document.getElementById("year");
const PAUSE = 250; // milliseconds after a keystroke

// Live effects. The form is posted as it stands, and the parts marked data-live are drawn again.

let posting = Promise.resolve();
let timer;

function refresh(button) {
  clearTimeout(timer);
  const spell = server.spell();
  posting = posting.then(() => (button ? tap(button, spell) : post())).catch(console.error);
}

// Taps must not pile up unseen while the server is lost. Only one that is on its way counts, and its button shows it.
async function tap(button, spell) {
  button.classList.toggle("pending", !spell.lost);
  await post(!spell.lost && [button.name, button.value]);
  button.classList.remove("pending");
  if (spell.lost) server.cancel(); // what came of it must be seen before the page is left
}

async function post(pressed) {
  const sent = new URLSearchParams(new FormData(year));
  if (pressed) sent.set(...pressed);
  const page = await server.page(year.getAttribute("action"), sent);
  const fresh = page.getElementById("year");
  if (!fresh || ["stamp", "step"].some((name) => fresh.elements[name].value !== sent.get(name))) {
    return server.submit(year, { name: "go", value: "" }); // the game has moved on, and the answer says so
  }
  year.elements.after.value = fresh.elements.after.value;
  if (page.querySelector("#notices p")) server.cancel(); // a refusal must be read before the page is left
  // What is above the chosen field may change its height, but the field must stay under the thumb.
  const chosen = document.getElementById(sent.get("chosen"));
  const top = chosen?.getBoundingClientRect().top;
  for (const part of document.querySelectorAll("[data-live]")) redraw(part, page.getElementById(part.id));
  for (const theirs of page.querySelectorAll("[name^='was.']")) follow(theirs, sent, page, pressed);
  if (chosen) scrollBy(0, chosen.getBoundingClientRect().top - top);
  keepUnsent();
}

function redraw(part, fresh) {
  if (!fresh || part.innerHTML === fresh.innerHTML) return;
  const focused = part.contains(document.activeElement) && document.activeElement.value;
  part.className = fresh.className;
  part.replaceChildren(...fresh.childNodes);
  if (!focused) return;
  const buttons = [...part.querySelectorAll("button")];
  (buttons.find((each) => each.value === focused && !each.disabled) ?? part.closest(".field")?.querySelector(".button"))?.focus();
}

// A field takes the server's value, unless the player is still at work on it.
function follow(theirs, sent, page, pressed) {
  const key = theirs.name.slice("was.".length);
  const [field, was] = [year.elements[key], year.elements[theirs.name]];
  const busy = field.value !== (sent.get(key) ?? "") || (!pressed && document.activeElement === field);
  if (busy || field instanceof RadioNodeList) was.value = sent.get(key) ?? "";
  else was.value = field.value = theirs.value;
  was.disabled = theirs.disabled;
  const invalid = page.getElementById(`${key}.text`)?.getAttribute("aria-invalid");
  if (invalid) field.setAttribute("aria-invalid", invalid);
  const [slider, moved] = [document, page].map((each) => each.getElementById(`${key}.slider`));
  if (!slider || !moved || slider.matches(":active")) return;
  const value = Number(moved.getAttribute("value"));
  slider.max = Math.max(slider.max, value);
  slider.value = value;
  slider.toggleAttribute("data-unset", moved.hasAttribute("data-unset"));
}

function choose(field) {
  if (!field || year.elements.chosen.value === field.id) return false;
  year.elements.chosen.value = field.id;
  return true;
}

for (const area of document.querySelectorAll("[data-decides]")) {
  for (const slider of area.querySelectorAll("[type=range]")) slider.hidden = false;
  area.addEventListener("input", ({ target }) => {
    const field = target.closest(".field");
    choose(field);
    if (target.type === "range") {
      const { lang } = document.documentElement;
      const text = target.valueAsNumber.toLocaleString(lang, { useGrouping: false, maximumFractionDigits: 6 });
      year.elements[field.id].value = text.replace(/^[1-9]\d{0,2}\D\d{3}$/, "$&0"); // 1.250 could be thousands
    }
    keepUnsent();
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  });
  area.addEventListener("focusin", ({ target }) => {
    if (target.matches("input, select") && choose(target.closest(".field"))) refresh();
  });
  // A field's help must not open behind the bar of buttons.
  area.addEventListener("toggle", ({ target }) => {
    if (target.open && target.closest(".field")) target.scrollIntoView({ block: "nearest" });
  }, true);
}

year?.addEventListener("submit", (event) => {
  const button = server.submitter(event); // first, so that the form still works if that script never came
  event.preventDefault();
  if (button.name !== "go") {
    choose(button.closest(".field"));
    return refresh(button);
  }
  if (button.value === "end") history.scrollRestoration = "manual"; // Back must show the heading of the new year
  // What was typed goes first, so it is safe even if the next page never comes.
  clearTimeout(timer);
  posting = posting.then(() => (unsent().length ? post() : server.check())).catch(console.error);
  server.submit(year, button, posting);
});

// What the server has not yet taken outlasts the page, which a phone may reload at any time.

const unsent = () =>
  [...year.elements]
    .filter(({ name }) => name.startsWith("was."))
    .map((was) => [was.name.slice("was.".length), was.value])
    .filter(([key, was]) => year.elements[key].value !== was)
    .map(([key]) => [key, year.elements[key].value]);

// A browser may refuse its storage.
function withStorage(use) {
  try {
    return use(`unsent.${year.elements.stamp.value}`);
  } catch {}
}

let outdated = false;
const keepUnsent = () =>
  outdated || withStorage((place) => sessionStorage.setItem(place, JSON.stringify([year.elements.step.value, unsent()])));

// A page that Back brings out of memory is out of date, and WebKit also empties its fields.
addEventListener("pageshow", ({ persisted }) => {
  if (!year) return;
  if (persisted) {
    outdated = document.querySelector("main").inert = true;
    posting = server.check().then(() => new Promise(() => location.reload())); // it posts nothing more
    return;
  }
  const [step, kept] = withStorage((place) => JSON.parse(sessionStorage.getItem(place))) ?? [];
  if (!kept?.length) return;
  const there = new URL(`year?stamp=${year.elements.stamp.value}&step=${step}`, location.href).href;
  if (step !== year.elements.step.value && location.href !== there) return location.replace(there); // as after signing in again
  withStorage((place) => sessionStorage.removeItem(place));
  for (const [key, text] of kept) if (year.elements[key]) year.elements[key].value = text;
  refresh();
});

// A form of choices is drawn again at each change, since one choice may bring others.

const choices = document.querySelector("form[data-choices]");
let latestChoice = 0;
choices?.querySelector("[data-update]")?.setAttribute("hidden", "");
choices?.addEventListener("change", async ({ target }) => {
  if (!target.matches("select")) return;
  const body = new URLSearchParams(new FormData(choices));
  const asked = ++latestChoice;
  const page = await server.page(choices.getAttribute("action"), body);
  if (asked !== latestChoice) return;
  const focused = document.activeElement.id;
  const typed = [...choices.querySelectorAll("input[id]")].filter(({ name, value }) => value !== body.get(name));
  for (const { id, value } of typed) page.getElementById(id)?.setAttribute("value", value); // while it was on its way
  for (const part of choices.querySelectorAll("[data-live]")) redraw(part, page.getElementById(part.id));
  document.getElementById(focused)?.focus();
});

// Chart read-outs, from the table behind each chart.

document.addEventListener("pointermove", readOut);
document.addEventListener("pointerdown", readOut);

function readOut({ target, clientX }) {
  document.querySelector(".readout")?.remove();
  const plot = target.closest?.(".plot[data-low]");
  const table = plot?.closest("figure").querySelector("table");
  if (!table) return;
  const box = plot.firstElementChild.getBoundingClientRect();
  const share = (clientX - box.left) / box.width;
  const x = Number(plot.dataset.low) + share * (plot.dataset.high - plot.dataset.low);
  // The end of the last year has a word for its name, and lies one step after the row below it.
  const place = (row) => (isNaN(row.cells[0].textContent) ? place(row.nextElementSibling) + 1 : Number(row.cells[0].textContent));
  const away = (row) => Math.abs(place(row) - x);
  const row = [...table.tBodies[0].rows].reduce((best, each) => (away(each) < away(best) ? each : best));
  const readout = document.createElement("p");
  readout.className = "readout";
  readout.style[share > 0.5 ? "left" : "right"] = 0;
  readout.textContent = [...row.cells]
    .map((cell, index) => [table.tHead.rows[0].cells[index].textContent, cell.textContent])
    .filter(([, value]) => value !== "-")
    .map((pair) => pair.join(": "))
    .join("\n");
  plot.append(readout);
}

document.querySelector("[data-announce]")?.focus({ preventScroll: true });

// Every page's way to the server. It says when the server does not answer, and waits for it.
"use strict";

const server = (() => {
  // In milliseconds. The first two add up to the time within which a lost server is noticed.
  const QUIET = 2000; // without a word from the server, before it is asked for one
  const PATIENCE = 2500; // without an answer, before the page says so
  const BETWEEN_TRIES = 500;
  const LONGEST_CHECK = 5000;
  const LONGEST_PAGE = 15000;

  const box = document.getElementById("connection");
  const [late, attempts] = [new Set(), new Set()];
  let spell = { lost: false }; // each return of the server begins a new one

  function showLost(lost) {
    if (lost) spell.lost = true;
    else spell = { lost };
    box.firstElementChild.hidden = !lost;
    document.body.classList.toggle("lost", lost);
  }

  // Asks until `read` makes something of an answer. The server acts once on a form that it gets twice.
  async function ask(address, options, longest, read) {
    const request = setTimeout(() => {
      late.add(request);
      showLost(true);
    }, PATIENCE);
    let result;
    while (!result) {
      const attempt = new AbortController();
      const limit = setTimeout(() => attempt.abort(), longest);
      attempts.add(attempt);
      result = await fetch(address, { ...options, signal: attempt.signal }).then(read).catch(() => null);
      attempts.delete(attempt);
      clearTimeout(limit);
      if (!result) await new Promise((resume) => setTimeout(resume, BETWEEN_TRIES));
    }
    clearTimeout(request);
    heard();
    if (!late.delete(request)) return result;
    for (const attempt of attempts) attempt.abort(); // their connections may be dead
    if (!late.size) {
      showLost(false);
      document.dispatchEvent(new Event("reconnected"));
    }
    return result;
  }

  // A proxy's error, or the sign-in page of a wifi network, is no answer. The server's own bare refusal is one.
  const page = (address, body) =>
    ask(address, body && { method: "POST", body }, LONGEST_PAGE, async (answer) => {
      const parsed = new DOMParser().parseFromString(await answer.text(), "text/html");
      return (parsed.getElementById(box.id) || [403, 500].includes(answer.status)) && parsed;
    });

  // Without `keepalive`, WebKit refuses a request while the next page is on its way.
  let checking, timer;
  const check = () =>
    (checking ??= ask(box.dataset.address, { keepalive: true }, LONGEST_CHECK, ({ status }) => status === 204)
      .then(() => (checking = null)));

  const watch = () => document.hidden || check();
  function heard() {
    clearTimeout(timer);
    timer = setTimeout(watch, QUIET);
  }
  document.addEventListener("visibilitychange", watch);
  heard();

  // A press waits for the server, or the browser's own error page would take the place of this one.

  let held, sent, clicked;

  async function hold(press, ready) {
    if (sent && performance.now() - sent.at < PATIENCE) return; // a double tap
    [held, sent] = [press, null];
    await ready;
    if (held === press) make(press);
  }

  function make(press) {
    [held, sent] = [null, { press, at: performance.now() }];
    press();
  }

  const cancel = () => (held = sent = null);

  // The button may have been drawn again meanwhile, so a field stands in for it.
  function submit(form, button, ready = check()) {
    hold(() => {
      const usual = form.getAttribute("action");
      const field = Object.assign(document.createElement("input"), { type: "hidden", name: button?.name ?? "", value: button?.value ?? "" });
      form.setAttribute("action", button?.getAttribute?.("formaction") ?? usual);
      form.append(field);
      HTMLFormElement.prototype.submit.call(form);
      field.remove();
      form.setAttribute("action", usual);
      if (form.querySelector("[type=file]")) sent.press = null; // it may itself be what delays the checks
    }, ready);
  }

  // Safari before 15.4 does not say which button was pressed.
  const submitter = (event) => event.submitter ?? (clicked?.form === event.target ? clicked : null);

  document.addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.getAttribute("target")) return;
    event.preventDefault();
    submit(event.target, submitter(event));
  });
  document.addEventListener("click", (event) => {
    clicked = event.target.closest("button");
    const link = event.target.closest("a[href]");
    if (!link) return;
    cancel();
    if (!late.size || link.target || link.getAttribute("href").startsWith("#")) return;
    event.preventDefault();
    hold(() => location.assign(link.href), check());
  }, true);
  document.addEventListener("reconnected", () => sent?.press && make(sent.press));
  document.addEventListener("input", cancel); // they have gone back to typing
  addEventListener("pagehide", cancel);

  return { page, check, heard, submit, submitter, cancel, spell: () => spell };
})();

// Keeps the parts marked data-refresh up to date. Without it, each page has a link that does.
"use strict";

{
  const [LEAST_WAIT, LONGEST_WAIT] = [4000, 60000]; // milliseconds
  const choice = document.getElementById("refreshing");
  const lost = document.getElementById("unreachable");
  choice.closest("label").hidden = false;

  const redraw = (part, fresh) => {
    if (!fresh || part.innerHTML === fresh.innerHTML || part.querySelector("details[open]")) return;
    const focused = part.contains(document.activeElement) && document.activeElement;
    const same = (each) => ["href", "name", "aria-label"].every((key) => each.getAttribute(key) === focused.getAttribute(key));
    part.replaceChildren(...fresh.childNodes);
    if (focused) [...part.querySelectorAll(focused.tagName)].find(same)?.focus({ preventScroll: true });
  };

  const refresh = async () => {
    const began = performance.now();
    if (choice.checked && !document.hidden) {
      const attempt = new AbortController();
      const limit = setTimeout(() => attempt.abort(), LONGEST_WAIT);
      try {
        const answer = await fetch(choice.dataset.address, { signal: attempt.signal });
        const page = new DOMParser().parseFromString(await answer.text(), "text/html");
        lost.hidden = page.getElementById("refreshing") !== null;
        for (const part of document.querySelectorAll("[data-refresh]")) redraw(part, page.getElementById(part.id));
      } catch {
        lost.hidden = false;
      }
      clearTimeout(limit);
    }
    // However large the class, watching it takes about a tenth of the server's time at most.
    setTimeout(refresh, Math.min(Math.max(LEAST_WAIT, 10 * (performance.now() - began)), LONGEST_WAIT));
  };
  setTimeout(refresh, LEAST_WAIT);
}

// The instructor's announcements, as they are made. Only their own box changes, so no typing is lost.
"use strict";

{
  const box = document.getElementById("class-news");
  const IN_VIEW = 15000; // milliseconds for which new words stay at the top of the screen
  let stream, timer;

  const drawn = ({ kind, text, link }) => {
    const note = Object.assign(document.createElement("p"), { className: `note ${kind}` });
    note.append(Object.assign(document.createElement("span"), { textContent: text }));
    link &&= box.dataset.link ?? link;
    if (link) note.append(" ", Object.assign(document.createElement("a"), { href: "./", textContent: link }));
    return note;
  };

  // A note that is already there is left alone, or a screen reader would say it again.
  const show = (notes) => {
    const words = (note) => note.firstChild.textContent;
    for (const old of [...box.children]) if (!notes.some(({ text }) => text === words(old))) old.remove();
    notes.forEach((note, place) => {
      if ([...box.children].some((old) => words(old) === note.text)) return;
      box.insertBefore(drawn(note), box.children[place] ?? null);
      box.classList.add("fresh");
      clearTimeout(timer);
      timer = setTimeout(() => box.classList.remove("fresh"), IN_VIEW);
    });
  };

  // A browser has six connections to a server for all its tabs, so a hidden one gives its own up.
  const listen = () => {
    stream?.close();
    if (document.hidden) return;
    const opened = (stream = new EventSource("news"));
    opened.onmessage = ({ data }) => show(JSON.parse(data));
    opened.addEventListener("beat", server.heard);
    opened.addEventListener("sea", ({ data }) => document.dispatchEvent(new CustomEvent("sea", { detail: JSON.parse(data) })));
    // A proxy answers with an error while the server restarts, and the browser then gives up.
    opened.onerror = () => opened.readyState === EventSource.CLOSED && setTimeout(listen, IN_VIEW);
  };

  for (const kind of ["visibilitychange", "reconnected"]) document.addEventListener(kind, listen);
  addEventListener("pageshow", listen);
  addEventListener("pagehide", () => stream?.close());
  for (const kind of ["focusin", "click"]) document.addEventListener(kind, () => box.classList.remove("fresh"));
}

// A new class's choices follow the edition and the fishery as they change. A button does it without this.

const choices = document.getElementById("choices");
let latest = 0;

if (choices) {
  document.getElementById("update").hidden = true;
  choices.addEventListener("change", async ({ target }) => {
    if (!target.matches("select")) return;
    const sent = new URLSearchParams(new FormData(target.form));
    sent.set("update", "");
    const asked = ++latest;
    const fresh = (await server.page(target.form.getAttribute("action"), sent)).getElementById("choices");
    if (!fresh || asked !== latest) return;
    for (const typed of choices.querySelectorAll("input[id]")) {
      // What was typed while the answer was on its way stays.
      if (typed.value !== sent.get(typed.name)) fresh.querySelector(`#${typed.id}`)?.setAttribute("value", typed.value);
    }
    const focused = choices.contains(document.activeElement) && document.activeElement.id;
    choices.replaceChildren(...fresh.childNodes);
    const again = focused && document.getElementById(focused);
    if (!again) return;
    again.focus();
    again.setSelectionRange?.(again.value.length, again.value.length);
  });
}

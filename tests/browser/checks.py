"""What every page must pass."""

STILL = {"reduced_motion": "reduce"}  # the harbour's waves are slow to draw in software
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, **STILL}
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
_MEASURE = """() => {
  const shown = (each) => each.checkVisibility() && !each.closest(".unseen, .skip");
  const all = (selector) => [...document.querySelectorAll(selector)].filter(shown);
  const name = (each) => each.outerHTML.slice(0, 80);
  const small = all("button, summary, select, input, nav a").filter((each) => {
    const box = (each.closest("label") ?? each).getBoundingClientRect();
    return Math.min(box.width, box.height) < 43.5;
  });
  const fine = all("p, li, td, th, label, button, a, svg text:not(.marker)").filter(
    (each) => parseFloat(getComputedStyle(each).fontSize) < 16);
  const spilt = all("button, .button, nav a").filter(
    (each) => each.scrollWidth > each.clientWidth + 1);
  const split = all("th").filter((each) => [...each.childNodes].some((text) =>
    text.nodeType === Node.TEXT_NODE && [...text.data.matchAll(/\\p{L}+/gu)].some((word) => {
      const range = new Range();
      range.setStart(text, word.index);
      range.setEnd(text, word.index + word[0].length);
      return range.getClientRects().length > 1;
    })));
  const wide = document.documentElement.scrollWidth > document.documentElement.clientWidth;
  return [...spilt.map((each) => `overflows ${name(each)}`),
          ...split.map((each) => `splits a word ${name(each)}`),
          ...small.map((each) => `small target ${name(each)}`),
          ...fine.map((each) => `small text ${name(each)}`), ...(wide ? ["scrolls sideways"] : [])];
}"""
_AUDIT = """async (runOnly) => {
  if (!window.axe) loadAxe();
  // Preloading serves only rules about sound and a locked orientation, and no page has either.
  const brief = { resultTypes: ["violations"], selectors: false, preload: false };
  const { violations } = await axe.run({ runOnly, ...brief });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
}"""


def misfits(page):
    """Small text, small targets, and whatever overflows."""
    return page.evaluate(_MEASURE)


def faults(page, axe):
    """Violations of WCAG 2.2 AA, light and dark, and any `misfits`."""
    found = misfits(page)
    # Axe would take whatever is scrolled under the sticky bar for a small target.
    page.add_style_tag(content=".actions { position: static; }")
    if not page.evaluate("'loadAxe' in window"):  # it is large, so it is sent once for each tab
        loader = f"void (window.loadAxe = () => {{{axe.axe_script}\n}})"
        page.add_init_script(loader)
        page.evaluate(loader)
    # The dark scheme changes nothing but colours.
    dark = {"type": "rule", "values": ["color-contrast", "link-in-text-block"]}
    for scheme, rules in ("dark", dark), ("light", {"type": "tag", "values": WCAG}):
        page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
        found += [f"{scheme} {violation}" for violation in page.evaluate(_AUDIT, rules)]
    return [f"{page.url}: {fault}" for fault in found]

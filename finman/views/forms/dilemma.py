"""The dilemma on the desk, with the likely price of each answer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from finman.documents.charts.chart import Chart, Tone
from finman.game.knowledge import Knowledge
from finman.institution.events.event import Answer, Effects
from finman.play.controller import GameController
from finman.text import money, percent, tr, tr_count
from finman.text.messages import translated
from finman.text.numbers import fixed, percent_change, signed
from finman.text.prose import prose
from finman.views.forms.form import Remark
from finman.views.report_charts import stock_chart

MOODS = "fleets", "conservationists", "minister"
# Whether more of each is good news. More fishing helps the fleets and harms the stock.
SHARES = {
    "price": 1, "cost": -1, "fishing": 0, "power": 0, "recruitment": 1, "stock": 1, "patrols": 1,
    "surveys": 1,
}  # fmt: skip


@dataclass(frozen=True)
class Price:
    """Effects that fall in the same years. `when` ends with a colon, and leads them."""

    when: str
    effects: tuple[Remark, ...]


@dataclass(frozen=True)
class AnswerView:
    """An answer. Its `key` is what to give the draft's `answer`."""

    key: str
    label: str
    default_mark: str  # empty but for the one that is taken if no answer is given
    chosen: bool
    prices: tuple[Price, ...]
    no_price: str  # shown if there are none
    risk: str  # its chance, which leads `risk_prices`; empty if it has no risk
    risk_prices: tuple[Price, ...]


@dataclass(frozen=True)
class DilemmaView:
    """Who speaks, what they say, and what may be answered."""

    title: str
    speaker: str
    text: str
    anyway_label: str
    anyway: tuple[Price, ...]  # whatever the answer
    answers: tuple[AnswerView, ...]
    moods: str  # as they stand, to judge the prices by
    chart: Chart


def dilemma_view(controller: GameController) -> DilemmaView | None:
    """None in a year that has no dilemma."""
    knowledge, given = controller.knowledge, controller.draft.plan.answer
    if (event := knowledge.event) is None or knowledge.affairs is None:
        return None
    moods = (fixed(100 * mood.item()) for mood in knowledge.affairs.bloc_moods)
    return DilemmaView(
        title=translated(event.title),
        speaker=tr("{speaker}:", speaker=translated(event.speaker)),
        text=translated(event.text),
        anyway_label=tr("Whatever you answer."),
        anyway=prices(knowledge, event.effects),
        answers=tuple(_answer(knowledge, each, each.key == given) for each in event.answers),
        moods=tr(
            "Moods, out of 100: fleets {fleets}, conservationists {conservationists}, "
            "minister {minister}.",
            **dict(zip(MOODS, moods, strict=True)),
        ),
        chart=stock_chart(knowledge),
    )


def prices(knowledge: Knowledge, effects: Iterable[Effects]) -> tuple[Price, ...]:
    """Effects in words and real units, gathered by their years, soonest first."""
    by_years: dict[tuple[int, int], list[Remark]] = {}
    for each in effects:
        for remark in _remarks(each):
            by_years.setdefault((each.after, each.years), []).append(remark)
        if each.budget:  # it is felt in the next year's grant
            dollars = money(abs(each.budget) * knowledge.post.first_budget)
            words = prose("budget")["dilemma"]["more_money" if each.budget > 0 else "less_money"]
            remark = words.format(dollars=dollars), _tone(each.budget)
            by_years.setdefault((each.after + 1, each.years), []).append(remark)
        if each.refund:
            remark = prose("budget")["dilemma"]["refund"], Tone.GOOD
            by_years.setdefault((each.after + 1, each.years), []).append(remark)
    return tuple(
        Price(_when(knowledge, *years), tuple(by_years[years])) for years in sorted(by_years)
    )


def _answer(knowledge: Knowledge, answer: Answer, chosen: bool) -> AnswerView:
    risk = answer.risk
    return AnswerView(
        key=answer.key,
        label=translated(answer.label),
        default_mark=tr("(if you give no answer)") if answer.default else "",
        chosen=chosen,
        prices=prices(knowledge, answer.effects),
        no_price=tr("No certain effect.") if risk else tr("Nothing changes."),
        risk=tr("{chance} chance of this too.", chance=percent(risk.chance, _decimals(risk.chance)))
        if risk
        else "",
        risk_prices=prices(knowledge, [risk] if risk else []),
    )


def _remarks(effects: Effects) -> Iterator[Remark]:
    words, amounts = prose("budget")["dilemma"], dict(effects)
    if effects.review:
        yield words["review"], Tone.GOOD
    for name, good in SHARES.items():
        if name == "surveys" and effects.surveys <= -1:
            yield words["no_survey"], Tone.DANGER
        elif share := amounts[name]:
            yield (
                words[name].format(change=percent_change(share, _decimals(share))),
                _tone(good * share),
            )
    for name in MOODS:
        if change := amounts[name]:
            yield words[name].format(change=signed(100 * change, _decimals(change))), _tone(change)


def _decimals(share: float) -> int:
    """As many as a percentage was written with, so that a small price does not look like none."""
    return next((n for n in range(3) if round(100 * share, n) == round(100 * share, 3)), 3)


def _tone(gain: float) -> Tone:
    return Tone.GOOD if gain > 0 else Tone.DANGER if gain < 0 else Tone.PLAIN


def _when(knowledge: Knowledge, after: int, years: int) -> str:
    calendar = knowledge.post.calendar
    if (first := knowledge.year + after) > knowledge.post.term:
        return tr("After your term:")
    if years == 1:
        return (
            tr("Now:")
            if after == 0
            else tr("Next year:")
            if after == 1
            else tr("In year {year}:", year=calendar(first))
        )
    if after == 0:
        return tr_count("For {count} year:", "Each year for {count} years:", years)
    last = calendar(first + years - 1)
    return tr("In each of years {first} to {last}:", first=calendar(first), last=last)

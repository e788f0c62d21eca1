"""What the adviser says."""

from finman.game.knowledge import Knowledge
from finman.institution.politics import System
from finman.teaching.advice import Advice, Point, breaks_treaty
from finman.teaching.situation import Situation
from finman.text import listed, money, percent, tr
from finman.text.messages import translated
from finman.text.numbers import percent_change
from finman.text.prose import prose
from finman.views import moods
from finman.views.forms.dilemma import MOODS
from finman.views.nations import catch_amount
from finman.views.news.modern import with_term_note
from finman.views.wording import measure_value


def advice_text(advice: Advice, knowledge: Knowledge) -> str:
    """What the reports show, what to do, and what else matters, in short paragraphs."""
    return "\n\n".join(advice_paragraphs(advice, knowledge))


def advice_paragraphs(advice: Advice, knowledge: Knowledge) -> list[str]:
    """The stock and the limits come first, then each other point, and any dilemma last."""
    points = [_point(point, knowledge) for point in advice.points]
    last = *_shared_sea(advice, knowledge), *_dilemma(advice, knowledge)
    return [_stock_and_limits(advice, knowledge), *points, *last]


def _stock_and_limits(advice: Advice, knowledge: Knowledge) -> str:
    words, post = prose("advice"), knowledge.post
    limits = [
        tr(
            "{limit} ({measure})",
            limit=measure_value(measure, limit),
            measure=measure.full_label,
        )
        for key, limit in advice.limits.items()
        for measure in [post.declaration.measures[key]]
    ]
    said = [_reading(advice), words["course"][advice.recommendation].format(limits=listed(limits))]
    if advice.confidence and advice.stock_band:
        low, high = map(percent, advice.stock_band)
        said.insert(1, words["confidence"][advice.confidence].format(low=low, high=high))
    elif limits and post.authority < 100:
        said.append(words["course"]["neighbours"])
    if advice.concern:
        commission = advice.concern is Situation.LONG_ODDS and post.system is System.COMMISSION
        concern = words["concern"]["long-odds-commission" if commission else advice.concern]
        needed, odds = money(advice.patrols_needed), percent(advice.chance_of_passing)
        said.append(concern.format(needed=needed, odds=odds))
    return " ".join(said)


def _reading(advice: Advice) -> str:
    words: dict[str, str] = prose("advice")["reading"]
    if advice.stock is None:
        return words["unknown"]
    case = "vague" if advice.vague else "stock" if advice.pressure is None else "both"
    return words[case].format(stock=percent(advice.stock), pressure=percent(advice.pressure or 0))


def _point(point: Point, knowledge: Knowledge) -> str:
    places = {name: percent(share) for name, share in point.shares.items()}
    if trial := point.trial:
        measure = knowledge.post.declaration.measures[trial.key]
        places |= {
            "measure": measure.full_label,
            "value": measure_value(measure, trial.value),
            "stock": percent_change(round(trial.stock, 2) + 0.0),
            "catch": percent_change(round(trial.catch, 2) + 0.0),
        }
    if point.topic in MOODS:
        year, groups = knowledge.year - 1, moods.groups(knowledge)
        bloc = [group for group in groups if group.key == point.topic] or groups[:-2]
        sorest = min(bloc, key=lambda group: moods.mood(knowledge, group, year).level)
        places["wish"] = moods.wish(knowledge, sorest, year)
    words: str = prose("advice")["point"][point.topic]
    deadline = knowledge.post.calendar(point.year or 0)
    said = words.format(dollars=money(point.dollars or 0), year=deadline, **places)
    return with_term_note(said, knowledge.post, point.year)


def _shared_sea(advice: Advice, knowledge: Knowledge) -> list[str]:
    if (sea := knowledge.commission) is None:
        return []
    words = prose("advice")["sea"]
    if sea.allowance is None:
        return [words["shares"]]
    catch, sanction = catch_amount(knowledge, sea.allowance), percent(sea.rules.sanction)
    treaty = [words["treaty"].format(catch=catch, sanction=sanction)]
    if breaks_treaty(knowledge, knowledge.in_force(advice.plan)):
        treaty.append(words["unsure"])
    return [" ".join(treaty), words["shares"]]


def _dilemma(advice: Advice, knowledge: Knowledge) -> list[str]:
    if not (event := knowledge.event):
        return []
    answer = next(each for each in event.answers if each.key == advice.answer)
    words: str = prose("advice")["dilemma"]["risky" if answer.risk else "safe"]
    risk = percent(answer.risk.chance if answer.risk else 0)
    title = translated(event.title).strip('"“”«»')  # the sentence quotes it already
    return [words.format(event=title, answer=translated(answer.label), risk=risk)]

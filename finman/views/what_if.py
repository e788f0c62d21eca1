"""The replays in words."""

from collections.abc import Iterator

import numpy as np

from finman.documents.charts.chart import Tone
from finman.engine.mark import Achievement
from finman.engine.post import Post
from finman.teaching.replays import LEAST_GAIN, Luck, ReplayResults, TurningPoint
from finman.text import percent, quantity, tr
from finman.text.messages import translated
from finman.text.numbers import percent_change
from finman.text.prose import prose
from finman.text.units import DOLLARS
from finman.views.mark_words import mark_text
from finman.views.wording import event_and_answer, measure_list

VISIBLE = 0.03  # a smaller effect is not worth a sentence
UNUSUAL = 0.2  # of other weathers: an outcome nearer the middle than this was not luck


def turning_point(point: TurningPoint, post: Post) -> tuple[str, Tone]:
    """What else could have been done in a year, and each figure that it would have changed."""
    words = prose("findings")["turning"]
    was, instead = _figures(point.actual), _figures(point.instead)
    effects = [
        words["effects"][name].format(instead=percent(instead[name]), was=percent(was[name]))
        for name in was
        if abs(instead[name] - was[name]) >= VISIBLE
        and not (name == "lowest" and was["lowest"] == was["stock"])
    ]
    rounded = {key: float(f"{value:.2g}") for key, value in (point.measures or {}).items()}
    case = "missed" if point.measures is not None else "mistake" if point.gain > 0 else "played"
    choice = measure_list(post.declaration.measures, rounded)
    places = {"year": post.calendar(point.year), "choice": choice}
    if point.answer:
        event, answer = event_and_answer(post.deck, point.answer)
        case = "wrong_answer" if point.gain > 0 else "right_answer"
        places |= {"event": translated(event.title), "choice": translated(answer.label)}
    said = [words[case].format(**places), *effects, *_livelihoods(point)]
    return " ".join(said), Tone.DANGER if point.gain > 0 else Tone.GOOD


def _livelihoods(point: TurningPoint) -> Iterator[str]:
    """Profit, jobs and the mark, where the replays count them."""
    if point.actual.achievement is None or point.instead.achievement is None:
        return
    words = prose("findings")["turning"]["effects"]
    was, instead = Achievement(*point.actual.achievement), Achievement(*point.instead.achievement)
    if abs(instead.profit - was.profit) >= VISIBLE * was.revenue:
        dollars = (quantity(each.profit.item(), DOLLARS) for each in (instead, was))
        yield words["profit"].format(instead=next(dollars), was=next(dollars))
    if was.jobs > 0 and abs(change := (instead.jobs / was.jobs).item() - 1) >= VISIBLE:
        yield words["jobs"].format(change=percent_change(change))
    yield words["mark_up" if point.gain > 0 else "mark_down"].format(
        points=mark_text(100 * abs(point.gain))
    )


def luck_and_skill(luck: Luck, dismissed: bool, last_year: int) -> list[tuple[str, str]]:
    """A paragraph on each, with its heading. The replays stop as `last_year` ends."""
    words, usual = prose("findings")["luck"], float(np.median(luck.others.merit))

    def judged(topic: str, margin: float) -> str:
        case = "worse" if margin < -LEAST_GAIN else "better" if margin > LEAST_GAIN else "same"
        return str(words[topic][case])

    unusual = min(luck.rank, 1 - luck.rank) < UNUSUAL
    yours = [
        words["yours"].format(
            count=len(luck.others.stock), year=last_year, **_outcome(luck.others)
        ),
        judged("weather", unusual * (luck.actual.merit.item() - usual)).format(
            below=percent(luck.rank), above=percent(1 - luck.rank)
        ),
    ]
    if (risk := _figures(luck.actual)["risk"]) >= VISIBLE or dismissed:
        yours.append(words["dismissed" if dismissed else "kept"].format(risk=percent(risk)))
    theirs = words["theirs"].format(year=last_year, **_outcome(luck.stewards))
    topic = "skill" if luck.actual.mark is None else "skill_by_mark"
    skill = judged(topic, float(luck.others.merit.mean() - luck.stewards.merit.mean()))
    return [(tr("Luck"), " ".join(yours)), (tr("Skill"), f"{theirs} {skill}")]


def _outcome(games: ReplayResults) -> dict[str, str]:
    low, high = (percent(end) for end in np.quantile(games.stock, (0.1, 0.9)))
    return {
        "job": percent(games.safety.mean()),
        "stock": low if low == high else tr("{low} to {high}", low=low, high=high),
        "lowest": percent(games.lowest_seen.mean()),
        "catch": percent(games.whole_catch.mean()),
    }


def _figures(game: ReplayResults) -> dict[str, float]:
    figures = {"stock": game.stock, "lowest": game.lowest_seen, "catch": game.whole_catch}
    return {name: value.item() for name, value in (figures | {"risk": 1 - game.safety}).items()}

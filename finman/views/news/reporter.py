"""What the news of both editions has in common: the reports to read, and the wordings."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple
from zlib import crc32

from finman.documents.charts.chart import Tone
from finman.fisheries.fleets import Fleet
from finman.fisheries.measures import Measure, Stricter
from finman.game.knowledge import Knowledge
from finman.game.records import Bulletin, Estimate, Plan
from finman.institution.politics import System
from finman.text import listed, money, percent, tr, tr_count
from finman.text.messages import translated
from finman.text.prose import prose, sentence
from finman.text.units import BOATS
from finman.views.figure_values import figure_value, figure_words, shown_value

NOTABLE = 0.08  # a smaller change is not news
STRIKING = 0.25
STORY_YEARS = 3
FRESH = 0.25  # of a story's change, which must have come in the last two years
MOST_CHANGES_NAMED = 3


class NewsItem(NamedTuple):
    """One piece of news, in whole sentences."""

    text: str
    tone: Tone = Tone.PLAIN


@dataclass(frozen=True)
class Reporter(ABC):
    """Tells one finished year, from what was known as it ended."""

    knowledge: Knowledge
    year: int

    @abstractmethod
    def arrival(self) -> Iterator[NewsItem]:
        """What a new manager hears."""

    @abstractmethod
    def story(self) -> Iterator[NewsItem]:
        """Most pressing first."""

    def _fishing_on_arrival(self, excess: float = STRIKING) -> Iterator[NewsItem]:
        pressure, target = self._figure("pressure"), self._figure("pressure_msy")
        if pressure and target:
            ratio = pressure.value / target.value
            level = "high" if ratio > 1 + excess else "low" if ratio < 1 - STRIKING else "near"
            yield self._item(
                "arrival",
                f"pressure_{level}",
                Tone.DANGER if level == "high" else Tone.PLAIN,
                pressure=figure_value(self.knowledge, "pressure", self.year),
                target=figure_value(self.knowledge, "pressure_msy", self.year),
            )
        if rate := self._figure("profit_rate"):
            case = "profit" if rate.value > NOTABLE else "loss" if rate.value < -NOTABLE else "even"
            said = [self._wording("arrival", case).format(rate=percent(rate.value))]
            if self.knowledge.post.rules.fleets.entry_and_exit:
                said.append(self._wording("prospect", case))
            yield NewsItem(" ".join(said))

    def _vote(self, body: System, standing: Mapping[str, float]) -> NewsItem:
        """How `body` dealt with this year's proposal to change the `standing` measures."""
        post = self.knowledge.post
        words = changes(post.declaration.measures, self._plan.measures, standing)
        if body is System.AUTOCRATIC or (vote := self._bulletin.vote) is None:
            return self._item("vote", System.AUTOCRATIC, changes=words)
        result, tone = ("passed", Tone.GOOD) if vote.passed else ("blocked", Tone.DANGER)
        ayes = vote.ayes or 0
        noes = post.rules.politics.commission_seats - ayes
        return self._item("vote", f"{body}_{result}", tone, changes=words, ayes=ayes, noes=noes)

    def _effort(self, fleet: Fleet, change: float) -> NewsItem:
        """Where limits are in days, effort is in full-time boats, which are not real ones."""
        declaration = self.knowledge.post.declaration
        licensed = {declaration.key(figure, fleet.key) for figure in ("effort", "pressure")}
        counted = any(measure.restrains in licensed for measure in declaration.measures.values())
        topic = "boats" if counted and fleet.unit == BOATS else "effort"
        return self._about([fleet], topic, way(change), change=percent(abs(change)))

    def _new_budget(self, case: str) -> NewsItem:
        granted = money(self._bulletin.next_budget)
        return self._item("budget", case, change=percent(abs(self._budget_change)), budget=granted)

    def _catch(self, least: float = 0) -> Iterator[NewsItem]:
        key = self.knowledge.post.declaration.whole_catch
        catch, change = self._figure(key), self._change(key)
        if catch is None or catch.value == 0:
            yield self._item("catch", "none" if catch else "unknown")
        elif abs(change) > least:
            landed = self._amount(key)
            yield self._item("catch", way(change), change=percent(abs(change)), catch=landed)

    def _local(self) -> Iterator[NewsItem]:
        for story in self.knowledge.stories:
            now, change = self._figure(story.figure), self._change(story.figure, STORY_YEARS)
            # Told every other year at most, so that a long trend does not nag.
            if not (now and self.year % 2 and story.change and change / story.change >= 1):
                continue
            # What had all happened by the last telling is old news.
            if self._shown_change(story.figure, 2) / story.change >= FRESH:
                line = story.lines[self.year // 2 % len(story.lines)]
                value = self._amount(story.figure)
                yield NewsItem(sentence(translated(line), value=value, change=percent(abs(change))))

    @property
    def _budget_change(self) -> float:
        return self._bulletin.next_budget / self._bulletin.budget - 1

    @property
    def _bulletin(self) -> Bulletin:
        return self._back(0)

    @property
    def _plan(self) -> Plan:
        return self.knowledge.served[self.year - 1].decisions

    @property
    def _before(self) -> Bulletin | None:
        return self._back(1) if self.year > 1 else None

    def _back(self, years: int) -> Bulletin:
        return self.knowledge.served[self.year - 1 - years].bulletin

    def _figure(self, key: str, back: int = 0) -> Estimate | None:
        report = self.knowledge.reports.get(self.year - back)
        return report.figures.get(key) if report else None

    def _ratio(self, key: str, to: str, back: int = 0) -> float:
        """NaN unless both were reported."""
        top, bottom = self._figure(key, back), self._figure(to, back)
        return top.value / bottom.value if top and bottom and bottom.value else math.nan

    def _change(self, key: str, back: int = 1) -> float:
        """The proportional change as the reports show it, or 0 if it is small or could be error."""
        now, then = self._figure(key), self._figure(key, back)
        if not (now and then) or then.value <= 0 or now.value <= 0:
            return 0
        change = now.value / then.value - 1
        if abs(change) <= max(NOTABLE, 1.5 * now.error, 1.5 * then.error):
            return 0
        shown = self._shown_change(key, back)
        return shown if shown * change > 0 else 0

    def _shown_change(self, key: str, back: int = 1) -> float:
        """The change between two figures as they are written, or 0 if either is missing."""
        new, old = (shown_value(self.knowledge, key, self.year - n) for n in (0, back))
        return new / old - 1 if new and old else 0

    def _amount(self, key: str) -> str:
        return figure_words(self.knowledge, key, self.year)

    def _about(self, fleets: list[Fleet], topic: str, case: str, **places: object) -> NewsItem:
        """Headed by the fleets' names, unless it is true of the whole fishery."""
        declaration = self.knowledge.post.declaration
        everyone = declaration.fleets
        text = self._wording(topic, case, everyone.index(fleets[0])).format(**places)
        if len(fleets) == len(everyone) and declaration.whole_catch == "catch":  # no foreign boats
            return NewsItem(text)
        # Translators: a heading that names one or more fleets, and then whole sentences.
        return NewsItem(tr("{fleets} – {news}", fleets=listed(f.name for f in fleets), news=text))

    def _item(self, topic: str, case: str, tone: Tone = Tone.PLAIN, **places: object) -> NewsItem:
        return NewsItem(self._wording(topic, case).format(**places), tone)

    def _wording(self, topic: str, case: str, skip: int = 0) -> str:
        lines = self._wordings(topic, case)
        return lines[(self.year + crc32(topic.encode()) + skip) % len(lines)]

    def _wordings(self, topic: str, case: str) -> list[str]:
        lines: list[str] = prose("news")[topic][case]
        return lines


def way(change: float) -> str:
    """The key of the wordings for a rise or a fall."""
    return "up" if change > 0 else "down"


def changes(
    measures: Mapping[str, Measure], new: Mapping[str, float], old: Mapping[str, float]
) -> str:
    """A list of the measures that differ, or their number if they are many."""
    differ = [measure for key, measure in measures.items() if new.get(key) != old.get(key)]
    # A new closure has a starting month, but nobody would call that a second change.
    kinds = {measure.kind for measure in differ if measure.stricter is not Stricter.NEITHER}
    main = [m for m in differ if m.stricter is not Stricter.NEITHER or m.kind not in kinds]
    names = dict.fromkeys(_changed(m, new.get(m.key), old.get(m.key)) for m in main)
    if 0 < len(names) <= MOST_CHANGES_NAMED:
        return listed(names)
    return tr_count("{count} change to the rules", "{count} changes to the rules", len(main))


def _changed(measure: Measure, new: float | None, old: float | None) -> str:
    if new is None:
        return tr("{measure} (ended)", measure=measure.label)
    if old is None:
        return tr("{measure} (new)", measure=measure.label)
    if measure.stricter is Stricter.NEITHER:
        return tr("{measure} (changed)", measure=measure.label)
    if (new - old) * measure.stricter > 0:
        return tr("{measure} (tighter)", measure=measure.label)
    return tr("{measure} (looser)", measure=measure.label)

"""Events as their authors see them: a list, one in full, and a file to start from."""

import json
import textwrap
from collections.abc import Iterator, Sequence

from finman.documents.document import Block, Document, Entries, Grid, Section
from finman.institution.events.event import HORIZON, Answer, Effects, Event, Sign
from finman.text import percent, tr
from finman.text.messages import translated
from finman.views.forms.dilemma import MOODS


def event_list(events: Sequence[Event]) -> Grid:
    """Each event's key and title, and the keys of its answers."""
    rows = [
        [event.key, translated(event.title), ", ".join(answer.key for answer in event.answers)]
        for event in events
    ]
    return Grid([tr("Key"), tr("Title"), tr("Answers")], rows, words=3)


def event_details(event: Event) -> Document:
    """Conditions and effects keep the form that a file needs, since people copy them into one."""
    given = event.model_dump(mode="json", exclude_defaults=True)
    conditions = [(f"when.{sign}", _pairs(each)) for sign, each in given.get("when", {}).items()]
    conditions += [(key, json.dumps(given[key])) for key in ("follows", "certain") if key in given]
    conditions.append(("weight", str(event.weight)))
    common = [Section(tr("Whatever the answer"), [_effects(event.effects)])]
    return Document(
        translated(event.title),
        tr("{speaker}: {text}", speaker=translated(event.speaker), text=translated(event.text)),
        [
            Section(tr("When it can come"), [Entries(conditions)]),
            *(common if event.effects else ()),
            *map(_answer, event.answers),
            Section(tr("What it teaches"), [translated(event.teaches)]),
        ],
    )


def _answer(answer: Answer) -> Section:
    title = tr("{key}: {label}", key=answer.key, label=translated(answer.label))
    blocks: list[Block] = [translated(answer.news), _effects(answer.effects)]
    if risk := answer.risk:
        news, chance = translated(risk.news), percent(risk.chance)
        blocks += [tr("A risk of {chance}: {news}", chance=chance, news=news), _effects([risk])]
    return Section(tr("{answer} (the default)", answer=title) if answer.default else title, blocks)


def _effects(effects: Sequence[Effects]) -> Entries:
    keys = set(Effects.model_fields)
    tables = (each.model_dump(include=keys, exclude_defaults=True) for each in effects)
    return Entries([("  effects", _pairs(table)) for table in tables])


def _pairs(table: dict[str, float]) -> str:
    return ", ".join(f"{key} = {json.dumps(x).removesuffix('.0')}" for key, x in table.items())


def new_event_file() -> str:
    """A sound event, with a comment on each part and both vocabularies."""
    return "\n".join([*_example(), "", *_vocabulary()]) + "\n"


def _example() -> Iterator[str]:
    yield from _comment(tr("An event for FINMAN. Change the words and the numbers to your own."))
    yield _text("title", tr("Jellyfish fill the nets"))
    yield _text("speaker", tr("The skippers' committee"))
    yield _text("text", tr("Jellyfish spoil our catch. May we fish for longer to make up for it?"))
    yield from _comment(tr("The player reads this at the end of the game."))
    yield _text("teaches", tr("Extra fishing moves a loss from the boats to the stock."))
    yield from _comment(tr("How likely it is beside the other events, from 1 to 10."))
    yield "weight = 5"
    yield from _comment(tr("It can come only while all of these hold. The signs are listed below."))
    yield "when.year = { at_least = 3 }"
    yield "when.effort_limit = true"
    yield from _comment(tr("These happen whatever the answer. The effects are listed below."))
    yield 'effects = [{ price = "-10%", years = 2 }]'
    yield ""
    yield from _comment(tr("Give two or three answers. Each starts with this line."))
    yield "[[answers]]"
    yield 'key = "more-days"'
    yield _text("label", tr("Allow more days at sea"))
    yield _text("news", tr("The boats get more days at sea."))
    yield 'effects = [{ fishing = "15%", years = 2 }, { fleets = 0.1, conservationists = -0.1 }]'
    yield ""
    yield "[[answers]]"
    yield 'key = "refuse"'
    yield _text("label", tr("Refuse"))
    yield from _comment(tr("Exactly one answer has this line. It is taken if none is chosen."))
    yield "default = true"
    yield _text("news", tr("The agency says that the season will not change."))
    yield "effects = [{ fleets = -0.08, conservationists = 0.06 }]"
    yield ""
    yield from _comment(tr("The answer above may have a risk: effects that follow only by chance."))
    yield "[answers.risk]"
    yield 'chance = "30%"'
    yield _text("news", tr("The skippers complain to the minister."))
    yield "after = 1"
    yield "minister = -0.1"


def _vocabulary() -> Iterator[str]:
    meanings = {
        ", ".join(MOODS): tr("A change in a mood, which runs from 0 to 1."),
        "budget": tr("Money in the year after, as a share of the first year's budget."),
        "price, cost": tr("A change in the price of fish, or in the cost of a boat."),
        "fishing": tr("More or less fishing by the same boats, such as days at sea."),
        "power": tr("A change in what each boat can catch. It lasts for good."),
        "recruitment": tr("More or fewer young fish."),
        "stock": tr("The share of the fish that die at once, with a minus sign."),
        "patrols, surveys": tr("A change in the work that their money buys."),
        "review": tr("If it is true, the reference points are reviewed."),
        "refund": tr("If it is true, what was paid for surveys comes back in the year after."),
        "after, years": tr(
            "The years until the effects begin, and how many years they last: {most} at most, "
            "together.",
            most=HORIZON,
        ),
    }
    yield from _comment(tr("Effects"))
    for keys, meaning in meanings.items():
        yield from _comment(f"  {keys}: {meaning}")
    yield "#"
    yield from _comment(tr("Signs take at_least, at_most, true or false. See docs/events.md."))
    yield from _comment("  " + ", ".join(Sign))


def _text(key: str, words: str) -> str:
    return f"{key} = {json.dumps(words, ensure_ascii=False)}"


def _comment(words: str) -> list[str]:
    return textwrap.wrap(words, 96, initial_indent="# ", subsequent_indent="#   ")

"""Measures and plans in words."""

from collections.abc import Mapping

from finman.engine.scenario import Edition, Scenario
from finman.fisheries.indicators import Programme
from finman.fisheries.interface import Declaration
from finman.fisheries.measures import Measure
from finman.game.knowledge import Knowledge, ServedYear
from finman.game.records import Answered, Plan
from finman.institution.events.deck import Deck
from finman.institution.events.event import Answer, Event
from finman.text import money, percent, plain, quantity, tr
from finman.text.prose import prose
from finman.text.units import MONTH, SWITCH, rounded, with_unit

TYPED_DIGITS = 7  # a value with more was worked out, and not typed


def measure_value(measure: Measure, value: float | None) -> str:
    """A typed value as it was read, and one that was worked out to three figures."""
    if value is None:
        return tr("no") if measure.unit == SWITCH else tr("none")
    if measure.unit == MONTH:
        return quantity(value, MONTH)
    if measure.whole and value >= 10:
        value = round(value)
    elif value != float(f"{value:.{TYPED_DIGITS}g}"):
        value = rounded(value, measure.unit)
    return with_unit(value, plain(value, 12), measure.unit)


def measure_rows(measures: Mapping[str, Measure], *sets: Mapping[str, float]) -> list[list[str]]:
    """A row for each measure that is in any of the sets, with a column for each set."""
    return [
        [measure.full_label, *(measure_value(measure, each.get(key)) for each in sets)]
        for key, measure in measures.items()
        if any(key in each for each in sets)
    ]


def measure_list(measures: Mapping[str, Measure], values: Mapping[str, float]) -> str:
    """The measures that have values, on one line with no full stop."""
    return _pairs(measure_rows(measures, values)) or tr("No measures")


def spending_rows(plan: Plan, budget: float) -> list[list[str]]:
    """A name and dollars for each line of the budget, with the programmes set in under research."""
    research, *others = _budget_lines(plan, budget)
    programmes = [[f"  {programme_name(p)}", money(plan.programmes.get(p, 0))] for p in Programme]
    return [research, *programmes, *others]


def spending_list(plan: Plan, budget: float) -> str:
    """The lines of the budget, on one line with a full stop."""
    return _pairs(_budget_lines(plan, budget)) + "."


def year_summary(declaration: Declaration, year: ServedYear) -> list[tuple[str, str]]:
    """What was decided in a year, as paragraphs with headings."""
    plan, bulletin = year.decisions, year.bulletin
    parts = [(tr("In force"), measure_list(declaration.measures, bulletin.measures) + ".")]
    if bulletin.affairs and (ruled := bulletin.affairs.by_rule):
        limits = {key: value for key, value in bulletin.measures.items() if key in ruled}
        parts.append((tr("Set by the rule"), measure_list(declaration.measures, limits) + "."))
    if bulletin.vote and not bulletin.vote.passed:
        parts.append((tr("Blocked"), measure_list(declaration.measures, plan.measures) + "."))
    parts.append((tr("Money"), spending_list(plan, bulletin.budget)))
    return [*parts, (tr("Note"), year.note)] if year.note else parts


def event_and_answer(deck: Deck, given: Answered) -> tuple[Event, Answer]:
    """The event and the answer that these keys stand for."""
    index = deck.position[given.event]
    return deck.events[index], deck.events[index].answers[deck.answer_named(index, given.answer)]


def describe_scenario(scenario: Scenario) -> str:
    """Each set-up choice, by name."""
    setup = prose("setup")
    choices = [
        named_value(setup[key]["label"], setup[key][str(getattr(scenario, key))][0]) + "."
        for key in ("status", "fleets", "system", "authority", "history", "mandate")
        if getattr(scenario, key)
    ]
    if scenario.edition is Edition.MODERN:
        choices.insert(
            0, named_value(setup["edition"]["label"], setup["edition"]["modern"][0]) + "."
        )
    if (variation := scenario.recruitment_variation) is not None:
        choices.append(tr("Recruits vary by up to {share}.", share=percent(variation / 100)))
    if scenario.replay_from is not None:
        choices.append(tr("It replays the real years from {year}.", year=str(scenario.replay_from)))
    return " ".join(choices)


def year_of_term(year: int, term: int, first_year: int | None) -> str:
    """With the calendar year, if the term began in a real one."""
    if first_year is None:
        return tr("Year {year} of {term}", year=year, term=term)
    calendar = str(first_year + year - 1)
    return tr("Year {year} of {term} ({calendar})", year=year, term=term, calendar=calendar)


def line_name(line: str) -> str:
    """Research, enforcement or development, as the budget names it in both editions."""
    return str(prose("budget")["lines"][line][0])


def programme_name(programme: str) -> str:
    """A research programme, as the budget names it."""
    return str(prose("budget")["programmes"][programme][0])


def investment_name(investment: str) -> str:
    """An investment, as the budget names it."""
    return str(prose("budget")["modern"][investment][0])


def security_step(knowledge: Knowledge) -> int:
    """From 1 to 5, the safest. In a shared sea, a dismissed manager's successor starts at 5."""
    standing = knowledge.last.standing if knowledge.last else None
    if standing is None or (standing.dismissed_for and knowledge.commission):
        return 5
    return standing.security


def job_security(knowledge: Knowledge) -> str:
    """How safe the job is, in a word or two."""
    return str(prose("standing")["security"][security_step(knowledge) - 1])


def dismissal_rules(knowledge: Knowledge) -> dict[str, str]:
    """For each cause of dismissal, by its key, the rule in a sentence."""
    rules = knowledge.post.rules.tenure
    places = {"crisis": percent(rules.crisis_spawning), "idle": percent(rules.idle_spawning)}
    causes = prose("people" if knowledge.affairs else "standing")["causes"]
    return {cause: words["rule"].format(**places) for cause, words in causes.items()}


def named_value(name: str, value: str) -> str:
    """Such as "Size limit: 30 cm"."""
    return tr("{name}: {value}", name=name, value=value)


def _pairs(rows: list[list[str]]) -> str:
    return "; ".join(named_value(name, value) for name, value in rows)


def _budget_lines(plan: Plan, budget: float) -> list[list[str]]:
    spent = {
        "research": plan.research,
        "enforcement": plan.enforcement,
        "development": plan.development,
    }
    left = budget - plan.spent
    return [
        *([line_name(line), money(dollars)] for line, dollars in spent.items()),
        *([investment_name(key), money(paid)] for key, paid in plan.investments.items() if paid),
        [tr("Unspent") if round(left) >= 0 else tr("Overspent"), money(abs(left))],
    ]

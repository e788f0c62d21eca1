"""The warnings that stand against a manager, and what is still to be done about each."""

from finman.fisheries.indicators import Programme
from finman.game.knowledge import Knowledge
from finman.institution.tenure import Cause
from finman.teaching.situation import NOTICEABLE
from finman.text.prose import prose


def warnings_after(knowledge: Knowledge, year: int) -> tuple[Cause, ...]:
    """None follows a dismissal: it is too late for the manager, and a successor has none."""
    standing = knowledge.served[year - 1].bulletin.standing if year > 0 else None
    return standing.warnings if standing and not standing.dismissed_for else ()


def remedy(knowledge: Knowledge, year: int, cause: Cause) -> str:
    """For a warning of that year. It asks for nothing that the year's decisions had done."""
    words, bulletin = prose("standing")["remedies"], knowledge.served[year - 1].bulletin
    if cause is Cause.STOCK_CRISIS:
        return " ".join(words[case] for case in _crisis_cases(knowledge, year))
    if cause is Cause.LOST_SUPPORT and not bulletin.affairs:
        return str(words[_support_case(knowledge, year)])
    return str(prose("people" if bulletin.affairs else "standing")["causes"][cause]["remedy"])


def _support_case(knowledge: Knowledge, year: int) -> str:
    served, rules = knowledge.served[year - 1], knowledge.post.rules.budget
    plan, asked = served.decisions, rules.ideal_development * served.bulletin.budget
    if served.bulletin.enacted:
        return "rules"
    if plan.development < NOTICEABLE * asked:
        return "development"
    unused = plan.research - sum(plan.programmes.values())
    return "waste" if plan.development - unused < NOTICEABLE * asked else "results"


def _crisis_cases(knowledge: Knowledge, year: int) -> list[str]:
    served, catch = knowledge.served[year - 1], knowledge.series("catch").get(year)
    bulletin = served.bulletin
    if catch and not catch.value:
        return ["others"]
    if bulletin.patrol_cover < NOTICEABLE:
        cases = ["patrols"]
    elif bulletin.vote and not bulletin.vote.passed:
        cases = ["blocked"]
    else:
        cases = ["further" if any(bulletin.held_by.values()) else "cut"]
    surveys = served.decisions.programmes.get(Programme.SURVEYS, 0)
    if knowledge.commission:
        cases.append("nations")
    elif surveys < knowledge.post.research_costs[Programme.SURVEYS] / 2:
        cases.append("surveys")
    return cases

"""The warnings that stand against a manager, and what is still to be done about each."""

from finman.fisheries.indicators import Programme
from finman.game.knowledge import Knowledge
from finman.institution.tenure import Cause
from finman.institution.utility import Attributes
from finman.teaching.situation import NOTICEABLE
from finman.text.prose import prose

CONTENT = 5  # the highest step of a mood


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
        funded = Attributes(*bulletin.standing.attributes).development == CONTENT
        return str(words["rules" if bulletin.enacted else "results" if funded else "development"])
    return str(prose("people" if bulletin.affairs else "standing")["causes"][cause]["remedy"])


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

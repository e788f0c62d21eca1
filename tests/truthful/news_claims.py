"""What the game's sentences assert, as checks on its record. None of them calls a view's logic.

A claim is a pattern, and a function of the year and the pattern's groups. A percentage among the
groups arrives as a share.
"""

import math
import re
from statistics import fmean

from finman import Plan
from finman.fisheries.measures import Kind
from finman.views.figure_values import figure_value
from tests.truthful.reading import read


class Year:
    """One year of a finished game, with its truth. Year 0 has only a report."""

    def __init__(self, game, knowledge, number):
        self.game, self.knowledge, self.number = game, knowledge, number
        self.post, self.declared = knowledge.post, knowledge.post.declaration
        self.record = {y.year: y for y in (*game.record.history, *game.record.years)}[number]
        if number > 0:
            self.plan, self.bulletin = self.record.decisions, self.record.bulletin
            self.affairs, self.standing = self.bulletin.affairs, self.bulletin.standing
            self.measures, self.cover = self.bulletin.measures, self.bulletin.patrol_cover
            self.passed = not self.bulletin.vote or self.bulletin.vote.passed

    def back(self, years=1):
        return Year(self.game, self.knowledge, self.number - years)

    def told(self, key):
        estimate = self.knowledge.reports[self.number].figures.get(key)
        return estimate.value if estimate else math.nan

    def true(self, key):
        return self.record.truth.figures[key]

    def share(self, key="spawning"):
        return self.told(key) / self.told(f"{key}_msy")

    def change(self, key, years=1):
        """Between the two figures as the reports write them."""
        now, before = (read(figure_value(self.knowledge, key, self.number - n)) for n in (0, years))
        return now.value / before.value - 1 if now and before and before.value else math.nan

    def funded(self, programme):
        return self.plan.programmes.get(programme, 0) / self.post.research_costs[programme]

    def held_by(self, *kinds):
        """The fleets that a measure held back, of these kinds if any are named."""
        held = ((fleet, self.bulletin.held_by[fleet.key]) for fleet in self.declared.fleets)
        measures = self.declared.measures
        return [fleet for fleet, key in held if key and measures[key].kind in (kinds or Kind)]

    @property
    def catch(self):
        return self.declared.whole_catch

    @property
    def raced(self):
        boats = (fleet for fleet in self.held_by(Kind.CATCH) if fleet.commercial)
        return any(self.true(self.declared.key("catch", fleet.key)) for fleet in boats)

    @property
    def patrol_money(self):
        """As a share of what the measures in force need."""
        needed = self.knowledge.patrols_needed(Plan(measures=self.measures))
        return min(self.plan.enforcement / needed, 1) if needed else 1

    @property
    def warned(self):
        return () if self.standing.dismissed_for else self.standing.warnings

    @property
    def lasting_stock(self):
        """The true one over its target, as the edition's tenure counts it."""
        years = map(self.back, range(3 if self.affairs else 1))
        return fmean(y.true("spawning") for y in years) / self.true("spawning_msy")

    @property
    def payments(self):
        """What each answer, or its risk, adds to the budget that this year's end grants."""
        found, deck = [], self.post.deck
        for then, given in self.game.record.dilemmas.items():
            event = deck.events[deck.position[given.event]]
            answer = next(each for each in event.answers if each.key == given.answer)
            struck = any(given in y.bulletin.affairs.setbacks for y in self.game.record.years)
            for each in *event.effects, *answer.effects, *[answer.risk] * struck:
                if each.after <= self.number - then < each.after + each.years:
                    refund = self.funded("surveys") * 0.28 * getattr(each, "refund", 0)
                    found.append(each.budget + refund)
        return found

    @property
    def meeting(self):
        return self.knowledge.commission.meetings[self.number - 1]

    def mood(self, group):
        return self.affairs.moods[group].level if self.number else 0.65


def near(shown, value):
    return abs(shown - value) <= 0.00501


def moved(way, shown, change):
    rose = way in ("rose", "rises", "more", "higher", "larger", "up", "raises", "eased")
    return near(shown if rose else -shown, change)


def amount(text, value):
    """Whether a written amount is this value, to the three digits that are shown."""
    number, scale = re.search(r"([\d,.]*\d)([kM]\b)?", text).groups()
    shown = float(number.replace(",", "")) * {"k": 1e3, "M": 1e6, None: 1}[scale]
    return math.isclose(shown, value, rel_tol=0.006, abs_tol=0.51 * (value < 100))


def any_fleet(year, figure, way, shown):
    keys = (year.declared.key(figure, fleet.key) for fleet in year.declared.fleets)
    return any(moved(way, shown, year.change(key)) for key in keys)


def ruled_change(year):
    then = year.back().measures
    return fmean(year.measures[key] / then[key] for key in year.affairs.by_rule) - 1


def ruled_stock(year, shown):
    years = [year.back(n) for n in range(3)]
    return all(y.affairs.by_rule for y in years) and near(shown, fmean(y.share() for y in years))


def budget_change(year):
    return year.bulletin.next_budget / year.bulletin.budget - 1


def step(year, group):
    return year.standing.attributes[("", "conservation", "industry", "ports").index(group)]


def abundance(year):
    return year.record.secrets.attributes[1]


def anglers_change(year):
    return year.change(year.declared.key("catch_rate", year.declared.fleets[-1].key))


def typed_limits(year):
    """Each limit on effort that was typed, over its MSY level by the report before."""
    before, found = year.back(), []
    for key, limit in year.plan.measures.items():
        if (measure := year.declared.measures[key]).at_msy and measure.kind is Kind.EFFORT:
            found.append(limit / before.told(measure.at_msy))
    return [share for share in found if not math.isnan(share)] or [math.nan]


def allowed(year):
    sea = year.knowledge.commission
    return year.meeting.treaty.offer.allowance(sea.nation) * (1 + sea.rules.tolerance)


# ruff: noqa: E501
P = r"(-?[\d,]+%)"
# fmt: off
NEWS = {
    # On arrival
    r"first day": lambda y: y.number == 0,
    r"files say nothing about the stock": lambda y: math.isnan(y.told("spawning")),
    r"files hold no data": lambda y: math.isnan(y.told("survey")) and math.isnan(y.told("catch_rate_index")),
    r"pressure is .*, above the .* that gives": lambda y: y.share("pressure") > 1,
    r"pressure is .*, near the": lambda y: 0.75 <= y.share("pressure") <= 1.25,
    r"pressure is .*, below the": lambda y: y.share("pressure") < 1,
    rf"make a profit of {P}": lambda y, rate: rate > 0 and near(rate, y.told("profit_rate")),
    r"is losing money": lambda y: y.told("profit_rate") < 0,
    r"earns about as much as it spends": lambda y: abs(y.told("profit_rate")) < 0.1,
    r"fishing will grow|boats will leave|boats will come": lambda y: y.post.rules.fleets.entry_and_exit,
    r"it must be rebuilt\.": lambda y: y.share() < 0.6,
    r"No survey has checked": lambda y: math.isnan(y.told("survey")),
    # The job
    r"Warning": lambda y: y.warned,
    r"too little support|replacing you": lambda y: "lost-support" in y.warned,
    r"Warning.*(?:crisis|end overfishing|stock low)": lambda y: y.lasting_stock < 0.65 and y.record.truth.intensity > 1,
    r"crisis that your report misses|whatever your report says": lambda y: not y.share() < 0.65,
    r"overfishing that your report misses|more fishing than your report": lambda y: not y.share("pressure") > 1,
    r"the sea is full, but|caution is needless|limits needless": lambda y: y.lasting_stock > 1 and y.held_by(),
    r"the sea is full, but": lambda y: not y.affairs or y.share() > 1,
    r"more fish than your report shows": lambda y: y.lasting_stock > y.share(),
    r"warning is lifted": lambda y: y.standing.security == 5 > y.back().standing.security,
    r"not yet secure": lambda y: y.standing.security < 5 and not y.warned,
    r"no longer new": lambda y: y.number == y.post.rules.tenure.first_year_at_risk,
    r"You were dismissed": lambda y: y.standing.dismissed_for,
    r"You have no warnings": lambda y: not y.number or not y.warned,
    # What a warning or a group asks for is not yet done.
    r"[Pp]ay (?:more )?for (?:patrols and )?surveys": lambda y: not y.number or y.funded("surveys") < 1,
    r"half of the cost of stock surveys": lambda y: y.funded("surveys") < 0.5,
    r"half of the cost of environment": lambda y: y.funded("environment") < 0.5,
    r"[Pp]ay for (?:enough )?patrols|not enforced": lambda y: y.cover < 1,
    r"Cut (?:the fishing|it) now": lambda y: not y.held_by(),
    r"cut the fishing further": lambda y: y.held_by() and y.cover >= 0.95,
    r"Your own fleets landed nothing": lambda y: not y.true("catch"),
    r"(?:Spend more on|more to|fund) development": lambda y: y.plan.development < y.post.rules.budget.ideal_development * y.bulletin.budget,
    r"Clear the limit that you typed": lambda y: y.affairs.overrode_rule,
    r"before the new deadline": lambda y: y.affairs.deadline,
    # Votes
    r"gave the order|signed this into law|decision took effect": lambda y: y.measures == y.plan.measures,
    r"voted yes|won the vote|passed your proposal": lambda y: y.passed and y.plan.measures.items() <= y.measures.items(),
    r"voted no|lost the vote|bill failed|blocked": lambda y: not y.passed,
    r"(?:yes|won the vote), (\d+)–(\d+)": lambda y, ayes, noes: int(ayes) > int(noes),
    r"(?:blocked your proposal|lost the vote|bill failed), (\d+)–(\d+)": lambda y, ayes, noes: int(ayes) < int(noes),
    # Patrols and measures
    rf"Patrols had {P} of the money": lambda y, share: near(share, y.patrol_money),
    rf"{P} of (?:the enforcement they need|what is needed)": lambda y, share: near(share, y.cover),
    r"ignored (?:every rule|them all)|poachers had little": lambda y: y.record.secrets.control < 1,
    r"nobody obeyed": lambda y: y.record.secrets.control < 0.1,
    r"outside your authority|neighbours do not follow": lambda y: y.measures and y.record.secrets.control < 1,
    r"(?:limited the fishing|kept the catch down|held the fishing back): ": lambda y: y.held_by(),
    r"No rule limited|went on freely|Nothing held": lambda y: len(y.held_by()) < len(y.declared.fleets),
    r"^(?:No rule limited|The fishing went on freely|Nothing held)": lambda y: not y.held_by() and "foreign_quota" not in y.measures,
    r"want to fish than the rules|would fish more, if|queue for": lambda y: y.held_by(Kind.EFFORT),
    r"raced for the quota|race to fish flooded": lambda y: y.raced and "catch_shares" not in y.measures,
    r"With catch shares there was no race": lambda y: y.raced and "catch_shares" in y.measures,
    r"throw back more small fish": lambda y: "first_capture" in y.measures or any("size" in key for key in y.measures),
    r"harvest rule set the limits|average of its limits": lambda y: y.affairs.by_rule,
    rf"rule allowed {P} more|rule eased the limits by {P}": lambda y, *share: near(max(filter(None, share)), ruled_change(y)),
    rf"rule cut the limits by {P}": lambda y, share: near(-share, ruled_change(y)),
    r"because the stock is small": lambda y: y.back().share() < y.measures.get("rule_threshold", 80) / 100,
    r"overrode your own|set your harvest rule aside": lambda y: y.affairs.overrode_rule,
    rf"stock has averaged (?:only )?{P}": ruled_stock,
    r"higher rule would give more|rule become too careful": lambda y: y.held_by(),
    # The stock
    rf"(?:(?<!experts put the )stock at|overfished, at|near|fish:|, to|larger, at|smaller, at) {P} of (?:its|the) target": lambda y, share: near(share, y.share()),
    r"shows more fish|stock rising|stock seems larger": lambda y: y.number and (y.change("spawning") > 0 or y.share() > y.back().share()),
    r"shows fewer fish|stock falling|stock seems smaller": lambda y: y.number and (y.change("spawning") < 0 or y.share() < y.back().share()),
    r"[Nn]o survey[,. ](?!has)|Without surveys": lambda y: math.isnan(y.told("survey" if y.affairs else "spawning")),
    r"no logbooks": lambda y: math.isnan(y.told("catch_rate_index")),
    r"stock is now put|than they said": lambda y: not math.isnan(y.back().told("spawning")),
    r"declared overfished|needs a rebuilding plan": lambda y: y.share() < 0.6,
    r"(?:rebuilt by|deadline is|new one is) year (\d+)": lambda y, year: int(year) == y.post.calendar(y.affairs.deadline),
    r"(?:rebuilt by|deadline is|new one is) year \d+\.(.*)": lambda y, note: ("after your term" in note) == (y.affairs.deadline > y.post.term),
    r"declared rebuilt|stock is rebuilt": lambda y: y.share() >= 0.9 and not y.affairs.deadline,
    r"missed the rebuilding|not rebuilt in time": lambda y: y.share() < 0.9,
    r"benchmark review (?:confirmed|is in)|held a benchmark review": lambda y: y.affairs.reviewed,
    r"review confirmed": lambda y: abs(y.change("spawning_msy")) < 0.03,
    rf"The target (rises|falls) {P}": lambda y, way, share: moved(way, share, y.change("spawning_msy")),
    rf"can bear {P} (more|less)": lambda y, share, way: moved(way, share, y.change("pressure_msy")),
    rf"pressure is {P} (?:over|above)": lambda y, share: share > 0 and near(share, y.share("pressure") - 1),
    r"Overfishing has ended|back under its MSY": lambda y: y.share("pressure") <= 1 < y.back().share("pressure"),
    rf"(?:now catches|fishing power) {P} (?:more|higher)": lambda y, share: near(share, y.change("power", y.number)),
    r"ver three years, catch rates": lambda y: math.prod(y.back(n).told("catch_rate_index") / y.back(n).told("survey") for n in range(3)) > 1,
    rf"went from {P} to {P} of": lambda y, then, now: near(then, y.back(5).share()) and near(now, y.share()),
    r"looks good for young|good breeding year": lambda y: y.told("outlook") > 1,
    r"looks bad for young|poor breeding year": lambda y: y.told("outlook") < 1,
    # The catch and the fleets
    rf"(?:catch|Landings) (rose|fell) {P}, to (.+)": lambda y, way, share, catch: moved(way, share, y.change(y.catch)) and amount(catch, y.told(y.catch)),
    r"(?:best of your term|largest catch since you came): (.+)": lambda y, catch: amount(catch, max(y.back(n).told(y.catch) for n in range(y.number))),
    r"Nobody counted the": lambda y: math.isnan(y.told(y.catch)),
    r"Nothing was landed|docks were empty": lambda y: not y.true(y.catch),
    rf"{P} (more|fewer) boats(?! than three)": lambda y, share, way: any_fleet(y, "effort", way, share) and "days_limit.trawl" not in y.declared.measures,
    rf"effort (rose|fell) by {P}": lambda y, way, share: any_fleet(y, "effort", way, share),
    rf"{P} (more|less) fishing": lambda y, share, way: any_fleet(y, "effort", way, share),
    # Money
    rf"(?:budget (rises|falls|is cut)|(raises|cuts) your budget) {P}, to (\S+)": lambda y, one, other, share, to: moved(one or other, share, budget_change(y)) and amount(to, y.bulletin.next_budget),
    r"extra money has run out": lambda y: max(y.payments, default=0) <= 0 < max(y.back().payments),
    r"Recent events bring": lambda y: max(y.payments) > 0,
    r"Recent events must be paid": lambda y: min(y.payments) < 0,
    r"minister thinks better": lambda y: y.mood("minister") > y.back().mood("minister"),
    r"minister thinks less": lambda y: y.mood("minister") < y.back().mood("minister"),
    r"too little economics": lambda y: y.funded("economics") < 1,
    r"Your economists showed": lambda y: y.funded("economics") > 0,
    r"likes your research|for your good work": lambda y: y.plan.research + y.plan.development > y.bulletin.budget / 4,
    r"fleet in trouble|fleet's troubles": lambda y: step(y, "industry") == 1,
    r"rich fleet|sees the fleet's profits": lambda y: y.true("profit") > 0,
    r"carries a tracker": lambda y: y.affairs.invested["monitoring"] > 0.99,
    r"vessel is launched": lambda y: y.affairs.invested["survey_vessel"] > 0.99,
    r"now share in the decisions": lambda y: y.affairs.invested["co_management"] > 0.99,
    # The classic edition's people
    r"very few fish in the sea|the missing fish": lambda y: abundance(y) < 0.2 and not y.share() >= 1,
    r"are alarmed|find too few": lambda y: abundance(y) < 0.4 and not y.share() >= 1,
    r"stock meets its target, but": lambda y: abundance(y) < 0.4 and y.share() >= 0.995,
    r"But your report shows overfishing": lambda y: abundance(y) > 0.5 and y.share("pressure") > 1.1,
    r"But the spawning stock is under": lambda y: abundance(y) > 0.5 and y.share() < 0.995,
    r"half as many fish|would like more fish": lambda y: 0.4 <= abundance(y) <= 0.6,
    r"too, are content|happy with the number|full of fish|most of the fish": lambda y: abundance(y) > 0.5 and not (y.share() < 0.995 or y.share("pressure") > 1.1),
    r"(?:industry is|Boat owners are) angry": lambda y: step(y, "industry") == 1,
    r"profits are too small|should earn far more": lambda y: step(y, "industry") == 2,
    r"profits are (?:fair|high)|fair income|pleased with its profits|doing well|pays very well": lambda y: y.true("profit") > 0,
    r"Anglers dislike|clubs ask you to end": lambda y: any(not fleet.commercial for fleet in y.held_by()),
    r"they catch more fish|boast of better": lambda y: anglers_change(y) > 0,
    r"they catch less|used to be better": lambda y: anglers_change(y) < 0,
    r"no clear change|much like last": lambda y: not y.held_by() or y.held_by()[-1].commercial,
    r"too little development money|money for harbours": lambda y: y.plan.development < 0.71 * y.post.rules.budget.ideal_development * y.bulletin.budget,
    r"research money (?:was left )?unused": lambda y: y.plan.research > sum(y.plan.programmes.values()),
    r"new rules have cost|too many rules": lambda y: y.bulletin.enacted,
    r"little news|little to say": lambda y: not y.affairs.dilemma and not y.warned,
    # The modern edition's voices
    r"holds are full|market is busy|hardly keep up|buyers are back|coast is busy|Good landings|quoted your landings": lambda y: y.true(y.catch) > 0.65 * y.told("msy") and not y.change(y.catch) < -0.1,
    r"paid the bank|good pay|afford new engines|Fishing pays\.": lambda y: any(y.true(y.declared.key("profit", f.key)) > 0 for f in y.declared.fleets if f.commercial),
    r"We work all year|hardly pays for the fuel": lambda y: y.true("catch") > 0,
    r"No surveys\?": lambda y: math.isnan(y.told("survey")),
    r"So little for surveys|what you do not count": lambda y: y.funded("surveys") < 0.5,
    r"full of life|what a healthy stock|as an example": lambda y: y.share() >= 1 and not y.share("pressure") > 1,
    r"too few fish left|shadow of what": lambda y: y.share() < 0.9,
    r"Your own report calls it": lambda y: y.share("pressure") > 1,
    r"Where are your patrols|boats can break them": lambda y: y.cover < 0.9,
    r"rule that you ignore|you broke it|We trusted your harvest rule": lambda y: y.affairs.overrode_rule,
    # A shared sea
    r"You are exposed: you caught (\S+ \w+)": lambda y, catch: amount(catch, y.true("catch")) and y.true("catch") > allowed(y),
    r"Sanctions cut the price of your fish": lambda y: y.meeting.nations[y.knowledge.commission.nation].sanctioned,
    r"There was no treaty": lambda y: not y.meeting.treaty,
    r"nations declared (.+) in all": lambda y, catch: amount(catch, sum(n.declared for n in y.meeting.nations)),
    r"while they are held back": lambda y: y.held_by(),
}

# What the forms promise of a draft is checked against the year that followed, if its vote passed.
FORMS = {
    r"survey error ±": lambda y: not math.isnan(y.told("survey")),
    r": no survey|: cancelled|survey is cancelled": lambda y: y.knowledge.commission or math.isnan(y.told("survey")),
    r"rules are kept": lambda y: y.cover >= 0.99,
    r"expect cheating": lambda y: y.cover < 0.95,
    r"more than they need": lambda y: y.cover == 1,
    r"falls 0 points|by 0 points|\b[01] years ago|\b0% cut|cut of 0%": lambda y: False,
    r"no limit on effort or catch|fleets have no limit": lambda y: not y.held_by(Kind.EFFORT, Kind.CATCH),
    r"Boats race for a tight quota": lambda y: any(v for k, v in y.measures.items() if k.startswith("quota")),
    r"Catch shares do nothing": lambda y: not y.raced,
    r"will take effect": lambda y: y.plan.measures.items() <= y.measures.items(),
    r"[Yy]our quota should keep to it": lambda y: y.true("catch") <= allowed(y),
    r"vote on cutting your price": lambda y: not all(n.exposed for n in y.back().meeting.nations),
    r"A quota stops that|only a quota makes sure|Set a quota": lambda y: "quota" not in y.measures,
    r"Your quota is higher": lambda y: y.measures["quota"] > allowed(y),
    # The adviser
    r"I would ease them|keep to them|close to what I would set|let it work|would raise it to": lambda y: y.cover >= 0.95,
    r"enough on paper": lambda y: y.cover < 0.95,
    r"tighter than the stock needs": lambda y: not min(typed_limits(y)) >= 0.8,
    r"too little room for error": lambda y: not max(typed_limits(y)) <= 0.8 * min(y.back().share() / 0.8, 1),
    r"limits on effort are under": lambda y: not any(share > 1 for share in typed_limits(y)),
    r"typed a limit beside your own": lambda y: {"rule_effort", "rule_quota"} & y.plan.measures.keys(),
    r"We have no survey": lambda y: math.isnan(y.back().told("spawning")),
    r"Give surveys about": lambda y: y.funded("surveys") < 0.5,
    r"The (conservationists|minister) (?:are|is) unhappy": lambda y, who: y.back().mood(who) < 0.5,
    r"none may vote": lambda y: not any(n.sanctioned for n in y.meeting.nations),
}
# fmt: on


def false_claims(claims, text, year):
    """The patterns that this text matches, and that the year does not bear out."""
    for pattern, holds in claims.items():
        if (found := re.search(pattern, text)) and not holds(year, *map(_read, found.groups())):
            yield pattern


def _read(group):
    return float(group[:-1].replace(",", "")) / 100 if group and group[-1] == "%" else group

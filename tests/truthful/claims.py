"""What each finding asserts, worked out afresh from a game's record.

A claim is given the years that the finding names, and the one that it singles out. It asserts
what the sentence says of them, and returns the sentence's percentages in order, as shares.
"""

from math import exp, log
from statistics import fmean

CLEAR = 1.1  # of the MSY level


class Facts:
    def __init__(self, game):
        self.game, self.record, self.years = game, game.record, game.record.years
        self.measures = game.world.post.declaration.measures

    def before(self, y):
        return self.years[y.year - 2] if y.year > 1 else self.record.history[-1]

    def pressure(self, y):
        return y.truth.figures["pressure"] / y.truth.figures["pressure_msy"]

    def stock(self, y):
        return y.truth.figures["spawning"] / y.truth.figures["spawning_msy"]

    def left(self, y):
        return y.truth.spawning_left / y.truth.figures["spawning_msy"]

    def catch(self, y):
        foreign = y.truth.figures.get("foreign_catch", 0)
        return (y.truth.figures["catch"] + foreign) / self.record.reference["msy"]

    def rate(self, y):
        return y.truth.figures["profit_rate"]

    def told(self, y, key="spawning"):
        said = y.report.figures
        return said[key].value / said[f"{key}_msy"].value

    def overfished(self, y):
        return (self.pressure(y) if y.bulletin.affairs else y.truth.intensity) > CLEAR

    def shown(self, y):
        past = [self.record.history[-1], *self.years[: y.year - 1]]
        reported = [each for each in past if "pressure" in each.report.figures]
        return bool(reported) and self.told(reported[-1], "pressure") > 1

    def audited(self, y):
        standing = self.before(y).bulletin.standing if y.year > 1 else None
        return bool(standing) and "stock-crisis" in standing.warnings and not standing.dismissed_for

    def warned(self, y):
        return self.shown(y) or self.audited(y)

    def surveyed(self, y):
        return "survey" in y.report.figures and y.report.figures["survey"].error < 0.55

    def blocked(self, y):
        return bool(y.bulletin.vote) and not y.bulletin.vote.passed

    def excess(self, y):
        caps = ((self.measures[key].restrains, cap) for key, cap in y.bulletin.measures.items())
        return max((y.truth.figures[key] / cap - 1 for key, cap in caps if key and cap), default=0)

    def lowest(self, ys):
        return min(*map(self.stock, self.years[ys[0].year - 1 :]), self.left(self.years[-1]))

    def rise(self, first, last):
        return last.truth.figures["power"] / first.truth.figures["power"] - 1

    def allowance(self, y):
        """None unless this nation signed a treaty."""
        treaty = self.game.sea.record.years[y.year - 1].meeting.treaty
        if treaty and self.game.nation in treaty.signers:
            return treaty.offer.total * treaty.offer.shares[self.game.nation]
        return None


def mean(figure, ys):
    return fmean(map(figure, ys))


def patrols(f, case, ys, year):
    assert all(y.bulletin.measures and y.bulletin.patrol_cover < 1 for y in ys)
    if case != "thin":
        assert min(map(f.excess, ys)) > 0
        assert f.excess(year) == max(map(f.excess, ys))
    assert case != "shared" or all(y.secrets.control < 1 for y in ys)
    return [fmean(y.bulletin.patrol_cover for y in ys)]


def surveys(f, case, ys, year):
    if case == "none":
        assert not any("spawning" in y.report.figures for y in ys)
        return [min(map(f.stock, ys)), max(map(f.stock, ys))][: len(ys)]
    shown = {y.year: y.report.figures["spawning"].value / y.truth.figures["spawning"] for y in ys}
    assert year.year == max(shown, key=lambda number: abs(shown[number] - 1))
    return [shown[year.year]]


def late_cut(f, case, ys, year):
    assert all(f.overfished(y) and not f.blocked(y) for y in ys)
    if case == "warned":
        assert all(map(f.warned, ys))
    elif case == "late":
        assert f.overfished(f.before(year))
        assert not any(map(f.overfished, f.years[year.year - 1 :]))
    else:
        assert year is f.years[-1]
        assert f.overfished(year)
    return [mean(f.pressure, ys), f.lowest(ys)]


def overfishing(f, case, ys, _):
    assert ys == list(filter(f.overfished, f.years))
    assert case == "own" or (f.lowest(ys) >= 0.9) == (case == "unharmed")
    return [mean(f.pressure, ys), f.lowest(ys)]


def votes(f, case, ys, _):
    assert ys == list(filter(f.blocked, f.years))
    assert case == "unlucky" or any(map(f.overfished, ys))
    return [fmean(y.bulletin.vote.chance for y in ys)]


def caution(f, case, ys, _):
    assert all(f.stock(y) > 1 and any(y.bulletin.held_by.values()) for y in ys)
    if case == "idle":
        assert mean(f.catch, ys) < 1
        return [mean(f.catch, ys), mean(f.stock, ys)]
    seen = [f.told(y, "pressure") for y in ys if "pressure" in y.report.figures]
    pressure = mean(f.pressure, ys)
    assert bool(seen) == (case != "blind")
    assert pressure < (fmean(seen) if case == "misled" else 1)
    return [pressure] + [mean(f.stock, ys)] * (case != "misled") + ([fmean(seen)] if seen else [])


def red_tape(f, _, ys, __):
    assert all(y.bulletin.enacted and y.bulletin.measures for y in ys)
    return []


def development(f, _, ys, __):
    def paid(y):
        plan, budget = y.decisions, y.bulletin.budget
        # The classic ports count the research money that no programme got against the manager.
        withheld = 0 if y.bulletin.affairs else plan.research - sum(plan.programmes.values())
        return (
            max(plan.development - withheld, 0) / budget / f.record.rules.budget.ideal_development
        )

    assert max(map(paid, ys)) < 1
    return [mean(paid, ys)]


def creep(f, case, ys, year):
    if case == "met":
        later = mean(f.pressure, f.years[year.year - 1 :])
        assert later < 1
        return [f.rise(ys[0], ys[-1]), later]
    limits = [
        {key: v for key, v in y.bulletin.measures.items() if f.measures[key].kind == "effort"}
        for y in ys
    ]
    assert limits[0]
    assert all(each == limits[0] for each in limits)
    assert f.pressure(year) > f.pressure(ys[0])
    return [f.rise(ys[0], year), f.pressure(ys[0]), f.pressure(year)]


def catch_rates(f, case, ys, year):
    assert year in ys
    assert not any(map(f.surveyed, ys))
    assert (f.told(year) > 1.25 * f.stock(year)) == (case != "harmless")
    if case != "harmless":
        assert ("catch_rate_index" in year.report.figures) == (case == "trusted")
    return [f.told(year), f.stock(year)]


def misled(f, _, ys, __):
    assert all(f.overfished(y) and not f.warned(y) and f.surveyed(f.before(y)) for y in ys)
    return [mean(f.pressure, ys)]


def race(f, case, ys, _):
    for y in ys:
        assert y.truth.figures["catch"] > 0.9 * y.bulletin.measures["quota"] > 0
        assert ("catch_shares" in y.bulletin.measures) == (case == "shared")
    return [mean(f.rate, ys)]


def deadline(f, case, ys, year):
    rebuilt = f.record.rules.modern.harvest.rebuilt
    assert all((f.told(y) >= rebuilt) == (case == "met") for y in ys)
    return [f.told(year)] if case == "missed" else []


def dilemmas(f, _, ys, __):
    met = [y for y in f.years if y.bulletin.affairs.dilemma]
    assert ys == [y for y in met if y.decisions.answer is None]
    return [len(ys) / len(met)]


def rule(f, case, ys, _):
    overrode = [y for y in f.years if y.bulletin.affairs.overrode_rule]
    assert overrode == (ys if case == "overridden" else [])
    assert case == "overridden" or all("rule_" in " ".join(y.bulletin.measures) for y in ys)
    return []


def success(f, case, ys, year):
    assert not f.record.dismissals
    match case:
        case "cut" | "capped":
            assert year.bulletin.measures
            assert year.year <= 2
            assert mean(f.pressure, ys) < 1
            return [f.pressure(f.record.history[-1])] * (case == "cut") + [mean(f.pressure, ys)]
        case "profit":
            assert ys == [y for y in f.years if y.truth.figures["profit"] > 0]
            return [mean(f.rate, f.years)]
        case "reports":
            return [exp(fmean(abs(log(f.told(y) / f.stock(y))) for y in ys)) - 1]
        case "patrols":
            assert all(y.bulletin.measures and y.bulletin.patrol_cover >= 0.9 for y in ys)
            return [0.9]
    assert not any(y.bulletin.standing.warnings for y in f.years)
    return []


def neighbours(f, _, ys, __):
    assert all(f.overfished(y) and f.excess(y) > 0 for y in ys)
    return [fmean(1 - y.secrets.control for y in ys)]


def treaty(f, case, ys, _):
    most = 1 + f.game.sea.record.commission.tolerance
    signed = [y for y in f.years if f.allowance(y) is not None]
    broken = [y for y in signed if y.truth.figures["catch"] > most * f.allowance(y)]
    assert (ys, bool(broken)) == ((broken, True) if case == "broken" else (signed, False))
    return []


def nations(f, _, ys, __):
    records = [nation.record for nation in f.game.sea.record.nations]
    del records[f.game.nation]
    theirs = [fmean(f.pressure(each.years[y.year - 1]) for each in records) for y in ys]
    assert min(theirs) > 1
    return [fmean(theirs), mean(f.pressure, ys)]


def profit(f, _, ys, __):
    assert ys == [y for y in f.years if y.truth.figures["profit"] < 0]
    return [-mean(f.rate, ys)]


def stock(f, case, ys, _):
    first, last = f.stock(ys[0]), f.left(ys[-1])
    assert case != "rebuilt" or first < last
    assert case not in ("rebuilt", "healthy") or last >= 0.9
    return [first] * (case != "healthy") + [last, mean(f.catch, ys)]


CLAIMS = {
    claim.__name__.replace("_", "-"): claim
    for claim in (
        patrols, surveys, late_cut, votes, caution, red_tape, development, creep, catch_rates,
        misled, race, deadline, dilemmas, rule, success, neighbours, treaty, nations, profit, stock,
        overfishing,
    )
}  # fmt: skip

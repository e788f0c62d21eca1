"""A life, a steepness and a size, as a species file of the classic model."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from finman.core.errors import FinmanError
from finman.engine.scenario import Scenario
from finman.engine.world import World
from finman.fisheries.classic.stock import AgeStructuredStock
from finman.fisheries.interface import Fishery
from finman.lab.authoring.choices import MSY, SpeciesOptions, assumptions
from finman.lab.authoring.classic_file import EGGS, FEMALE, ClassicFile, Tuning
from finman.lab.authoring.schedule import Schedule
from finman.text import money, percent, plain, tr
from finman.text.numbers import in_dollars

COST_SHARE = 0.3  # of a boat's revenue at MSY, so that open access goes on to overfish
LEAST_PROFIT_RATE = 0.1  # that satisfies an industry which can never make a profit
_TRIAL_RECRUITS = 1e12
_USUAL_STEEPNESS = 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3


def age_structured(schedule: Schedule, options: SpeciesOptions) -> tuple[str, list[str]]:
    """The file, and notes on all that was assumed. Raises FinmanError if it would have no MSY.

    The trials read the text back, so that the values are tuned to the file as rounded.
    """
    if not schedule.maturity[1:].any():
        raise FinmanError(
            tr("No fish of age 1 or more matures."), tr("Check the ages that you gave.")
        )
    if not schedule.selectivity[1:].any():
        raise FinmanError(
            tr("No fish of age 1 or more is caught."), tr("Check the ages that you gave.")
        )
    file = ClassicFile(schedule, options)
    try:
        tuning, fishery = _trial(file, options.steepness)
    except FinmanError as error:
        raise _why_no_msy(file, error) from None

    # Every stock and catch is in proportion to 1 / alpha.
    reference = fishery.reference
    msy, unfished = reference.msy * file.tonnes, reference.virgin_spawning / (1000 * EGGS * FEMALE)
    scale = options.unfished / unfished if options.unfished else (options.msy or MSY) / msy
    boat_revenue = options.price * msy * scale / options.boats
    cost = options.cost or float(f"{COST_SHARE * boat_revenue:.3g}")

    # The industry is content with the rate of profit that the greatest lasting profit gives.
    effort = np.linspace(0.01, 1, 100)
    revenue, costs = boat_revenue * fishery.yield_curve(effort)[1] / reference.msy, cost * effort
    rate = max((revenue / costs - 1)[(revenue - costs).argmax()], LEAST_PROFIT_RATE)
    tuning = replace(
        tuning,
        alpha=tuning.alpha / scale,
        catchability=reference.f_msy / options.boats,
        cost=cost,
        best_profit_rate=min(rate, 1e6),
    )
    productivity = tr(
        "Steepness is {steepness}. MSY is {msy} t a year, from unfished spawners of {spawners} t.",
        steepness=plain(options.steepness, 6),
        msy=plain(msy * scale, 4),
        spawners=plain(unfished * scale, 4),
    )
    economy = tr(
        "It takes {boats} boats to catch MSY. A tonne sells for {price}. A boat costs {cost} a "
        "year, which is {share} of its revenue at MSY.",
        boats=plain(options.boats, 6),
        price=in_dollars(plain(options.price, 6)),
        cost=money(cost),
        share=percent(cost / boat_revenue),
    )
    biology = assumptions(steepness=options.given("steepness"), msy=options.msy or options.unfished)
    fleet = assumptions(**{key: options.given(key) for key in ("boats", "price", "cost")})
    notes = [*schedule.notes, f"{productivity} {biology}".strip(), f"{economy} {fleet}".strip()]
    return file.text(tuning, notes), notes


def _trial(file: ClassicFile, h: float) -> tuple[Tuning, Fishery]:
    """The fishery with a steepness of `h`, at any size."""
    stock = AgeStructuredStock(file.species(Tuning()))
    eggs_per_recruit = stock.spawning(stock.per_recruit(np.exp(-stock.natural_mortality))).item()
    # Beverton–Holt in terms of steepness h and unfished recruits (Mace & Doonan 1988).
    tuning = Tuning((5 * h - 1) / (4 * h * _TRIAL_RECRUITS), eggs_per_recruit * (1 - h) / (4 * h))
    return tuning, World.create(Scenario(), file.species(tuning)).fishery


def _why_no_msy(file: ClassicFile, error: FinmanError) -> FinmanError:
    """The eggs that no fishing can prevent, and only those remedies that were tried and work."""
    life = file.schedule
    eggs = (np.exp(life.mortality - life.mortality.cumsum()) * life.maturity * life.weight)[1:]
    safe = eggs[: np.flatnonzero(life.selectivity[1:])[0] + 1].sum() / eggs.sum()
    reason = tr(
        "These fish lay {share} of their eggs before any can be caught: in this model they spawn "
        "on the first day of the year, and none is caught under age 1.",
        share=percent(safe),
    )

    def works(other: ClassicFile, steepness: float = file.options.steepness) -> bool:
        with suppress(FinmanError):
            return bool(_trial(other, steepness))
        return False

    remedies = []
    if works(replace(file, schedule=replace(life, selectivity=np.ones_like(life.selectivity)))):
        remedies.append(tr("Let the gear reach younger fish."))
    for lower in (h for h in _USUAL_STEEPNESS if h < file.options.steepness):
        if works(file, lower):
            remedies.append(tr("It has an MSY with --steepness {value}.", value=lower))
            break
    shorter_steps = tr(
        "A life this short needs another model: fit its catches with finman lab fit, or start "
        "from --like guyana-shrimp, which goes month by month."
    )
    return FinmanError(f"{error.problem} {reason}", " ".join(remedies) or shorter_steps)

"""A replayed game beside what really happened. None of it may be shown during play."""

from finman.documents.charts.chart import Chart, Guide, Series, Tone
from finman.documents.document import Block
from finman.fisheries.species import RealPast
from finman.game.game import Game
from finman.text import percent, quantity, tr
from finman.views.hindsight import ends_text

_SAME = 0.02  # a smaller difference, as a share of the real figure, is called none


def real_history_blocks(game: Game, real: RealPast) -> list[Block]:
    """The difference in words, then the stock and the catch over the years that were played."""
    record, figures = game.record, game.world.post.declaration.indicators
    real, truths = real.part(real.first_year, game.years_served), [y.truth for y in record.years]
    stock = [*(truth.figures["spawning"] for truth in truths), truths[-1].spawning_left]
    catch = [truth.figures["catch"] for truth in truths]
    unit, target = figures["catch"].unit, record.reference["spawning_msy"]
    account = [
        _verdict(stock[-1] / real.stock[-1], sum(catch), sum(real.catch)),
        tr(
            "By the end of {year} your fleet had landed {yours}, and the real fleet {real}.",
            year=str(real.years[-1]),
            yours=quantity(sum(catch), unit),
            real=quantity(sum(real.catch), unit),
        ),
        tr(
            "You left the stock at {yours} of its target. The real stock was at {real}, as the fit "
            "estimates it.",
            yours=percent(stock[-1] / target),
            real=percent(real.stock[-1] / target),
        ),
    ]

    def chart(
        key: str, yours: list[float], theirs: tuple[float, ...], guide: Guide, point: str = ""
    ) -> Chart:
        years, label = range(real.first_year, real.first_year + len(yours)), figures[key].label
        return Chart(
            tr("{figure} ({unit})", figure=label, unit=unit.label),
            unit,
            [Series(tr("You"), years, yours), Series(tr("What really happened"), years, theirs)],
            [guide],
            short_name=label,
            year_zero=real.first_year - 1,
            point=point,
            ended=bool(point),
        )

    ends = ends_text(quantity(stock[0], unit), quantity(stock[-1], unit))
    return [
        " ".join(account),
        chart("spawning", stock, real.stock, Guide(tr("target"), target, Tone.GOOD), ends),
        chart("catch", catch, real.catch, Guide(tr("MSY"), record.reference["msy"], Tone.GOOD)),
    ]


def _verdict(stock_ratio: float, catch: float, real_catch: float) -> str:
    more_caught = catch > real_catch * (1 + _SAME)
    less_caught = catch < real_catch * (1 - _SAME)
    if stock_ratio > 1 + _SAME:
        if less_caught:
            return tr("You left more fish than the real managers did, but you landed less.")
        return tr("You left more fish than the real managers did, and you landed no less.")
    if stock_ratio < 1 - _SAME:
        if more_caught:
            return tr("You landed more than the real managers did, but you left fewer fish.")
        return tr("You left fewer fish than the real managers did, and you landed no more.")
    return tr("You left about as many fish as the real managers did.")

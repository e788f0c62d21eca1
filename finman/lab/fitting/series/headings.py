"""The words that people and their programs write above a series. They are never translated."""

import re
from enum import Enum, auto
from functools import cache, lru_cache

from finman.tables import ColumnHeading
from finman.tables.headings import bare_words, words_of
from finman.tables.units import (
    is_money,
    known_weight,
    ratio_in,
    unit_among,
    unread,
    weight_in,
    without_units,
)


class Role(Enum):
    """What a column of figures tells."""

    YEAR = auto()
    CATCH = auto()
    RATE = auto()
    EFFORT = auto()
    BIOMASS = auto()


ABUNDANCE = Role.RATE, Role.EFFORT, Role.BIOMASS


def _names(text: str) -> tuple[str, ...]:
    return tuple(map(words_of, text.split(",")))


_CRAFT = "canoes, embarcaciones, barcos, buques, navires, bateaux, pirogues, embarcações"
_USUAL = {
    Role.YEAR: _names("year, years, yr, season, date, año, année, jahr"),
    Role.CATCH: _names(
        "catch, catches, landings, landed, yield, harvest, captura, capturas, capture, captures, "
        "prises, débarquements, desembarques, fang"
    ),
    Role.EFFORT: _names("effort, days, trips, hours, hooks, sets, boats, vessels, esfuerzo"),
    Role.RATE: _names(
        "catch rate, cpue, lpue, index, indice, abundance, survey, catch per, landings per, "
        "catch effort, catch per unit effort, catch per unit of effort, captura por"
    ),
}
# These count only where no usual name does. Catches and biomasses are in order of preference.
_FURTHER = {
    Role.YEAR: _names("tsyear, time, años, années, temporada, saison, safra, fecha, period"),
    Role.CATCH: _names(
        "tcbest, tc, tl, ct, obsc, removals, landing, desembarque, desembarco, desembarcos, "
        "descargas, débarquement, prise"
    ),
    Role.EFFORT: _names(f"obse, esforço, días, viajes, jours, marées, viagens, {_CRAFT}"),
    Role.RATE: _names(
        "bt, obsi, indices, abundancia, abondance, pue, cpua, rendimiento, rendement, rendimento, "
        "crucero, cruzeiro"
    ),
    Role.BIOMASS: _names(
        "tbbest, tb, total biomass, biomasa total, biomasse totale, biomassa total, biomass, "
        "biomasa, biomasse, biomassa, ssb"
    ),
}
_PER_EFFORT = re.compile(r"\b(captures?|capturas|prises?|desembarques?) (par|por)\b")
_AFTER_ALL = 50  # the rank of a catch rate that only its unit shows to be one
_ONE_EFFORT = _names("day, trip, hour, h, hr, hook, set, boat, vessel, tow, haul, día, viaje, jour")

WHOLE_BIOMASS = (*_FURTHER[Role.BIOMASS][:6], "absolute biomass", "tbbest mt", "tb mt")
PLAIN_BIOMASS = _FURTHER[Role.BIOMASS][6:10]
STOCK = _names(
    "stock, stocks, stockid, stock id, stock name, stock code, stocklong, fishstock, fish stock, "
    "stockkeylabel, assessid, population, población, estoque, efectivo"
)
SPECIES = _names(
    "species, sp, spp, especie, especies, espèce, espèces, taxon, scientific name, "
    "scientificname, common name, commonname"
)
AREA = _names("area, areas, zone, zona, region, região, division, subarea")
FLEET = _names(
    "fleet, fleets, gear, country, flag, nation, port, sector, métier, flota, arte, país, puerto, "
    "vessel, boat, flotte, flottille, engin, pays, frota, porto"
)
FLEETS = _names("gears, countries, flags, ports, sectors, flotas")
ANY_FLEET = frozenset({4})  # the kinds of a title that only has a word such as "fleet" or "port"
BY_FLEET = tuple(f"{by} {name}" for by in ("by", "por", "par") for name in FLEET)
_GEARS = _names(
    "trawl, trawls, trawlers, line, lines, longline, longlines, handline, seine, purse, gillnet, "
    "gillnets, net, nets, trap, traps, pot, pots, dredge, troll, baitboat, ll, ps, bb, gn, "
    "arrastre, palangre, cerco, enmalle, nasas, chalut, ligne, senne, filet, casier, arrasto, "
    "espinhel, linha, emalhe"
)
_SECTORS = _names(
    "artisanal, industrial, commercial, recreational, foreign, domestic, artesanal, artisanale, "
    "industrielle"
)
_OTHERS = _names("other, others, otros, autres, outros")
SEASON = _names("month, quarter, qtr, mes, trimestre, mois")
TOTAL = _names("total, totals, totale, totales, totaux, sum, suma, somme, soma, all")
VALUE = _names("value, tsvalue, obs value, valor, valeur")
UNIT = _names("unit, units, unit name, measure, unidad, unité, unidade")
ROW_NUMBER = _names("id, code, row")
PRICE = _names("price, prices, precio, prix, preço")
MONEY = PRICE + _names("value, revenue, valor, ingresos, valeur")
PRECISION = _names(
    "se, cv, sd, stdev, var, variance, error, ci, lower, upper, low, high, lo, hi, lcl, ucl, log"
)
LIMIT = _names("tac, quota, allowable, limit, advice, advised, acl, ofl, cuota, límite")
SHARE = _names("percent, percentage, pct, proportion, porcentaje, pourcentage")
DISCARDS = _names("discards, discard, discarded, descartes, rejets")
# Beside an index or a catch, these are not the thing itself.
ASIDE = MONEY + PRECISION + _names("nominal")
WEIGHT = _names("weight, quantity, volume, tonnage, peso, cantidad, volumen, poids, quantité")
SALE = frozenset(_names("ex, vessel, exvessel, first, sale, dockside, mean, average, per, por, us"))
_FILLERS = _names("in, of, the, en, de, des, metric, live, annual, grand")
_SAYING = _names("note, notes, nota, unit, units, figures, are, is, given, expressed, están, sont")
_SAYING += _names("la, las, los, les, em, values, valores, valeurs, weights")
_VALUES = (*MONEY[len(PRICE) :], "values", "valores", "valeurs")
_CLAUSE = re.compile(r"[.,;] | (?:and|y|et) ")
COUNT = _names("n, no, number, numbers, número, nombre")
BOATS = _names(f"boats, vessels, {_CRAFT}")
# A title that has one of these counts its effort in them, though it names boats too.
EFFORT_UNITS = {
    "days": _names("days, días, jours"),
    "hours": _names("hours, horas, heures"),
    "trips": _names("trips, viajes, viagens, marées"),
    "hooks": _names("hooks"),
    "sets": _names("sets"),
}


def table_headings(chosen: tuple[str, ...] = ()) -> list[ColumnHeading]:
    """By which a row of headings is found. `chosen` are the titles that options name."""
    usual = [ColumnHeading(names[0], names + _FURTHER[role]) for role, names in _USUAL.items()]
    titles = [ColumnHeading(title) for title in chosen if len(title) > 1]
    return [*usual, ColumnHeading("biomass", _FURTHER[Role.BIOMASS]), *titles]


def spaced(title: str) -> str:
    """A title's words, with "index1" as "index 1"."""
    return re.sub(r"(?<=[a-z])(?=\d)", " ", bare_words(title))


def unjoined(name: str) -> str:
    """With a space before each capital inside a word, as in "catchBream"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)


def has(title: str, names: tuple[str, ...]) -> bool:
    """Whether any of the names is among a title's words."""
    words = f" {spaced(title)} "
    return any(f" {name} " in words for name in names)


def qualifiers(title: str) -> frozenset[str]:
    """A title's words, without those for a catch, a total, an amount or a unit."""
    common = {*_USUAL[Role.CATCH], *_FURTHER[Role.CATCH], *TOTAL, *WEIGHT, *_FILLERS}
    common |= {*PRICE, *_VALUES}
    return frozenset(spaced(without_units(bare_words(title))).split()) - common


def titled_weight(title: str) -> str:
    """That in a title of catches, without the multiple of any money that it names too."""
    unit = unit_among(" ".join(each for each in _CLAUSE.split(title) if not is_money(each)))
    return known_weight(unit) or unit if weight_in(unit) else ""


@lru_cache(maxsize=256)
def remarked_unit(remarks: tuple[str, ...], money: bool) -> str:
    """The one unit that titles and footnotes give for all the money, or for all the catches.

    A clause that says more, as "The catch of 1998 was in pounds" does, is not about them all.
    """
    found = set()
    for clause in (each for remark in remarks for each in _CLAUSE.split(remark)):
        unit = unit_among(clause)
        rest = qualifiers(re.sub(r"[()]", " ", clause)) - {*words_of(unit).split(), *_SAYING}
        fits = is_money(unit) if money else unit and not (is_money(unit) or has(clause, _VALUES))
        if fits and not ratio_in(clause)[1] and (not rest or (money and has(clause, _VALUES))):
            found.add(unit)
    return found.pop() if len(found) == 1 else ""


def money_throughout(remarks: tuple[str, ...]) -> str:
    """The unit that titles give for money, if they tell of no weight and no catch beside it."""
    unit = remarked_unit(remarks, money=True)
    clauses = (each for remark in remarks for each in _CLAUSE.split(remark))
    of_fish = any(
        weight_in(each)
        or (role_of(each)[0] is Role.CATCH and not (has(each, _VALUES) or is_money(each)))
        for each in clauses
    )
    # "The value was $5 million" gives an amount, and no unit.
    return "" if of_fish or any(map(str.isdigit, unread(unit))) else unit


@lru_cache(maxsize=4096)  # a long table holds the same labels many times
def role_of(title: str, unit: str = "") -> tuple[Role | None, int]:
    """What a title names, and its rank: 0 for just a usual name, 1 among other words, then on."""
    if _PER_EFFORT.search(bare_words(title)):
        return Role.RATE, 1
    role, rank = _role_named(title)
    for above, below in map(ratio_in, (title, unit)):
        for_effort = has(words_of(below), _ONE_EFFORT + _USUAL[Role.EFFORT])
        if for_effort and role is not Role.RATE and (role is Role.CATCH or weight_in(above)):
            return Role.RATE, _AFTER_ALL
    return role, rank


def _role_named(title: str) -> tuple[Role | None, int]:
    for known, words in (
        (_USUAL, bare_words(title)),
        (_FURTHER, spaced(title)),
        (_USUAL, spaced(title)),
    ):
        found = [
            (len(name), -place, role.value)
            for role, names in known.items()
            for place, name in enumerate(names)
            if f" {name} " in f" {words} "
        ]
        if found:
            length, place, value = max(found)
            role, inexact = Role(value), length < len(words)
            if known is _USUAL and words == bare_words(title):
                return role, int(inexact)
            ordered = known is _FURTHER and role in (Role.CATCH, Role.BIOMASS)
            return role, 2 + (inexact - 2 * place if ordered else 0)
    return None, 0


@lru_cache(maxsize=4096)
def fleet_kinds(title: str) -> frozenset[int]:
    """Which it names of a gear, a sector, a country, the others and `ANY_FLEET`."""
    kinds = _GEARS, _SECTORS, _countries(), _OTHERS, FLEET
    return frozenset(kind for kind, names in enumerate(kinds) if has(title, names))


def names_only_fleets(words: frozenset[str]) -> bool:
    """As "Spain trawl" and "Fleet 2" do, but not "Fleet size" or "Line length"."""
    return all(word in _fleet_words() or word.isdigit() or len(word) == 1 for word in words)


@cache
def _fleet_words() -> set[str]:
    return {*" ".join((*_GEARS, *_SECTORS, *_countries(), *_OTHERS, *FLEET, *FLEETS)).split()}


@cache
def _countries() -> tuple[str, ...]:
    from babel import Locale

    names = (name for tag in ("en", "es", "fr", "pt") for name in Locale(tag).territories.values())
    return (*map(words_of, names), "uk", "usa", "ussr", "korea", "eu")

"""From files to a kept fishery, with no front end."""

import pytest

from finman.core.errors import FinmanError
from finman.core.home import species_folder
from finman.fisheries.catalogue import load_species
from finman.lab.fitting.fit import Fit
from finman.play.own_fishery.columns import UNITS
from finman.play.own_fishery.files import MOST_FILES, example_file
from finman.play.own_fishery.flow import FlowStep, OwnFisheryFlow
from finman.tables import TableFile
from finman.views.own_fishery import doubts_view, fit_view
from finman.views.own_game import game_view
from finman.views.own_series import series_view

CATCHES = 20, 35, 50, 80, 100, 110, 95, 80, 70, 60, 55, 50


def table(headings, row, name="cod.csv"):
    lines = [headings, *(row(1990 + at, catch) for at, catch in enumerate(CATCHES))]
    return TableFile(name, "\n".join(lines).encode())


def catches(name="cod.csv"):
    return table("year,catch (t)", "{},{}".format, name)


def taking(*files):
    flow = OwnFisheryFlow()
    flow.take(files)
    return flow


def answer(flow, *labels):
    flow.settle([doubts_view(flow).answers.index(label) for label in labels])


def fitted(flow, **known):
    flow.fit(known)
    assert flow.fitting.wait(60)
    return flow


def roles(flow):
    return {each.heading: each.role.chosen_key for each in series_view(flow).columns}


def test_doubts_are_settled_one_at_a_time_and_each_can_be_undone():
    flow = taking(table("stock,year,catch", lambda y, c: f"North,{y},{c}\nSouth,{y},{3 * c}"))
    answer(flow, "South")
    flow.arrange({"unit.catch": "t"})
    flow.arrange({"unit.catch": "kg"})
    assert (flow.series.catch[0], flow.series.weight_unit) == (60, "kg")
    assert flow.suggested_name == "South"
    flow.back()
    flow.back()
    for wrong in (), ("North", "South"):
        with pytest.raises(FinmanError, match="Choose"):
            answer(flow, *wrong)
    answer(flow, "North")
    assert flow.series.catch[0] == 20


def test_nothing_is_fitted_until_the_catch_has_a_unit():
    flow = taking(table("year,catch", "{},{}".format))
    assert series_view(flow).lacking == {"unit.catch"}
    with pytest.raises(FinmanError, match="no unit"):
        flow.fit({"unit.catch": "furlongs"})
    assert fitted(flow, **{"unit.catch": "kg"}).fitting.species.price == 1


def test_columns_that_are_in_doubt_are_settled_by_their_roles():
    flow = taking(table("year,aa (t),bb (t),cc (t)", lambda y, c: f"{y},{c},{y},{c * c}"))
    assert (flow.step, flow.series, set(roles(flow).values())) == (FlowStep.SERIES, None, {""})
    with pytest.raises(FinmanError, match="cannot be fitted yet"):
        flow.fit({})
    flow.arrange({"role.aa (t)": "catch"})
    assert list(roles(flow).values()) == ["catch", "", ""]  # no other fleet is dropped unseen
    assert "chose" not in series_view(flow).columns[1].meaning
    flow.arrange({"role.cc (t)": "catch"})
    flow.fit({})
    assert (flow.step, roles(flow)["bb (t)"]) == (FlowStep.SERIES, "unused")
    assert fitted(flow).fitting.fit.series.catch[0] == 20 + 400


def test_a_change_of_roles_is_seen_before_it_is_fitted_and_can_be_undone():
    flow = taking(table("year,catch (t),sold (kg),boats,crew", "{0},{1},7{1},5,10".format))
    flow.arrange({"role.sold (kg)": "unused", "role.crew": "unused", "role.catch (t)": "catch"})
    assert (flow.series.catch[0], flow.series.rate[0]) == (20, 4)
    form = dict.fromkeys(("role.catch (t)", "role.boats"), "unused")
    flow.fit(form | {"role.sold (kg)": "catch", "role.crew": "effort"})
    assert flow.step is FlowStep.SERIES
    assert (flow.series.catch[0], flow.series.rate[0], flow.series.weight_unit) == (720, 72, "kg")
    flow.back()
    assert roles(flow)["catch (t)"] == "catch"


def test_each_unit_on_offer_is_one_that_the_reader_knows():
    def read(role, unit):
        flow = taking(table("year,catch (t),x", "{},{},2000".format))
        flow.arrange({"role.x": role, "unit.x": unit})
        return flow.series

    prices = [read("price", unit).price for unit in UNITS["price"]]
    assert prices == pytest.approx([2e6, 2000, 2000 / 0.00045359237], rel=1e-4)
    values = [
        read("value", unit).price for unit in UNITS["value"]
    ]  # the last five years land 315 t
    assert values == pytest.approx([1e4 / 315, 1e7 / 315, 1e10 / 315], rel=1e-4)
    stocks = [read("biomass", unit).rate[0] for unit in UNITS["biomass"]]
    assert stocks == pytest.approx([2000, 2, 2e6, 0.90718, 907.18], rel=1e-4)
    assert tuple(read("effort", unit).effort_unit for unit in UNITS["effort"]) == UNITS["effort"]


def test_a_question_that_a_wrong_column_raises_can_be_left_for_the_columns():
    flow = taking(table("year,catch (t),x", lambda y, c: f"{y},{'' if y == 1995 else c},{y + c}"))
    flow.fit({"role.x": "unused"})
    flow.fit({})
    assert (flow.step, flow.question.key) == (FlowStep.DOUBTS, "gaps")
    flow.choose_columns()
    flow.arrange({"role.catch (t)": "unused", "role.x": "catch"})
    assert flow.series.catch[5] == 1995 + 110


@pytest.mark.parametrize(
    ("headings", "row", "in_unit"),
    [
        ("year,catch (thousand t)", "{},{}".format, 1000),
        ("year,catch (kg),cpue", lambda y, c: f"{y},{c * 60},{2010 - y}", 1),
    ],
)
def test_the_game_has_the_price_and_the_boats_cost_that_were_typed(headings, row, in_unit):
    flow = fitted(taking(table(headings, row)))
    flow.money = {"price": "$900", "cost": "12k"}
    species = load_species(flow.keep("Cod"))
    assert (species.market.price, species.fleet.cost) == (900 * in_unit, 12_000)
    assert ["Cost of a boat for a year", "$12,000"] in game_view(flow, flow.fitting).figures.rows


def test_a_price_in_the_file_is_the_default_and_a_bad_sum_is_marked_at_its_field():
    flow = fitted(taking(table("year,catch (t),price ($/kg)", "{},{},4.2".format)))
    assert game_view(flow, flow.fitting).fields[0].if_empty == "4,200"
    for price, cost, wrong in ("x", "", "price"), ("0", "", "price"), ("", "900m", "cost"):
        flow.money = {"price": price, "cost": cost}
        view = game_view(flow, flow.fitting)
        assert ([each.key for each in view.fields if each.problem], view.figures) == ([wrong], None)


@pytest.mark.parametrize(
    "file",
    [
        table("year,catch (t),biomass", lambda y, c: f"{y},{c},{4000 - y}"),
        table("year;catch (t)", lambda y, c: f"{y};{c}{'.5' if y % 2 else ',5'}"),
        table("year,catch (t)", lambda y, c: f"{y},0"),
        table("year,aa,bb", "{0},{1},{0}".format),
        table("year,catch (t),price (pesos/kg)", "{},{},4.2".format),
        table("year,catch,price ($/kg)", "{},{},4.2".format),
        table("year,notes", lambda y, c: f"{y},none"),
    ],
)
def test_no_screen_names_a_flag(file):
    flow = taking(file)
    view = series_view(flow) if flow.step is FlowStep.SERIES else doubts_view(flow)
    assert "--" not in repr(view)


def test_what_is_known_becomes_the_priors_of_catches_alone():
    flow = taking(catches())
    assert len(series_view(flow).questions) == 3
    fitted(flow, resilience="low", last_depletion="low", first_depletion="rubbish")
    priors = flow.fitting.fit.priors
    assert (priors.r.low, priors.r.high, priors.last.high) == (0.05, 0.5, 0.4)
    flow.back()
    assert flow.known == {"resilience": "low", "last_depletion": "low"}


def test_a_kept_fishery_has_a_safe_name_and_replaces_nothing():
    flow = fitted(taking(catches("C:\\data\\north_cod.csv")))
    assert flow.suggested_name == "North cod"
    species_folder().mkdir(parents=True)
    (species_folder() / "cod.toml").write_text("mine")
    names = "Cod", "Cod", '../"Ling"', "CON", "Grouper", "?!"
    kept = ["cod-2", "cod-2", "ling", "my-con", "my-grouper", "fishery"]
    assert [flow.keep(name) for name in names] == kept
    assert {path.stem for path in species_folder().iterdir()} == {"cod", *kept}
    assert (species_folder() / "cod.toml").read_text() == "mine"
    assert [load_species(key).name for key in ("cod-2", "ling")] == ["Cod 2", '../"Ling"']
    with pytest.raises(FinmanError, match="Give a name"):
        flow.keep(" ")


def test_a_fit_that_is_not_believed_gives_its_reason_and_no_game(monkeypatch):
    monkeypatch.setattr(Fit, "disbelief", "The stock is absurd.")
    flow = fitted(taking(catches()))
    view = fit_view(flow, flow.fitting)
    assert "The stock is absurd." in view.refusal
    assert "--" not in view.refusal
    with pytest.raises(FinmanError):
        flow.keep("Cod")
    assert not species_folder().exists()


def test_a_bad_file_is_a_fault_and_too_many_are_refused():
    flow = taking(TableFile("photo.xlsx", b"\x89PNG\x00\x00"))
    assert flow.step is FlowStep.DOUBTS
    assert "photo.xlsx" in doubts_view(flow).faults[0]
    with pytest.raises(FinmanError, match="up to 12 files"):
        flow.take([catches()] * (MOST_FILES + 1))
    assert taking(example_file()).series.years == range(1967, 1990)


def test_a_price_for_a_tonne_typed_for_a_kilogram_draws_a_warning():
    flow = fitted(taking(table("year,catch (kg),price ($/kg)", "{},{}000,2.5".format)))
    assert game_view(flow, flow.fitting).caution == ""
    flow.money = {"price": "2500"}
    assert "comes to $2,500,000 a tonne" in game_view(flow, flow.fitting).caution

"""From files to a kept fishery, with no front end."""

import pytest

from finman.core.errors import FinmanError
from finman.core.home import species_folder
from finman.fisheries.catalogue import load_species
from finman.lab.fitting.fit import Fit
from finman.play.own_fishery.files import MOST_FILES, example_file
from finman.play.own_fishery.flow import FlowStep, OwnFisheryFlow
from finman.tables import TableFile
from finman.views.own_fishery import doubts_view, fit_view, series_view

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


def test_doubts_are_settled_one_at_a_time_and_each_can_be_undone():
    flow = taking(table("stock,year,catch", lambda y, c: f"North,{y},{c}\nSouth,{y},{3 * c}"))
    answer(flow, "South")
    answer(flow, "Kilograms")
    assert (flow.series.catch[0], flow.series.weight_unit) == (60, "kg")
    assert flow.suggested_name == "South"
    flow.back()
    flow.back()
    for wrong in (), ("North", "South"):
        with pytest.raises(FinmanError, match="Choose"):
            answer(flow, *wrong)
    answer(flow, "North")
    answer(flow, "Tonnes")
    assert flow.series.catch[0] == 20


def test_several_columns_can_be_chosen_together():
    flow = taking(table("year,aa (t),bb (t),cc (t)", lambda y, c: f"{y},{c},{2 * c},{4 * c}"))
    flow.settle([at for at, a in enumerate(flow.question.options) if a.value[:2] in ("aa", "cc")])
    while flow.question:
        flow.settle([len(flow.question.options) - 1])  # the catches alone
    assert flow.series.catch[0] == 100


def test_other_columns_can_be_chosen_than_the_headings_suggest():
    flow = taking(table("year,catch (t),sold (kg),boats,crew", "{0},{1},7{1},5,10".format))
    assert (flow.series.catch[0], flow.series.rate[0]) == (20, 4)
    flow.choose_columns()
    answer(flow, "sold (kg)")
    answer(flow, "crew, if it is the fishing effort")
    assert (flow.series.catch[0], flow.series.rate[0], flow.series.weight_unit) == (720, 72, "kg")
    for _ in range(3):
        flow.back()
    assert flow.series.catch[0] == 20


def test_what_is_known_becomes_the_priors_of_catches_alone():
    flow = taking(catches())
    assert len(series_view(flow, flow.series, {}).questions) == 3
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

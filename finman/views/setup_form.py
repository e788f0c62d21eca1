"""The choices that set up a game: what is offered, what each means, and what is wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from finman.core.errors import FinmanError
from finman.core.parsing import parse_number
from finman.core.schema import validate
from finman.engine.commons.world import MOST_NATIONS, can_be_shared
from finman.engine.real_years import longest_term
from finman.engine.scenario import LARGEST_SEED, LONGEST_TERM, Edition, Scenario
from finman.engine.world import World
from finman.fisheries.catalogue import SpeciesEntry
from finman.fisheries.species import Fleets, Species
from finman.text import percent, plain, quantity, tr, tr_count
from finman.text.messages import translated
from finman.text.numbers import fixed
from finman.text.prose import prose
from finman.text.units import AGE_CLASS, YEARS
from finman.views.choice_fields import Answers, ChoiceField, MenuItem, choice_field, chosen_keys
from finman.views.wording import named_value

_AGES = "first_fleet_oldest", "second_fleet_youngest"
_VARIATION = "recruitment_variation"
_REPLAY = "replay_from"
_NATIONS = "nations"
_VARIATIONS = 0, 10, 25, 50, 75, 100  # percent
_POLITICS = "system", "authority", "history", "mandate"
_USUAL_TERM = str(Scenario.model_fields["years"].default)

# All of them, in order.
CHOICE_KEYS = (
    "edition",
    "species",
    _REPLAY,
    "status",
    "fleets",
    *_AGES,
    *_POLITICS,
    _VARIATION,
    _NATIONS,
)
_LEADING_KEYS = "species", "fleets", _REPLAY  # the choices that other answers depend on


@dataclass(frozen=True)
class WholeNumberField:
    """A whole number to type. It may be left empty."""

    key: str
    label: str
    meaning: str
    least: int
    most: int
    if_empty: str  # what an empty field stands for
    unit_label: str = ""
    typed: str = ""
    problem: str = ""


@dataclass(frozen=True)
class SetupForm:
    """Only the choices that the chosen edition and fishery have are here."""

    choices: tuple[ChoiceField, ...]
    numbers: tuple[WholeNumberField, ...]


def setup_form(
    fisheries: Sequence[SpeciesEntry], answers: Answers, *, may_share: bool = False
) -> SetupForm:
    """A choice that has no answer, or one that is not offered, takes its usual value.

    With `may_share`, a fishery that can be shared asks how many nations fish it.
    """
    edition = _listed_choice("edition", answers)
    answers = {**answers, "edition": edition.chosen_key}
    usual = Scenario.model_fields["species"].default
    fishery = choice_field(
        "species", _label("species"), map(_fishery_item, fisheries), answers, usual
    )
    choices = [edition, fishery, *(_listed_choice(key, answers) for key in _POLITICS)]
    longest = None
    if species := _species(fisheries, fishery.chosen_key):
        if real := species.real_past:
            choices.append(replay := _replay_choice(real.starts, answers))
            if replay.chosen_key:
                first = int(replay.chosen_key)
                species, longest = species.as_of(first), longest_term(real, first)
        choices += _choices_of(species, answers)
        if may_share and can_be_shared(species):
            choices.append(_nations_choice(answers))
    choices.sort(key=lambda field: CHOICE_KEYS.index(field.key))
    return SetupForm(tuple(choices), tuple(_numbers(answers, longest)))


def with_answer(form: SetupForm, answers: Answers, key: str, value: str) -> Answers:
    """The answers after one change. Another fishery or fleet brings its own age classes."""
    changed = {**answers, **chosen_keys(form.choices), key: value}
    if key == _REPLAY and value and answers.get("years", _USUAL_TERM) == _USUAL_TERM:
        changed["years"] = ""  # so that the term ends with the real years
    reset = [*_AGES] if key in ("species", "fleets") else []
    if key != "status" and "status" not in answers:
        reset.append("status")  # until it is chosen, each fishery starts as its briefing says
    return {field: answer for field, answer in changed.items() if field not in reset}


def posted_form(
    fisheries: Sequence[SpeciesEntry], posted: Answers, *, may_share: bool = False
) -> SetupForm:
    """For a page, which sends every answer. "was." and a key give the one that it was drawn with.

    So the state of the stock counts as chosen only if it is not the last fishery's usual one.
    """
    drawn = {key: posted.get(f"was.{key}", posted[key]) for key in _LEADING_KEYS if key in posted}
    changed, answers = [key for key in drawn if drawn[key] != posted[key]], posted
    if changed and posted.get("status") == posted.get("was.status"):
        usual = chosen_keys(setup_form(fisheries, drawn).choices).get("status")
        answers = {k: v for k, v in posted.items() if (k, v) != ("status", usual)}
    for key in changed:
        answers = with_answer(setup_form(fisheries, answers), answers, key, posted[key])
    return setup_form(fisheries, answers, may_share=may_share)


def chosen_world(fisheries: Sequence[SpeciesEntry], form: SetupForm) -> World:
    """Raises FinmanError if the form does not make a game."""
    settings: dict[str, object] = {k: v for k, v in chosen_keys(form.choices).items() if v}
    settings.pop(_NATIONS, None)
    for field in form.numbers:
        if field.problem:
            raise FinmanError(tr("{field}: {problem}", field=field.label, problem=field.problem))
        if (value := read_whole_number(field, field.typed)) is not None:
            settings[field.key] = value
    scenario = validate(Scenario, settings, tr("The set-up"))
    return World.create(scenario, _species(fisheries, scenario.species))


def chosen_nations(form: SetupForm) -> int:
    """1 unless the sea is to be shared."""
    return int(chosen_keys(form.choices).get(_NATIONS, 1))


def read_whole_number(field: WholeNumberField, typed: str) -> int | None:
    """None for an empty field. Raises FinmanError with what is allowed."""
    if not typed.strip():
        return None
    value = parse_number(typed, whole=True)
    if not (value.is_integer() and field.least <= value <= field.most):
        least, most = fixed(field.least), fixed(field.most)
        raise FinmanError(tr("Type a whole number from {least} to {most}.", least=least, most=most))
    return int(value)


def describe_setting(key: str, value: object) -> str:
    """One setting of a scenario, other than its fishery and term: "Politics: Commission"."""
    words = prose("setup")
    if key in words:
        shown = words[key][str(value)][0]
    elif key in _AGES:
        shown = quantity(int(str(value)), AGE_CLASS)
    else:
        shown = _variation(int(str(value))) if key == _VARIATION else value
    return named_value(_label(key), str(shown))


def _species(fisheries: Sequence[SpeciesEntry], name: str) -> Species | None:
    """None for a broken file, which says what is wrong with it when it is started."""
    return next(entry.species for entry in fisheries if entry.name == name)


def _fishery_item(entry: SpeciesEntry) -> MenuItem:
    about = entry.problem
    if entry.species:
        about = f"{translated(entry.species.summary)}\n{translated(entry.species.briefing)}"
    return MenuItem(entry.name, entry.title, about)


def _label(key: str) -> str:
    words = prose("setup")
    return str(words[key]["label"] if key in words else words["fields"][key][0])


def _meaning(key: str) -> str:
    return str(prose("setup")["fields"][key][1])


def _listed_choice(key: str, answers: Answers, offered: Sequence[str] = ()) -> ChoiceField:
    words = prose("setup")[key]
    values = offered or [value for value in words if value != "label"]
    in_edition = prose("setup").get(answers.get("edition", ""), {}).get(key, {})
    items = (MenuItem(str(v), words[v][0], in_edition.get(v, words[v][1])) for v in values)
    return choice_field(key, _label(key), items, answers)


def _choices_of(species: Species, answers: Answers) -> Iterator[ChoiceField]:
    yield _listed_choice("status", answers, species.status_choices)
    yield (fleets := _listed_choice("fleets", answers, species.fleet_choices))
    if split := species.age_split(Fleets(fleets.chosen_key)):
        ages = range(split.youngest, split.oldest + 1)
        for key in _AGES:
            items = [MenuItem(str(age), quantity(age, AGE_CLASS), _meaning(key)) for age in ages]
            yield choice_field(key, _label(key), items, answers, str(getattr(split, key)))
    usual = species.recruitment_variation
    if usual is not None and answers["edition"] == Edition.CLASSIC:
        # The species' own has an empty key, so that the scenario leaves it out.
        labels = {"": tr("±{number}% (usual)", number=plain(100 * usual))}
        labels |= {str(n): _variation(n) for n in _VARIATIONS if n / 100 != usual}
        items = [MenuItem(key, label, _meaning(_VARIATION)) for key, label in labels.items()]
        yield choice_field(_VARIATION, _label(_VARIATION), items, answers)


def _replay_choice(years: range, answers: Answers) -> ChoiceField:
    after = tr(
        "You take over after {last}, the last real year. Or choose a year, to play the real years "
        "again from then.",
        last=str(years[-1]),
    )
    items = [MenuItem(str(year), str(year), _meaning(_REPLAY)) for year in years]
    return choice_field(
        _REPLAY, _label(_REPLAY), [MenuItem("", tr("No replay"), after), *items], answers
    )


def _nations_choice(answers: Answers) -> ChoiceField:
    alone = MenuItem("1", tr("Yours alone"), tr("You manage the whole fishery."))
    meaning = tr(
        "You manage one nation, and the computer plays the others. All fish one stock. "
        "You can agree treaties, and any nation may cheat."
    )
    shared = (
        MenuItem(str(count), tr_count("{count} nation", "{count} nations", count), meaning)
        for count in range(2, MOST_NATIONS + 1)
    )
    return choice_field(_NATIONS, tr("Nations"), [alone, *shared], answers)


def _variation(percentage: int) -> str:
    return f"±{percent(percentage / 100)}"


def _numbers(answers: Answers, real_years: int | None) -> Iterator[WholeNumberField]:
    term = WholeNumberField(
        "years", _label("years"), _meaning("years"), 1, LONGEST_TERM, _USUAL_TERM, YEARS.label
    )
    if real_years:
        term = replace(term, most=real_years, if_empty=str(real_years))
    seed = WholeNumberField("seed", _label("seed"), _meaning("seed"), 0, LARGEST_SEED, tr("random"))
    for field, typed in (term, answers.get("years", _USUAL_TERM)), (seed, answers.get("seed", "")):
        try:
            read_whole_number(field, typed)
        except FinmanError as error:
            yield replace(field, typed=typed, problem=str(error))
        else:
            yield replace(field, typed=typed)

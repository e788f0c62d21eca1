"""A game starts as its label says, and the letter tells of one that does not."""

import pytest

from finman import Game, Scenario
from finman.engine.starts import best_fitting, with_fitting_seed
from finman.engine.world import World
from finman.fisheries.catalogue import entries, load_species, shipped_names
from finman.play.controller import GameController
from finman.teaching.career import Career, begin_post, career_posts
from finman.views.choice_fields import chosen_keys
from finman.views.letter import letter
from finman.views.setup_form import posted_form
from finman.views.title_menu import post_settings

STOCKS = {"overfished": (0, 0.8), "fully-exploited": (0.8, 1.5), "developing": (1.5, 99)}


def first_stock(game):
    truth = game.record.history[-1].truth.figures
    return truth["spawning"] / truth["spawning_msy"]


def told(game):
    return " ".join(paragraph.text for paragraph in letter(game.knowledge).paragraphs)


def starts_as_labelled(game):
    status, affairs = game.record.scenario.status, game.knowledge.affairs
    least, most = STOCKS[status]
    must_rebuild = affairs is not None and affairs.deadline.item() > 0
    return least <= first_stock(game) <= most and (status == "overfished" or not must_rebuild)


@pytest.mark.parametrize("edition", ["classic", "modern"])
@pytest.mark.parametrize("species", shipped_names())
def test_every_fishery_has_seeds_that_fit_each_of_its_labels(species, edition):
    for status in STOCKS.keys() & load_species(species).status_choices:
        choices = {"species": species, "edition": edition, "status": status}
        seed = best_fitting(World.create(Scenario(**choices)), range(150))[0]
        assert starts_as_labelled(Game.new(Scenario(**choices, seed=seed)))


def test_the_normal_post_and_the_career_start_as_labelled():
    """On just any seed, about one start in ten of the first would."""
    for _ in range(6):
        normal = GameController.start(World.create(Scenario(**post_settings("normal"))))
        assert starts_as_labelled(normal.game)
        assert starts_as_labelled(begin_post(career_posts()["reef"], Career()))


def test_a_chosen_seed_is_kept_and_its_letter_tells_of_the_collapse():
    world = World.create(Scenario(**post_settings("normal"), seed=2))
    assert with_fitting_seed(world) is world
    game = Game.begin(world)
    assert first_stock(game) < 0.05
    assert "poor years at sea have left the stock under its target" in told(game)
    assert "takes all that the stock can give" not in told(game)
    assert "takes all that the stock can give" in told(Game.new(Scenario(seed=2)))


@pytest.mark.parametrize("nations", [1, 3])
def test_the_letter_gives_an_inherited_deadline_for_the_whole_term(nations):
    species, status = ("anchovy", None) if nations == 1 else ("grouper", "overfished")
    world = World.create(Scenario(species=species, status=status, edition="modern", seed=4242))
    game = GameController.start(world, nations=nations).game
    sentence = f"must be rebuilt by year {game.knowledge.affairs.deadline.item():.0f}."
    assert sentence in told(game)
    game.end_year(game.draft.plan)
    assert sentence in told(game)
    assert "rebuild" not in told(Game.new(Scenario(edition="modern", seed=1)))


@pytest.mark.parametrize(
    ("was", "posted", "shown"),
    [
        (("grouper", "fully-exploited"), ("hake", "fully-exploited"), "overfished"),
        (("hake", "overfished"), ("tuna", "overfished"), "fully-exploited"),
        (("grouper", "overfished"), ("tuna", "overfished"), "overfished"),
        (("hake", "overfished"), ("hake", "fully-exploited"), "fully-exploited"),
        (("grouper", "developing"), ("hake", "fully-exploited"), "fully-exploited"),
    ],
)
def test_on_a_page_a_fishery_brings_its_own_start_unless_one_was_chosen(was, posted, shown):
    fields = dict(
        zip(("was.species", "was.status", "species", "status"), was + posted, strict=True)
    )
    chosen = chosen_keys(posted_form(entries(), fields).choices)
    assert (chosen["species"], chosen["status"]) == (posted[0], shown)


def test_a_briefing_promises_nothing_that_depends_on_the_start():
    """The first desk tells of the profits and the stock, which differ from seed to seed."""
    promises = "It pays well", "many times its costs", "Cut fishing a lot", "Thousands of boats"
    briefings = " ".join(load_species(name).briefing for name in shipped_names())
    assert [words for words in promises if words in briefings] == []

"""A career: posts in the modern edition, each opened by keeping the job in the one before."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from secrets import token_hex
from typing import Annotated, Any

from filelock import FileLock
from pydantic import Field

from finman.core.errors import FinmanError
from finman.core.files import parse_json, read_bytes, write_atomically
from finman.core.schema import Schema, validate
from finman.engine.scenario import Edition, Scenario
from finman.engine.starts import with_fitting_seed
from finman.engine.world import World
from finman.game.game import Game
from finman.game.mark import mark_of
from finman.game.records import Record
from finman.text import tr
from finman.text.prose import prose

LOCK_SECONDS = 3


@dataclass(frozen=True)
class CareerPost:
    """One job of the career, in the reader's language."""

    key: str
    title: str
    about: str
    harder: str  # than the one before
    scenario: dict[str, Any]

    def fresh_scenario(self) -> Scenario:
        """With a new seed each time, so that no attempt can be learnt by heart."""
        return Scenario(edition=Edition.MODERN, **self.scenario)


class PostResult(Schema):
    """The best of a person's finished attempts at one post. The mark is out of 100."""

    best_mark: Annotated[float, Field(ge=0, le=100)]
    kept_job: bool


class Career(Schema):
    """How far a person has got, by the posts' keys."""

    results: dict[str, PostResult] = Field(default_factory=dict)

    def has_kept(self, key: str) -> bool:
        """Whether any attempt at this post served its whole term."""
        return key in self.results and self.results[key].kept_job

    def is_open(self, key: str) -> bool:
        """A post that was once played stays open."""
        keys = list(career_posts())
        return key == keys[0] or key in self.results or self.has_kept(keys[keys.index(key) - 1])


def career_posts() -> dict[str, CareerPost]:
    """By key, easiest first."""
    return {key: CareerPost(key, **post) for key, post in prose("career").items()}


def post_of(record: Record) -> CareerPost | None:
    """The post that a game is an attempt at."""
    return career_posts().get(record.career_post or "")


def post_after(post: CareerPost) -> CareerPost | None:
    """None after the last."""
    posts = list(career_posts().values())
    return next(iter(posts[posts.index(post) + 1 :]), None)


def begin_post(post: CareerPost, career: Career) -> Game:
    """A new attempt. Raises FinmanError if the post is not yet open."""
    if not career.is_open(post.key):
        raise FinmanError(
            tr("'{post}' is not open yet.", post=post.title),
            tr("First keep the job for a whole term in the post before it."),
        )
    game = Game.begin(with_fitting_seed(World.create(post.fresh_scenario())))
    game.amend(name=post.title, career_post=post.key)
    return game


def counts_for_career(record: Record) -> bool:
    """Only a finished attempt does, and only if a person played it without seeing its truth."""
    helped = record.branch or record.truth_seen_in or record.played_by
    return bool(post_of(record) and record.over and not helped)


def read_career(file: Path) -> Career:
    """Empty if the file is missing or cannot be read."""
    with suppress(FinmanError):
        return _decoded(read_bytes(file)) or Career()
    return Career()


def note_result(game: Game, file: Path) -> None:
    """Keep a game's result if it counts. A damaged file is set aside, and never overwritten."""
    if not counts_for_career(game.record):
        return
    key, mark = str(game.record.career_post), mark_of(game)
    with suppress(OSError):  # the ending says so if the result was not kept
        file.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(file.with_name(f".{file.name}.lock"), timeout=LOCK_SECONDS):
            career = _decoded(file.read_bytes()) if file.exists() else Career()
            if career is None:
                file.rename(file.with_stem(f"{file.stem}-damaged-{token_hex(3)}"))
                career = Career()
            before = career.results.get(key, PostResult(best_mark=0, kept_job=False))
            best = PostResult(
                best_mark=max(mark, before.best_mark),
                kept_job=before.kept_job or not game.dismissed,
            )
            content = Career(results={**career.results, key: best}).model_dump_json(indent=1)
            write_atomically(file.resolve(), content.encode())


def _decoded(content: bytes) -> Career | None:
    with suppress(FinmanError, ValueError):
        return validate(Career, parse_json(content), "")
    return None

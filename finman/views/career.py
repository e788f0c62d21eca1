"""The list of the career's posts, and what a finished game means for it."""

from dataclasses import dataclass
from pathlib import Path

from finman.core.files import printable
from finman.fisheries.catalogue import load_species
from finman.play.controller import GameController
from finman.teaching.career import (
    Career,
    CareerPost,
    career_posts,
    counts_for_career,
    post_of,
    read_career,
)
from finman.text import quantity, tr, tr_count
from finman.text.messages import translated
from finman.text.units import YEARS
from finman.views.mark_words import mark_text


@dataclass(frozen=True)
class PostRow:
    """A post in the list."""

    key: str
    title: str
    fishery: str
    term: str
    status: str
    best_mark: str  # empty before any attempt has been finished
    paragraphs: tuple[str, ...]
    is_open: bool


@dataclass(frozen=True)
class CareerView:
    """The posts, easiest first, with a heading for each of a row's five cells."""

    title: str
    progress: str
    headings: tuple[str, ...]
    posts: tuple[PostRow, ...]
    suggested_key: str  # the first post in which the job has not been kept


def career_view(career_file: Path) -> CareerView:
    """Every post, with the results that this file holds."""
    career, posts = read_career(career_file), career_posts()
    waiting = [key for key in posts if not career.has_kept(key)]
    held = len(posts) - len(waiting)
    return CareerView(
        tr("Career"),
        tr_count(
            "{held} of {count} post held", "{held} of {count} posts held", len(posts), held=held
        ),
        (tr("Post"), tr("Fishery"), tr("Term"), tr("Job"), tr("Best mark")),
        tuple(_row(post, career, first=not n) for n, post in enumerate(posts.values())),
        (waiting or list(posts)[-1:])[0],
    )


def career_news(controller: GameController) -> str:
    """What a finished game has earned or opened. Empty if it is no part of the career."""
    record, file = controller.game.record, controller.folders.career
    if not (post := post_of(record)):
        return ""
    if not counts_for_career(record):
        return tr("This game does not count for your career, because you saw its truth early.")
    career, dismissed = read_career(file), record.dismissed_for is not None
    if post.key not in career.results or not (dismissed or career.has_kept(post.key)):
        return tr("This result could not be kept in {file}.", file=printable(str(file)))
    if following := controller.next_post:
        opened = tr("The next post is open: {post}.", post=following.title)
    elif dismissed:
        opened = tr("You may try again, in new weather.")
    else:
        opened = tr("You have held the last post of the career.")
    best = mark_text(career.results[post.key].best_mark)
    return " ".join([opened, tr("Your best mark in this post is {mark}.", mark=best)])


def _row(post: CareerPost, career: Career, *, first: bool) -> PostRow:
    result, is_open = career.results.get(post.key), career.is_open(post.key)
    scenario = post.fresh_scenario()
    if result:
        status = tr("kept") if result.kept_job else tr("lost")
    else:
        status = tr("open") if is_open else tr("locked")
    why = (
        tr("What to watch: {reason}", reason=post.harder)
        if first
        else tr("Why it is harder: {reason}", reason=post.harder)
    )
    terms = (
        tr("Every attempt has new weather. Your best mark out of 100 is kept.")
        if is_open
        else tr("To open this post, keep the job for a whole term in the one before it.")
    )
    return PostRow(
        post.key,
        post.title,
        translated(load_species(scenario.species).name),
        quantity(scenario.years, YEARS),
        status,
        mark_text(result.best_mark) if result else "",
        (post.about, why, terms),
        is_open,
    )

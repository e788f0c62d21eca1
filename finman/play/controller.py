"""One game in play. It alone decides what the player may see and do."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import cast

from finman.core.errors import FinmanError
from finman.core.home import home
from finman.engine.commons.world import Commons
from finman.engine.starts import with_fitting_seed
from finman.engine.world import World
from finman.game.game import Game
from finman.game.knowledge import Knowledge
from finman.game.records import Record
from finman.game.sea.nation import NationGame
from finman.game.sea.sea import Sea
from finman.play.commission_draft import CommissionDraft
from finman.play.diplomacy import DiplomacyEditor
from finman.play.folders import Folders
from finman.play.open_game import OpenGame, Stage
from finman.play.permissions import ALONE, Permissions
from finman.storage.reviewed import was_reviewed
from finman.storage.saves import SaveConflictError, SaveFailedError, SaveFile
from finman.teaching.career import (
    CareerPost,
    begin_post,
    career_posts,
    note_result,
    post_after,
    post_of,
    read_career,
)
from finman.teaching.mark_scheme import MarkScheme
from finman.teaching.progress import note_progress
from finman.text import tr

__all__ = ["GameController", "NationController", "Stage"]


class GameController(OpenGame):
    """A game, its file and its player's permissions. A refusal is a FinmanError.

    `game` holds the truth, so views and front ends read `knowledge` or ask for `revealed()`.
    Without a `file`, the game gets a new one in the saves folder. Permissions that can change,
    as when an instructor releases the debriefs, are given as a function.
    """

    scheme_for: Callable[[Record], MarkScheme] | None = None  # in a class

    @staticmethod
    def start(world: World, folders: Folders | None = None, nations: int = 1) -> "GameController":
        """A new game, which is not on disk until it is saved. Rivals play any other `nations`."""
        world = with_fitting_seed(world)
        if nations != 1:
            return NationController.start_sea(Commons.create(world, nations), folders=folders)
        return GameController(Game.begin(world), folders=folders)

    @staticmethod
    def of(game: Game, folders: Folders | None = None) -> "GameController":
        """For a new game that is already set up, such as a lesson's. It may be a nation's."""
        kind = NationController if isinstance(game, NationGame) else GameController
        return kind(game, folders=folders)

    @staticmethod
    def take_post(key: str, folders: Folders | None = None) -> "GameController":
        """A new attempt at this post of the career, if it is open."""
        folders = folders or Folders.under(home())
        game = begin_post(career_posts()[key], read_career(folders.career))
        return GameController(game, folders=folders)

    @staticmethod
    def resume(
        path: Path, permissions: Permissions = ALONE, folders: Folders | None = None
    ) -> "GameController":
        """The game that is saved in this file."""
        file = SaveFile(path)
        game = file.load()
        if isinstance(game, NationGame):
            return NationController(game, file, permissions, folders)
        return GameController(game, file, permissions, folders)

    @property
    def next_post(self) -> CareerPost | None:
        """The career's post after this game's, if it is open."""
        post = post_of(self.game.record)
        following = post_after(post) if post and self.permissions.may_retry else None
        opened = following and read_career(self.folders.career).is_open(following.key)
        return following if opened else None

    @property
    def mark_scheme(self) -> MarkScheme:
        """How the game is marked."""
        return self.scheme_for(self.game.record) if self.scheme_for else MarkScheme()

    @property
    def farewell(self) -> str:
        """What to tell a player who leaves: where the game is, and how to come back to it."""
        if self.file.path.parent == self.folders.saves:
            return tr("Saved. Choose Continue next time to go on.")
        return tr("Saved. To go on, run: finman play {path}", path=self.file.path)

    # What the player may do

    def accept_post(self) -> None:
        """Go on from the letter to the first year."""
        self.game.keep_draft(self.game.draft)

    def end_year(self, year: int | None = None) -> None:
        """Play the draft. Name the `year` that is meant, and a double tap cannot end two."""
        if year not in (None, self.knowledge.year) and not self.game.over:
            raise FinmanError(
                tr(
                    "The game is now in year {now}, so year {year} cannot be ended.",
                    now=self.knowledge.year,
                    year=year,
                ),
                tr("Look at this year's reports first."),
            )
        if self.wrong_field():
            raise FinmanError(
                tr("One of your entries is wrong."), tr("Correct it, and then end the year.")
            )
        self._take_comments()
        game = self.game
        game.end_year(self.draft.plan, self.draft.note)
        if game.record.truth_seen_in is None and was_reviewed(game.record, self.folders.reviewed):
            game.amend(truth_seen_in=game.years_served)
        if game.over:
            self._note_progress()
            note_result(game, self.folders.career)

    def end_year_on_disk(self) -> None:
        """End the year and save it, or do neither."""
        before, knowledge = self.game.record, self.knowledge
        self.end_year()
        try:
            self.save()
        except SaveFailedError:
            self.game.record, self._knowledge = before, knowledge
            raise

    def afresh(self) -> "GameController":
        """The same post again, as a new game. The weather is the same too, except in a career."""
        if not self.permissions.may_retry:
            raise FinmanError(tr("You have no attempts left."))
        if post := post_of(self.game.record):
            return self._next_game(begin_post(post, read_career(self.folders.career)))
        game = self.game.restarted()
        game.amend(name=self.name)
        return self._next_game(game)

    def branch(self, year: int) -> "GameController":
        """A new game, already saved, that is this one as `year` began."""
        if not self.permissions.may_branch:
            raise FinmanError(tr("This game cannot be played again from an earlier year."))
        branch = self._next_game(self.game.branched(year))
        branch.save()
        return branch

    def comment(self, text: str, year: int | None = None) -> None:
        """On the game as it now is on disk, since its player may have gone on meanwhile."""
        if not self.permissions.may_comment:
            raise FinmanError(tr("Only your instructor can comment on this game."))
        self.game.record = self.file.load().record
        self.game.comment(text, year)
        self.save()

    def rename(self, name: str) -> None:
        """Give the game another name in the list of saves."""
        self.game.amend(name=name.strip())
        self.save()

    # Keeping it on disk

    def save(self) -> None:
        """Raises SaveFailedError if the game is not on disk afterwards."""
        try:
            self.file.write(self.game)
        except SaveConflictError:
            if not self._take_comments():
                raise
            self.file.write(self.game)

    def prepare_save(self) -> None:
        """Do ahead of time what would make the first save slow."""
        self.file.prepare(self.game)

    def save_draft(self) -> None:
        """Write any change. Another thread may call it; after a conflict, `save` may succeed."""
        self.file.catch_up(self.game)

    def another_place(self, error: SaveFailedError) -> Path:
        """Where to try next. After a conflict, a new file in the same folder will do."""
        return self.file.path.parent if isinstance(error, SaveConflictError) else Path.home()

    def move_to(self, place: Path) -> None:
        """Save in another folder or file, and go on saving there."""
        if self.permissions.hosted:
            raise SaveFailedError(tr("This game cannot be saved in another place."))
        place = Path(os.path.expanduser(place))  # noqa: PTH111 - Path's own raises for ~nobody
        is_file = place.suffix.lower() == ".json"
        file = SaveFile(place) if is_file else SaveFile.fresh(place)
        file.write(self.game)
        self.file = file

    def rescue(self) -> None:
        """Save with nobody left to ask: failing its own file, as a new game in the saves folder."""
        try:
            self.save()
        except SaveFailedError:
            self.move_to(self.folders.saves)

    def _next_game(self, game: Game) -> "GameController":
        return GameController(game, None, self._granted, self.folders)

    def _take_comments(self) -> bool:
        """An instructor's comment is the one change from elsewhere that can simply be kept."""
        if (comments := self.file.new_comments()) is not None:
            self.game.amend(comments=comments)
        return comments is not None

    def _note_progress(self) -> None:
        lesson, record = self.lesson, self.game.record
        if lesson and lesson.goals and not (record.enrolment or record.played_by):
            results = lesson.results(self.game)
            met = sum(result.met for result in results)
            note_progress(lesson, met, self.folders.progress)


class NationController(GameController):
    """One nation of a shared sea. Controllers of one sea must share its `Sea` and its file.

    `end_year` makes the nation ready, and the year is played once every person's nation is.
    """

    game: NationGame
    _commission_draft: CommissionDraft | None = None

    @staticmethod
    def start_sea(
        commons: Commons, seats: Sequence[str | None] | None = None, folders: Folders | None = None
    ) -> "NationController":
        """A new sea, from its first person's side. It is not on disk until it is saved."""
        sea = Sea.begin(commons, seats)
        return NationController(NationGame(sea, sea.record.first_person), folders=folders)

    @property
    def knowledge(self) -> Knowledge:
        """Its `commission` follows what the other nations put on the table."""
        with self.game.sea.lock:
            known, commission = super().knowledge, self.game.sea.known_to(self.game.nation)
            if known.commission != commission:
                self._knowledge = replace(known, commission=commission)
            return self._knowledge

    @property
    def commission_draft(self) -> CommissionDraft:
        sea = self.game.sea
        with sea.lock:
            if self._commission_draft is None or self._commission_draft.year != sea.year:
                self._commission_draft = CommissionDraft(sea, self.game.nation)
            return self._commission_draft

    @property
    def diplomacy(self) -> DiplomacyEditor:
        """The way to change this year's choices at the commission."""
        return DiplomacyEditor(self.game.sea, self.game.nation)

    @property
    def ready(self) -> bool:
        """Whether this nation has ended the year, and waits for others."""
        return self.game.sea.record.nations[self.game.nation].ready

    def unready(self) -> None:
        """Take back the end of the year, while others are still deciding."""
        self.game.sea.change(self.game.nation, ready=False)

    def end_year(self, year: int | None = None) -> None:
        with self.game.sea.lock:
            super().end_year(year)

    def end_year_on_disk(self, year: int | None = None) -> None:
        with self._on_disk():
            self.end_year(year)

    def resolve_on_disk(self, year: int) -> None:
        """Play this year without waiting for anyone, and save it; or do neither."""
        with self._on_disk():
            self.game.sea.resolve(year)

    def comment(self, text: str, year: int | None = None) -> None:
        if not self.permissions.may_comment:
            raise FinmanError(tr("Only your instructor can comment on this game."))
        with self._on_disk():
            if self.file.changed_elsewhere and self.file.path.exists():
                self.game.sea.record = cast(NationGame, self.file.load()).sea.record
            self.game.comment(text, year)

    @contextmanager
    def _on_disk(self) -> Iterator[None]:
        sea = self.game.sea
        with sea.lock:
            before = sea.record
            yield
            try:
                self.save()
            except SaveFailedError:
                sea.record = before
                raise

    def save_draft(self) -> None:
        with self.game.sea.lock:  # or it might write a year that is about to be taken back
            super().save_draft()

    def _next_game(self, game: Game) -> "GameController":
        return NationController(game, None, self._granted, self.folders)

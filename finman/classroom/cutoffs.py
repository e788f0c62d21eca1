"""How far each game had got when the debriefs were released. Later years are practice."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from filelock import FileLock
from pydantic import Field, NonNegativeInt

from finman.classroom.class_folder import STUDENTS, ClassFolder
from finman.classroom.seat import read_stored, write_stored
from finman.core.errors import FinmanError
from finman.core.files import CLOCK_SLACK, read_bytes, reason
from finman.core.schema import Schema
from finman.engine.scenario import LONGEST_TERM
from finman.game.records import Enrolment, Record
from finman.storage.save_format import decode_record
from finman.text import Message, tr

FILE_NAME = "cutoffs.json"
LOCK_SECONDS = 30
SEALED_AGAIN = Message(
    "A game that was played on while they were out keeps its mark. The others count again."
)


class Cutoffs(Schema):
    """Kept beside the saves, each of which is named here by its seat and attempt."""

    released: bool = False
    years: dict[str, NonNegativeInt] = Field(default_factory=dict)  # that count
    # Saved between a release and this record of it, as when an older FINMAN made the release.
    unsure: tuple[str, ...] = ()

    def years_counted(self, record: Record) -> int:
        """How many of a game's years count towards its mark."""
        served = len(record.years)
        return min(self.years.get(_key(record.enrolment), served), served)

    def is_unsure(self, record: Record) -> bool:
        """Whether those years may include some played after the release."""
        return _key(record.enrolment) in self.unsure


def read_cutoffs(class_folder: ClassFolder) -> Cutoffs:
    """As they stand now. Nothing is written."""
    folder, stored = class_folder.folder / STUDENTS, _stored(class_folder)
    if not (folder / "class.json").exists():
        return stored
    released = class_folder.keys.released
    if not (released or stored.released):
        return stored
    saves = {p.stem.removeprefix("finman-"): p for p in sorted(folder.glob("*/finman-*.json"))}
    if released and stored.released:  # a game begun since then is all practice
        return stored.model_copy(update={"years": dict.fromkeys(saves, 0) | stored.years})
    records = {key: record for key, path in saves.items() if (record := _record(path))}
    served = {key: len(record.years) for key, record in records.items()}
    if not released:  # sealed again, which frees each game that was not played on meanwhile
        years = {key: n for key, n in stored.years.items() if served.get(key, n) > n}
        return Cutoffs(years=years, unsure=tuple(key for key in stored.unsure if key in years))
    moment = (folder / "class.json").stat().st_mtime + CLOCK_SLACK
    unsure = [
        key
        for key in saves
        if key not in stored.years and (key not in records or _played_since(records[key], moment))
    ]
    # A save that cannot be read may yet be restored, and must then lose nothing.
    years = dict.fromkeys(saves, LONGEST_TERM) | served | stored.years
    return Cutoffs(released=True, years=years, unsure=(*stored.unsure, *unsure))


def release(class_folder: ClassFolder, released: bool) -> None:
    """Release the debriefs, which fixes the marks, or seal them again."""
    keep_cutoffs(class_folder)  # those of an earlier release, before its time is overwritten
    class_folder.release(released)
    keep_cutoffs(class_folder)


def keep_cutoffs(class_folder: ClassFolder, save: Path | None = None) -> None:
    """Write down a release or its withdrawal. Call it before any `save` of the class is written."""
    released, stored = class_folder.keys.released, _stored(class_folder)
    known = save is not None and save.stem.removeprefix("finman-") in stored.years
    if released == stored.released and (known or not released):
        return
    _rewrite(class_folder, lambda cutoffs: cutoffs)


def carry_cutoffs(class_folder: ClassFolder, moves: Sequence[tuple[Record, Record]]) -> None:
    """Keep what counts of games that are about to change seat. Each is given before and after."""

    def carried(cutoffs: Cutoffs) -> Cutoffs:
        years = {
            _key(new.enrolment): cutoffs.years_counted(old)
            for old, new in moves
            if cutoffs.released or _key(old.enrolment) in cutoffs.years
        }
        unsure = [_key(new.enrolment) for old, new in moves if cutoffs.is_unsure(old)]
        changes = {"years": cutoffs.years | years, "unsure": (*cutoffs.unsure, *unsure)}
        return cutoffs.model_copy(update=changes)

    _rewrite(class_folder, carried)


def _rewrite(class_folder: ClassFolder, change: Callable[[Cutoffs], Cutoffs]) -> None:
    path = class_folder.folder / STUDENTS / FILE_NAME
    try:
        with FileLock(path.with_name(f".{FILE_NAME}.lock"), timeout=LOCK_SECONDS):
            if (cutoffs := change(read_cutoffs(class_folder))) != _stored(class_folder):
                write_stored(cutoffs, path)
    except OSError as error:
        problem = tr("{file} could not be written: {cause}.", file=path, cause=reason(error))
        raise FinmanError(problem, tr("Check the folder and the disk.")) from None


def _stored(class_folder: ClassFolder) -> Cutoffs:
    path = class_folder.folder / STUDENTS / FILE_NAME
    return read_stored(Cutoffs, path) if path.exists() else Cutoffs()


def _key(enrolment: Enrolment | None) -> str:
    return f"{enrolment.seat}-{enrolment.attempt}" if enrolment else ""


def _record(path: Path) -> Record | None:
    with suppress(FinmanError):
        return decode_record(read_bytes(path), path.name)
    return None


def _played_since(record: Record, moment: float) -> bool:
    """Perhaps: a save tells only when it was last written, and a comment writes it too."""
    commented = any(comment.made_in > len(record.years) for comment in record.comments)
    return bool(record.years) and record.saved.timestamp() > moment and not commented

"""A class's own copy of the shipped data, so that no upgrade changes its game or its marks."""

from pathlib import Path

from finman.core.errors import FinmanError
from finman.core.shipped import OLDEST, RELEASES, TODAY, ShippedData
from finman.text import tr


def frozen_files(data: ShippedData) -> dict[str, bytes]:
    """The copy for a new class, by each file's place in the class's folder."""
    return {f"{_folder(data.digest)}/{name}": content for name, content in data.files().items()}


def frozen_data(digest: str | None, class_folder: Path) -> ShippedData:
    """The data that an assignment names. One that names none dates from before classes froze.

    Data that this FINMAN has too needs no copy, so the assignment's file can travel alone.
    """
    if digest is None:
        return OLDEST
    for data in TODAY, *RELEASES.values():
        if data.digest == digest:
            return data
    copy = ShippedData.kept_in(class_folder.resolve() / _folder(digest))
    if not (copy.modern_rules.is_file() and copy.digest == digest):
        raise FinmanError(
            tr(
                "This class was made by another version of FINMAN, and its folder {folder} is "
                "missing or has been changed.",
                folder=class_folder / _folder(digest),
            ),
            tr("Copy the class's whole folder again, with its hidden files."),
        )
    return copy


def _folder(digest: str) -> str:
    return f".frozen-{digest}"  # hidden, so that marking passes it by

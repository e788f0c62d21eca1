"""Reading text as people save it, and writing it so that a crash loses nothing."""

import codecs
import errno
import json
import os
import re
import secrets
import sys
import time
import tomllib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from finman.core.errors import FinmanError
from finman.text import Message, tr

MOST_BYTES = 32 * 2**20
MOST_TOML_BYTES = 2**18  # thirty times the largest shipped fishery
MOST_NESTING = 12  # of tables and lists in TOML
CLOCK_SLACK = 2  # seconds; some disks keep a file's time no more finely
_WINDOWS_PAUSES = 0.01, 0.02, 0.05, 0.1, 0.2, 0.5  # seconds

# Told of each file that is read, so that no command has to list its inputs to keep them safe.
read_listeners: list[Callable[[Path], None]] = []

# A key of many dotted parts costs the parser their number squared.
_ENDLESS_KEY = re.compile(r"""(?:\. *[\w"'-]+ *){100}""")

_REASONS = {
    # Translators: these follow a colon, as in "notes.txt cannot be read: permission denied."
    errno.EACCES: Message("permission denied"),
    errno.EPERM: Message("permission denied"),
    errno.ENOENT: Message("no such file or folder"),
    errno.EEXIST: Message("a file of that name already exists"),
    errno.EISDIR: Message("it is a folder"),
    errno.ENOTDIR: Message("a part of its path is a file, not a folder"),
    errno.ENAMETOOLONG: Message("the name is too long"),
    errno.ELOOP: Message("its links lead in a circle"),
    errno.ENOSPC: Message("no space left on the disk"),
    errno.EDQUOT: Message("your share of the disk is full"),
    errno.EFBIG: Message("the file is too large"),
    errno.EROFS: Message("the disk is read-only"),
    errno.EIO: Message("the disk or the network failed"),
    errno.EBUSY: Message("another program is using it"),
    errno.EMFILE: Message("too many files are open"),
    errno.ENFILE: Message("too many files are open"),
    errno.ENOMEM: Message("there is not enough memory"),
    errno.EADDRINUSE: Message("the address is already in use"),
    errno.EADDRNOTAVAIL: Message("this computer does not have that address"),
}

# Python sets aside a byte that is not UTF-8 as a surrogate. It is most likely Windows-1252.
_STRAYS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    """A whole file of at most `most` bytes. Raises FinmanError if it cannot be read."""
    try:
        with path.open("rb") as file:
            # Asking for the most would set that much memory aside. A pipe has no size.
            expected = min(os.fstat(file.fileno()).st_size, most)
            content = file.read(expected + 1)
            if len(content) > expected:
                content += file.read(most - expected)
    except (FileNotFoundError, ValueError):  # no name holds a null character
        raise FinmanError(
            tr("There is no file {path}.", path=path), tr("Check its name and folder.")
        ) from None
    except OSError as error:
        if os.path.isdir(path):  # noqa: PTH112 - Path's own may raise
            problem = tr("{path} is a folder.", path=path)
            raise FinmanError(problem, tr("Name a file inside it.")) from None
        raise FinmanError(
            tr("{path} cannot be read: {reason}.", path=path, reason=reason(error)),
            tr("Check its name and permissions."),
        ) from None
    if len(content) > most:
        size = (
            tr("{number} MB", number=most // 2**20)
            if most >= 2**20
            else tr("{number} kB", number=most // 2**10)
        )
        raise FinmanError(
            tr("{path} is larger than {size}.", path=path, size=size),
            tr("Check that it is the right file."),
        )
    for listener in read_listeners:
        listener(path)
    return content


def names_in(folder: Path) -> list[str]:
    """Empty if it cannot be listed. A glob takes many times as long."""
    try:
        return os.listdir(folder)  # noqa: PTH208
    except OSError:
        return []


def settled_version(path: Path) -> tuple[int, ...] | None:
    """Changes whenever the file does. None if it is missing, or too new for that to be sure."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if time.time() - max(status.st_mtime, status.st_ctime) < CLOCK_SLACK:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_ino, status.st_size


def decode(content: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    else:
        encoding = None
    text = content.decode(encoding, errors="replace") if encoding else _utf8_or_legacy(content)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file, with its keys in lower case."""
    content = read_bytes(path, MOST_TOML_BYTES)
    text = decode(content)
    # No Western word has four accents running, so this is Cyrillic or Asian text, misread.
    garbled = re.search(r"[\xa1-\xff]{4}", text)
    if garbled and garbled[0].encode("cp1252") in content:
        line = text.count("\n", 0, garbled.start()) + 1
        raise FinmanError(
            tr("{path}: line {line} is in an unknown encoding.", path=path, line=line),
            tr("Save it as UTF-8."),
        )
    if _ENDLESS_KEY.search(text):
        raise _too_deep(path)
    try:
        table: dict[str, Any] = _lower_keys(tomllib.loads(text), path)
    except RecursionError:
        raise _too_deep(path) from None
    except ValueError as error:
        raise FinmanError(
            _not_toml(path, text, error),
            tr("Write each line as key = value, with text in straight quotes and a decimal point."),
        ) from None
    return table


def parse_json(content: bytes) -> Any:
    """JSON in any encoding. Raises ValueError with the cause."""
    try:
        return json.loads(decode(content))
    except json.JSONDecodeError as error:
        raise ValueError(
            tr("the text breaks off or goes wrong at line {line}", line=error.lineno)
        ) from None
    except RecursionError:
        raise ValueError(tr("it is nested too deeply")) from None


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that it always holds a whole file."""
    scratch = path.with_name(f".{secrets.token_hex(6)}.tmp")  # short, as Windows limits paths
    try:
        with scratch.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(scratch, path)
        _sync_folder(path.parent)
    except BaseException:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)
        raise


def write_bytes(path: Path, content: bytes, remedy: str = "", folder_mode: int = 0o777) -> None:
    """Atomically, making its folder if need be. Raises FinmanError, which ends with `remedy`."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True, mode=folder_mode)
        write_atomically(path, content)
    except OSError as error:
        raise FinmanError(
            tr("{path} could not be written: {reason}.", path=path, reason=reason(error)), remedy
        ) from None


def reason(error: OSError) -> str:
    """Why the system refused, to follow a colon. A rare cause is in the system's own words."""
    if known := _REASONS.get(error.errno or 0):
        return str(known)
    return error.strerror.lower() if error.strerror else tr("the system refused")


def printable(text: str) -> str:
    """People's text without the control codes that a terminal would obey."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "\ufffd", text)


def _replace(scratch: Path, path: Path) -> None:
    """Windows refuses while anyone reads either file, as the live view or a virus scanner may."""
    for pause in _WINDOWS_PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            scratch.replace(path)
            return
        time.sleep(pause)
    scratch.replace(path)


def _sync_folder(folder: Path) -> None:
    """So that the new name outlasts a power cut. Windows and some network drives cannot."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _not_toml(path: Path, text: str, error: ValueError) -> str:
    """The line is quoted, so that a character which only looks like a space shows as a code."""
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if not line:
        return tr("{path} is not valid TOML: {cause}.", path=path, cause=error)
    return tr(
        "{path} is not valid TOML: {cause}, which reads {line}.",
        path=path,
        cause=error,
        line=repr(line.strip()[:60]),
    )


def _utf8_or_legacy(content: bytes) -> str:
    """Most accents decide, so that one pasted byte does not garble the others."""
    text = content.decode("utf-8-sig", errors="surrogateescape")
    valid = content.decode("utf-8", errors="ignore")
    strays = len(content) - len(valid.encode())
    accents = len(valid) - len(valid.encode("ascii", errors="ignore"))
    if strays > accents and not content.startswith(codecs.BOM_UTF8):
        return content.decode("cp1252", errors="replace")
    return text.translate(_STRAYS) if strays else text


def _too_deep(path: Path) -> FinmanError:
    return FinmanError(
        tr(
            "{path} is nested too deeply: tables and lists may go {most} levels down.",
            path=path,
            most=MOST_NESTING,
        ),
        tr("Check that it is the right file."),
    )


def _lower_keys(value: Any, path: Path, depth: int = 0) -> Any:
    if depth > MOST_NESTING:
        raise _too_deep(path)
    if isinstance(value, list):
        return [_lower_keys(item, path, depth + 1) for item in value]
    if not isinstance(value, dict):
        return value
    table = {}
    for key, item in value.items():
        if key.lower() in table:
            raise FinmanError(
                tr("{path} gives '{key}' twice.", path=path, key=key.lower()),
                tr("Keep one of them."),
            )
        table[key.lower()] = _lower_keys(item, path, depth + 1)
    return table

import codecs
import errno
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from finman.core.errors import FinmanError
from finman.core.files import decode, parse_json, printable, read_bytes, read_toml, write_atomically

TEXT = "name = 'Yucatán – “mero”'\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("Yucatán ".encode() + b"caf\xe9", "Yucatán café"),
        ("漁業 ".encode() + b"\x81", "漁業 \ufffd"),
        (codecs.BOM_UTF8 + b"caf\xe9 cr\xe8me", "café crème"),
        ("Yucatán".encode("utf-16") + b"\n", "Yucatán\ufffd"),
        ("“CAFÉ” é".encode("cp1252"), "“CAFÉ” é"),  # É” happens to be valid UTF-8
    ],
)
def test_a_stray_byte_spoils_nothing_else(content, text):
    assert decode(content) == text


@given(st.binary(max_size=40))
def test_any_bytes_give_text_that_can_be_written_again(content):
    text = decode(content)
    assert text.encode().decode() == text
    assert "\r" not in text


def test_toml_keys_may_be_in_any_case(tmp_path):
    (path := tmp_path / "a.toml").write_text("[Stock]\nRate = 'Fast'\n[[News]]\nA = 1")
    assert read_toml(path) == {"stock": {"rate": "Fast"}, "news": [{"a": 1}]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = 1\nb = 0,5", "not valid TOML.*line 2"),
        ("a = 1\nA = 2", "gives 'a' twice"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=["comma", "twice", "deep"],
)
def test_bad_toml_is_refused_with_its_cause(tmp_path, text, message):
    (path := tmp_path / "a.toml").write_text(text)
    with pytest.raises(FinmanError, match=message):
        read_toml(path)


@pytest.mark.parametrize(("name", "encoding"), [("Треска", "cp1251"), ("带鱼", "gbk")])
def test_toml_in_another_code_page_is_refused_and_not_garbled(tmp_path, name, encoding):
    (path := tmp_path / "a.toml").write_text(f"rule = '××××'\nname = '{name}'", "utf-8")
    assert read_toml(path)["name"] == name
    path.write_text(f"\nname = '{name}'", encoding)
    with pytest.raises(FinmanError, match="line 2 is in an unknown encoding"):
        read_toml(path)


def test_bad_json_names_its_line():
    with pytest.raises(ValueError, match="line 2"):
        parse_json(b'{"a":\n')


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("", "is a folder"),
        ("absent", "There is no file"),
        ("\0", "There is no file"),
        ("big", "is larger than"),
    ],
)
def test_an_unreadable_file_is_refused_with_its_cause(tmp_path, name, message):
    (tmp_path / "big").write_text("1234")
    with pytest.raises(FinmanError, match=message):
        read_bytes(tmp_path / name, most=3)


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_atomically(path := tmp_path / "a", b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        write_atomically(path, b"new")
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == {"a": b"old"}


def test_control_codes_never_reach_a_terminal():
    assert printable("\x1b[2Jé\n\t\x9b") == "\ufffd[2Jé\n\t\ufffd"


@pytest.mark.skipif(not Path("/dev/fd").exists(), reason="names a pipe as a file")
def test_a_pipe_is_read_to_its_end_though_it_has_no_size():
    reading, writing = os.pipe()
    os.write(writing, b"year,catch\n" * 100)
    os.close(writing)
    assert read_bytes(Path(f"/dev/fd/{reading}")) == b"year,catch\n" * 100
    os.close(reading)

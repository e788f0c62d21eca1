"""A class's small files are kept in memory, but no change to one is missed."""

import os

from finman.classroom.seat import Student, read_stored
from finman.core.files import settled_version


def test_a_file_is_parsed_once_when_it_has_settled_and_again_when_it_changes(tmp_path, monkeypatch):
    path = tmp_path / "student.json"
    path.write_text('{"name": "Ana"}')
    monkeypatch.setattr("finman.core.files.CLOCK_SLACK", -1)
    assert read_stored(Student, path) is read_stored(Student, path)
    path.write_text('{"name": "Eve"}')
    os.utime(path, (1, 1))
    assert read_stored(Student, path).name == "Eve"


def test_a_new_file_is_read_each_time_since_a_coarse_clock_may_hide_a_change(tmp_path, monkeypatch):
    path = tmp_path / "student.json"
    path.write_text('{"name": "Ana"}')
    monkeypatch.setattr("finman.core.files.CLOCK_SLACK", 3600)
    assert settled_version(path) is None
    assert read_stored(Student, path) is not read_stored(Student, path)

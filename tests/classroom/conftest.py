import pytest

from finman.classroom.assignment import Assignment
from finman.core.shipped import TODAY


@pytest.fixture
def set_assignment(tmp_path):
    """Writes an assignment with these extra lines at its top, and loads it."""

    def write(top="", scenario="years = 4\nseed = 7", tables=""):
        folder = tmp_path / "class"
        folder.mkdir(exist_ok=True)
        head = f'kind = "assignment"\nfrozen = "{TODAY.digest}"\ntitle = "Week 1"'
        text = f"{head}\n{top}\n[scenario]\n{scenario}\n{tables}"
        (folder / "assignment.toml").write_text(text, encoding="utf-8")
        return Assignment.load(folder)

    return write

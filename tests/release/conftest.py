import pytest
from tests.release.running import FILES_0_3, users_files


@pytest.fixture
def files(home, tmp_path):
    with users_files(tmp_path / "user") as folder:
        yield folder


@pytest.fixture
def files_0_3(home, tmp_path):
    with users_files(tmp_path / "user", FILES_0_3) as folder:
        yield folder

"""If this fails, restore the files from git. A later release gets folders of its own."""

from hashlib import sha256

import pytest
from finman.core.shipped import RELEASES
from tests.release.running import HERE

CHECKSUMS = {
    "format-1": "25186a70693c753616a28dcc8e66f6d5822421cd4735d67537a196963c66ccf9",
    "expected": "27e1a614276811e7a02aec06462f6d2b03f1275bcf58bf324512340c9c7cf135",
    "0.3.0": "42446ccf2115d788fa7df8731f1cb1469bafc681d373e3b96aa04e2dd25f27ed",
}


@pytest.mark.parametrize("folder", CHECKSUMS)
def test_what_the_release_wrote_is_unchanged(folder):
    paths = {path.relative_to(HERE).as_posix(): path for path in (HERE / folder).rglob("*")}
    listing = "".join(
        f"{sha256(path.read_bytes()).hexdigest()}  {name}\n"
        for name, path in sorted(paths.items())
        if path.is_file() and path.name != ".DS_Store"
    )
    assert sha256(listing.encode()).hexdigest() == CHECKSUMS[folder]


def test_the_data_that_a_release_shipped_is_unchanged():
    assert {name: data.digest for name, data in RELEASES.items()} == {"0.3.0": "c295d3a71953"}

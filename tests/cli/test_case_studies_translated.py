"""What decide, optimum and reproduce print comes from the catalogue. Their JSON does not."""

import json
import re
from pathlib import Path

import pytest

from finman.text import in_language
from tests.pseudo_language import escaped, pseudo_language

TABLES = {
    "1": ",а,б,total\nв,1,4,5\nг,2,2,4\np,0.5,0.5,\n",
    "2": ",а,б\nд,0.9,0.2\nе,0.1,0.8\n",
}
KEYS = "cautious steward bold open-access total price cost discount slope brown white industrial"


@pytest.mark.parametrize(
    "command",
    [
        "decide 1 --likelihoods 2",
        "decide --years 2 --replicates 2 --seed 1",
        "optimum",
        "reproduce grouper",
        "reproduce hake",
        "reproduce yellowfin",
    ],
)
def test_no_text_escapes(finman, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, table in TABLES.items():
        Path(name).write_text(table, encoding="utf-8")
    with in_language(pseudo_language()):
        printed = finman("lab", *command.split()).out
    lines = [line for line in printed.splitlines() if not re.search(r"& .*\(\d{4}\)", line)]
    assert escaped(lines, allowed=KEYS.split()) == []


def test_the_json_of_published_checks_stays_in_english(finman):
    with in_language(pseudo_language()):
        (rows,) = json.loads(finman("lab", "reproduce", "tuna", "--json").out)["papers"].values()
    assert (rows[2]["label"], rows[2]["outcome"]) == ("Virgin anchovy", "explained")
    assert rows[2]["mismatch"].startswith("The printed virgin stock")

"""The words that Typer adds."""

import pytest

from finman.core.languages import language_named
from finman.text import in_language
from tests.spanish import english_in


@pytest.mark.parametrize(
    ("command", "english", "spanish"),
    [
        ("verify", "Missing argument 'file'.", "Falta el argumento 'file'."),
        ("verify a b", "extra argument(s) (b)", "Sobran argumentos (b)"),
        ("verfy", "'verfy'. Did you mean 'verify'?", "comando 'verfy'. ¿Quiso decir 'verify'?"),
        (
            "verify --jsno",
            "--jsno (Possible options: --json)",
            "--jsno (Opciones posibles: --json)",
        ),
        ("verify --zzz", "No such option: --zzz", "No existe la opción --zzz"),
        ("play --seed", "'--seed' requires an argument.", "'--seed' necesita un valor."),
        ("play --web=1", "does not take a value.", "'--web' no admite un valor."),
        ("play --port x", "a valid integer", "para '--port': Debe ser un número entero"),
        ("play --port 99999", "or equal to 65535", "Debe ser como máximo 65535"),
        ("play --port -1", "or equal to 0", "Debe ser como mínimo 0"),
    ],
)
def test_a_usage_error_is_translated(finman, command, english, spanish):
    assert english in finman(*command.split(), code=2).err
    with in_language(language_named("es")):
        told = finman(*command.split(), code=2).err
    assert spanish in told
    assert not {"usage", "try", "help", "invalid"} & {*english_in(told), *told.lower().split()}


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("verify", ["Uso: finman", "Argumentos:", "[obligatorio]", "Opciones:", "esta ayuda"]),
        ("autoplay", ["[por defecto: steward]"]),
        ("lab", ["Comandos:"]),
    ],
)
def test_the_help_is_translated(finman, command, words):
    with in_language(language_named("es")):
        printed = " ".join(finman(command, "--help").out.split())
    assert [each for each in words if each not in printed] == []


def test_the_list_of_commands_cuts_no_summary_short(finman):
    printed = " ".join(finman("--help").out.split())
    assert "and what would have happened otherwise. briefing" in printed

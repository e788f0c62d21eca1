"""What rosters call their columns, and the rows in them that are not students."""

import re
from enum import Enum, auto

from finman.core.spelling import unaccented


class RosterRole(Enum):
    """What a column holds."""

    NAME = auto()  # the whole name; or, beside one part, the other part
    FIRST = auto()
    LAST = auto()
    ID = auto()
    EMAIL = auto()


_STUDENT = r"(student|pupil|learner|participante?|alum?n[oa]|estudi?ante|etudiante?|eleve)s?"
_OF = r"(of|the|de|del|do|da|du|d|l|la|s|a|e|legal|official|your|what|is)"
_NAME = r"names?|nombres?|nomes?|noms?"
_FIRST = (
    r"(first|given|fore) ?names?|first|prenoms?|primer nombre|nombre pila|primeiro nome"
    r"|nome proprio|vorname"
)
_LAST = (
    r"(last|family|sur) ?names?|last|(primer |segundo )?apellidos?( ?[12]| [pm]aterno)?"
    r"|apelidos?|sobrenomes?|ultimo nome|nom famille|nachname|cognome"
)
_NUMBER = r"(id|number|no|nr|n|num|numero|code|codigo)"
_LOGIN = (
    r"user ?name|(sis )?login( id)?|identifiant|(nombre |nome |identificacao )?usuario"
    r"|(nom |nome )?utili[sz]a(teur|dor)"
)
# The school's own number comes before a platform's, and both before a login.
_IDS = (
    r"sis user id|org ?defined ?id|id ?number|matricul[ae]|(roll|registration) (no|number)",
    rf"{_NUMBER} (id|identification|identificacion|identificacao|matricula)|dni|nia|ine|ra",
    r"(user |student)?id|code|codigo|carne|carnet|cedula",
    _LOGIN,
)
_TITLES = {
    RosterRole.FIRST: _FIRST,
    RosterRole.LAST: _LAST,
    RosterRole.NAME: rf"(full |display |sortable )?({_NAME})( complet[o]?)?|fullname|"
    rf"({_FIRST}|{_LAST}|{_NAME})( and| y| et)? ({_FIRST}|{_LAST}|{_NAME})",
    RosterRole.ID: "|".join(_IDS),
    RosterRole.EMAIL: r"((direccion|adresse|endereco|school|primary) )?"
    r"(e ?mail|mail|correo|correio|courriel|mel)( address| elec?tronico)?|adresse electronique",
}

# A heading such as "Trainee name", for when there is no plainer one.
ANY_NAME = re.compile(
    r"(?!course|class|group|team|file|user|login|teacher|instructor|parent)(\w+ ){1,2}names?"
)
NOT_A_NAME = re.compile(
    r"(points( possible)?|puntos( posibles)?|points possibles|pontos( possiveis)?|date|fecha|data"
    r"|(grand |class |overall )?(totals?|average)|promedio|moyenne|open classroom)"
    rf"( {_OF})*( {_STUDENT})?( \d+)*( {_STUDENT})?|\d+ {_STUDENT}"
    r"|(class|group|section|grupo|groupe|turma|classe|clase) (\w|\d+\w?)"
    r"|(class |course |student )?(list|roster)( of .*| \d.*)?|(lista|liste) (de|des|da|dos) .*"
)
SUMMARY = re.compile(r"(sum|mean|suma|soma|somme|media)( \d+)*")  # each is also somebody's name
NOTE = re.compile(r"(?i)(not[ea]s?|sources?|teacher|instructor|profess?(or|eur)[ae]?) ?:|# \D|```")
TEST_STUDENT = re.compile(
    r"student test|test student|(zz)?demo (zz)?student|(zz)?student (zz)?demo|.*previewuser.*"
    r"|(de )?prueba estudiante( de)?|estudiante (de )?prueba|test etudiant|etudiant test"
    r"|(de )?teste aluno( de)?|aluno (de )?teste"
)


def simplified(text: str) -> str:
    """Its words, without case, accents or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(text).casefold()))


def role_of(title: str) -> RosterRole | None:
    """What a column holds, if its heading says."""
    words = _gist(title)
    if not words:
        return RosterRole.NAME if re.search(_STUDENT, simplified(title)) else None
    if re.fullmatch(_NUMBER, words) and re.search(_STUDENT, simplified(title)):
        return RosterRole.ID
    return next((role for role, form in _TITLES.items() if re.fullmatch(form, words)), None)


def is_login(title: str) -> bool:
    """Whether it heads the names with which students sign in to a platform."""
    return bool(re.fullmatch(_LOGIN, _gist(title)))


def id_rank(title: str) -> int:
    """Lowest for the kind of ID that a school's records are most likely to use."""
    if re.search(_STUDENT, simplified(title)) and not is_login(title):
        return 0
    return next((n for n, form in enumerate(_IDS) if re.fullmatch(form, _gist(title))), 0)


def _gist(title: str) -> str:
    words = simplified(re.sub(r"\(.*?\)", "", title[:100])).replace("e mail", "email")
    return " ".join(w for w in words.split() if not re.fullmatch(f"{_STUDENT}|{_OF}", w))

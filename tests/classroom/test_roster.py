from pathlib import Path

import pytest

from finman.classroom.assignment import Assignment
from finman.classroom.class_folder import ClassFolder, hash_pin
from finman.classroom.names import absentees
from finman.classroom.roster import read_roster
from finman.core.errors import FinmanError
from finman.web.sign_in import SignIn

ROSTERS = Path(__file__).with_name("rosters")


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
        return read_roster(tmp_path / "roster.csv")

    return read


def told(roster):
    return "; ".join("|".join((s.name, s.id, s.email)).rstrip("|") for s in roster.students)


@pytest.mark.parametrize(
    ("file", "first", "last", "left_out"),
    [
        ("canvas", "Ñúñez, José|U1001|jn@example.org", "Li, Ming|U1003|ml@example.org", [2, 3, 7]),
        ("google", "José Ñúñez||jn@example.org", "Ming Li||ml@example.org", [2, 3]),
        ("moodle", "José Ñúñez|U1001|jn@example.org", "Ming Li||ml@example.org", []),
        ("moodle-es", "José Ñúñez|U1001|jn@example.org", "Ana Paz||ml@example.org", []),
        ("name-surname", "Ana Ruiz", "John Smith", []),
        ("last-first", "Ruiz, Ana", "Jones, Mary", []),
        ("surname-sum", "Ana Ruiz", "Kelly Sum", []),
    ],
)
def test_exports(file, first, last, left_out):
    roster = read_roster(ROSTERS / f"{file}.csv")
    assert told(roster).split("; ")[::2] == [first, last]
    assert len(roster.students) == 3
    assert [row.line for row in roster.left_out] == left_out


@pytest.mark.parametrize(
    ("text", "students"),
    [
        (
            "OrgDefinedId,Username,Last Name,First Name,Email,End-of-Line Indicator\n"
            "#007,#ar,Ruiz,Ana,a@x.org,#\n#D1,#demo,ZZStudent,ZZDemo,,#\n#8,#bl,Li,Bo,,#",
            "Ana Ruiz|007|a@x.org; Bo Li|8",
        ),
        (
            '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\n'
            "Ruiz\tAna\tar\tM1\t2026-01-01\nDoe_PreviewUser\tJo\tjd_previewuser\t\t",
            "Ana Ruiz|M1",
        ),
        (
            "Prénom;Nom de famille;Numéro d’identification;Adresse de courriel\nLéa;Roy;7;l@x.fr",
            "Léa Roy|7|l@x.fr",
        ),
        ("NOM;Prénom;N° étudiant\nRoy;Léa;7", "Léa Roy|7"),
        (
            "Nome,Sobrenome,Número de identificação,Endereço de e-mail\nRui,Sá,7,r@x.br",
            "Rui Sá|7|r@x.br",
        ),
        ("Nº;Nome do aluno;Matrícula\n1;Rui Sá;77", "Rui Sá|77"),
        ("Apellido paterno,Apellido materno,Nombre(s)\nPaz,Paz,Ana", "Ana Paz Paz"),
        ("Apellidos y nombre\nRuiz Paz, Ana\nGil, Eva", "Ruiz Paz, Ana; Gil, Eva"),
        ("Name,Surname\nAna Ruiz,Ruiz", "Ana Ruiz"),
        ("Student list\nName,Parent email,Email\nAna Ruiz,p@x.org,a@x.org", "Ana Ruiz||a@x.org"),
        ("Student Name,Email\nRuiz, Ana,a@x.org", "Ruiz, Ana||a@x.org"),
        ("FISH 101, autumn\n1. Ana Ruiz\n2) Bo Li\n\nTotal: 2", "Ana Ruiz; Bo Li"),
        ("Ana Ruiz <a@x.org>\nBo Li (b@x.org)", "Ana Ruiz||a@x.org; Bo Li||b@x.org"),
        ("1;Ruiz, Ana;20231\n2;Li, Bo;20232", "Ruiz, Ana|20231; Li, Bo|20232"),
        ("Ana Ruiz,A\nBo Li,B", "Ana Ruiz; Bo Li"),
        ("Ana Ruiz (20231)\nBo Li (20232)", "Ana Ruiz|20231; Bo Li|20232"),
        ("Last, Ann\nMean, Sok\nBo Li", "Last, Ann; Mean, Sok; Bo Li"),
        ("Ana\nMel\nSum", "Ana; Mel; Sum"),
        ("Legal First Name,Legal Last Name\nAna,Ruiz", "Ana Ruiz"),
        ("Trainee name\nAna Ruiz,absent", "Ana Ruiz"),
        ("Ana Ruiz, Bo Li, Cy Young", "Ana Ruiz; Bo Li; Cy Young"),
        ("Ana Ruiz 2\nBo Li\nCy Young", "Ana Ruiz 2; Bo Li; Cy Young"),
        ("Name,ID\nAna,1\nBo,2\n\nCy de Luca", "Ana|1; Bo|2; Cy de Luca"),
        ("Biology,,,Essay\nClass average,,,88\nRuiz,Ana,a@x.org,88", "Ruiz, Ana||a@x.org"),
        ("sep=,\nMy class\nRuiz, Ana\nLi, Bo\nFox, Di", "Ruiz, Ana; Li, Bo; Fox, Di"),
        ("Biology\nAna Ruiz\nBo Li", "Ana Ruiz; Bo Li"),
        ("Biology\nRuiz, Ana\nLi, Bo", "Ruiz, Ana; Li, Bo"),
        ("Marine biology\n\nAna Ruiz\nBo Li", "Ana Ruiz; Bo Li"),
        ("Cy Young\n\nAna Ruiz\nBo Li", "Cy Young; Ana Ruiz; Bo Li"),
        ("cy young\n\nana ruiz\nbo li", "cy young; ana ruiz; bo li"),
        ("Sukarno\nAna Ruiz\nWati", "Sukarno; Ana Ruiz; Wati"),
        ("Name\nSukarno\nAna Ruiz\nBo Li", "Sukarno; Ana Ruiz; Bo Li"),
        ("王伟\nAna Ruiz\nBo Li", "王伟; Ana Ruiz; Bo Li"),
        ("Student 1\nStudent 2", "Student 1; Student 2"),
        ("s1001\ns1002", "s1001|s1001; s1002|s1002"),
        ("Id;Student name\n7;Ann\n8;Bo\n\nPrinted in May", "Ann|7; Bo|8"),
    ],
)
def test_other_platforms_languages_and_typed_lists(read, text, students):
    assert told(read(text)) == told(read(text, "utf-16")) == students


def test_one_word_above_full_names_is_a_title_unless_it_has_joined(read, tmp_path):
    (remark,) = read("Sukarno\nAna Ruiz\nBo Li").remarks
    assert remark.startswith("Row 1 was left out: 'Sukarno'. It is one word")
    (tmp_path / "assignment.toml").write_text('title="T"\nroster="roster.csv"\nscenario.seed=1')
    ClassFolder(tmp_path).enrol("Sukarno", "x")
    assert Assignment.load(tmp_path).roster == ["Sukarno", "Ana Ruiz", "Bo Li"]


def test_namesakes_stay_two_but_one_student_is_not_listed_twice(read):
    roster = read("Name,ID\nAna Ruiz,1\nAna Ruiz,2\nBo Li,3\nBo Li,3\n")
    assert told(roster) == "Ana Ruiz|1; Ana Ruiz|2; Bo Li|3"
    assert roster.namesakes == ["Ana Ruiz"]
    assert [student.id for student in roster.called("ana ruiz (2)")] == ["1", "2"]
    assert [(row.line, row.text) for row in roster.left_out] == [(5, "Bo Li, 3")]


@pytest.mark.parametrize("text", ["", "Name\n", "Name\nTotal\n"])
def test_a_roster_without_students_does_not_open_the_class_to_all(read, text):
    with pytest.raises(FinmanError, match="lists no students"):
        read(text)


@pytest.mark.parametrize(
    ("text", "former", "full"),
    [
        ("Name,Surname\nAna,Ruiz\nAna,Lopez\nBo,Li", "Ana", "Ana Ruiz"),
        ("Ruiz, Ana\nLi, Bo", "Ruiz", "Ana Ruiz"),
        ("Nombre,Apellido(s)\nJosé,Paz\nBo,Li", "José", "Jose Paz"),
        ("name\nŁukasz Wójcik\nBo Li", "£ukasz Wójcik", "Łukasz Wójcik"),
    ],
)
async def test_whoever_joined_under_a_misread_name_keeps_the_seat(
    read, tmp_path, text, former, full
):
    roster = read(text)
    (tmp_path / "assignment.toml").write_text('title="T"\nroster="roster.csv"\nscenario.seed=1')
    class_folder = ClassFolder(tmp_path)
    seat = class_folder.enrol(former, hash_pin("1234"))
    names = Assignment.load(tmp_path).roster
    door, code = SignIn(class_folder, names), class_folder.keys.code
    for typed in (former, full):
        assert await door.admit("here", code, typed, "1234", False) == seat
    assert roster.students[0] in roster.called(former)
    assert len(absentees(names, [former])) == len(names) - 1
    assert await door.admit("here", code, "Bo Li", "1234", False) != seat
    if "Lopez" in text:
        assert await door.admit("here", code, "Ana Lopez", "9999", True) != seat

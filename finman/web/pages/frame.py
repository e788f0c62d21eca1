"""What all the pages of a game share: their heading, and the guard against a stale form."""

from finman.play.controller import GameController
from finman.storage.saves import SaveFailedError
from finman.text import tr
from finman.views.status import status_view
from finman.web.pages.visit import GoTo, Visit
from finman.web.players import game_tag


def game_frame(controller: GameController) -> dict[str, object]:
    """The values that `game.html` needs."""
    knowledge = controller.knowledge
    return {
        "status": status_view(knowledge),
        "served": len(knowledge.served),
        "term": knowledge.post.term,
        "stamp": stamp(controller),
        "permissions": controller.permissions,
        "has_lesson": controller.lesson is not None,
    }


def stamp(controller: GameController) -> str:
    """Names the game and its year, in each of its forms and in the addresses of its steps."""
    return f"{game_tag(controller.file.path)}.{controller.knowledge.year}"


def to_step(
    controller: GameController, step: str | None, anchor: str = "", **query: object
) -> GoTo:
    """The address names the year, so that Back cannot bring up the same step of a later one."""
    return GoTo("year", anchor, stamp=stamp(controller), step=step, **query)


def is_stale(visit: Visit, controller: GameController) -> bool:
    """Whether the form was drawn for another year or another game."""
    return visit.form.get("stamp") != stamp(controller)


def keep(visit: Visit, controller: GameController) -> None:
    """Save a draft. If that fails the player is told, and it stays in memory."""
    try:
        controller.save_draft()
    except SaveFailedError as error:
        visit.player.notices.append(save_failure(controller, error))


def save_failure(controller: GameController, error: SaveFailedError) -> str:
    """The cause names files, so a student is told less and the server's window the rest."""
    if not controller.permissions.hosted:
        return str(error)
    print(error, flush=True)
    return tr("The server could not save your game. Tell your instructor, and then try again.")

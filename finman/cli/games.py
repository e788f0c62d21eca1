"""finman play, autoplay and verify."""

from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from finman.cli import runs
from finman.cli.options import Force, Json, Setting, example, with_scenario
from finman.cli.output import say, show_json, show_table, write_file
from finman.core.notices import no_effect
from finman.text import tr, tr_count

commands = typer.Typer()

MOST_DIFFERENCES = 10


@commands.command(
    help=tr("Play. Scenario options skip the set-up screens."),
    epilog=example("finman play --species tuna --system commission --seed 7"),
)
@with_scenario
def play(
    setting: Setting,
    file: Annotated[
        Path | None, typer.Argument(help=tr("A saved game, a lesson or an assignment."))
    ] = None,
    plain: Annotated[bool, typer.Option("--ascii", help=tr("Draw in plain characters."))] = False,
    web: Annotated[bool, typer.Option("--web", help=tr("Play in your browser instead."))] = False,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help=tr("For --web. [default: any]"))
    ] = 0,
    name: Annotated[
        str | None, typer.Option(metavar="TEXT", help=tr("Yours, for an assignment."))
    ] = None,
    nations: Annotated[
        int | None,
        typer.Option(metavar="N", help=tr("Share the sea with rivals: 2 to 8 nations in all.")),
    ] = None,
) -> None:
    from finman.cli import opening

    if port and not web:
        no_effect("--port", tr("It is for --web."))
    opening.play(file, setting, name, port if web else None, ascii_only=plain, nations=nations)


@commands.command(
    help=tr("Have a strategy play one game, with no screen."),
    epilog=example("finman autoplay --strategy steward --seed 1 --save game.json"),
)
@with_scenario
def autoplay(
    setting: Setting,
    strategy: runs.OneStrategy = "steward",
    save: Annotated[Path | None, typer.Option(metavar="FILE", help=tr("Keep the game."))] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    from dataclasses import asdict

    from finman.game.game import Game
    from finman.game.scorecard import scorecard
    from finman.storage.save_format import Encoder
    from finman.views.scorecard import ending, scorecard_rows

    if force and not save:
        no_effect("--force", tr("It is for --save."))
    world, players = runs.prepare(setting, [strategy])
    ((strategy, player),) = players.items()
    game = Game.begin(world).played_by(player, strategy)
    if save:
        write_file(save, Encoder().encode(game.record), replace=force)
    card = scorecard(game.record)
    if as_json:
        outcome = {"dismissed": game.dismissed, "cause": game.record.dismissed_for}
        show_json(
            {**asdict(card), **outcome, "seed": world.scenario.seed, **runs.edition_of(world)}
        )
        return
    setup = tr("{fishery}, seed {seed}.", fishery=game.knowledge.fishery, seed=world.scenario.seed)
    say(f"{setup} {ending(game.record, world.post.calendar(0))}")
    show_table(["", strategy], scorecard_rows(world.post.declaration, game.record))
    if save:
        say(tr("Saved as {file}.", file=save))


@commands.command(
    help=tr("Replay a save's decisions. Exits 1 if its stored results differ."),
    epilog=example("finman verify saves/grouper-steward.json"),
)
def verify(
    file: Annotated[Path, typer.Argument(help=tr("A saved game."))], as_json: Json = False
) -> None:
    from finman.storage.saves import SaveFile
    from finman.storage.verify import replay_alone

    game = SaveFile(file).load()
    first = list(islice(replay_alone(game), MOST_DIFFERENCES))
    found = [difference.text for difference in first]
    if as_json:
        show_json({"verified": not found, "years_served": game.years_served, "differences": found})
    elif not found:
        say(
            tr_count(
                "Verified: {count} year follows from the stored decisions.",
                "Verified: all {count} years follow from the stored decisions.",
                game.years_served,
            )
        )
    elif not first[0].certain:
        say(found[0])
    else:
        say(tr("{file} does not replay as it is stored. The first differences:", file=file))
        for difference in found:
            say(f"  {difference}")
        if not game.record.replayable:
            say(tr("It was played on another version of the model, which may be the whole cause."))
    if found:
        raise typer.Exit(1)

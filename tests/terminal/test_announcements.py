"""What an instructor tells a class reaches the students who play at /terminal."""

from finman.classroom.assignment import Assignment
from finman.classroom.attempts import deal_first_game
from finman.classroom.class_folder import ClassFolder
from finman.classroom.controls import set_controls
from finman.terminal.classroom import served


async def test_a_message_and_a_pause_show_without_disturbing_the_typing(
    window, tmp_path, monkeypatch
):
    (tmp_path / "assignment.toml").write_text('title = "Week 1"\nscenario.seed = 1')
    assignment, folder = Assignment.load(tmp_path), ClassFolder(tmp_path)
    deal_first_game(assignment, seat := folder.enrol("Ana", "salt:hash"))
    monkeypatch.setenv("FINMAN_HOME", str(seat.folder))
    monkeypatch.setenv("FINMAN_TERMS", assignment.terms.model_dump_json())
    monkeypatch.setattr("finman.terminal.classroom.student.ANNOUNCEMENT_SECONDS", 0.05)

    async def tell(**controls):
        before = player.app.announcement
        set_controls(folder, **controls)
        while player.app.announcement == before:
            await player.pilot.pause(0.05)
        await player.wait()

    set_controls(folder, message="Welcome")
    async with window(app=served._chosen_app()) as player:
        player.sees("Letter of appointment", "From your instructor: Welcome")
        await player.press("enter", "2", "0.")
        await tell(message="Look [/x]\nup", paused=True)
        player.sees("From your instructor: Look [/x] up", "has paused the class")
        await player.press("25")
        player.sees("0.25 F:")
        player.sees_all()
        await tell(message="", paused=False)
        assert "instructor" not in player.text
        assert "1 Reports" in player.lines[1]

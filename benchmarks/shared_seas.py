"""How soon a class on shared seas has its new year, once a sea's last nation is ready."""

import argparse
import asyncio
import json
import re
import time

import numpy as np
from students import PageStudent, assignment, serving

AIM = 2  # seconds


class SeaStudent(PageStudent):
    """On the waiting page it listens to the news, as that page's script does."""

    @property
    def sea(self):
        return int(re.search(r"Sea (\d+) ·", self.page)[1])

    @property
    def year(self):
        return int(self.hidden["stamp"].partition(".")[2])

    async def review(self):
        for step in "dilemma", "commission", "review":
            await self.tap(f"year?step={step}")

    async def be_ready(self):
        await self.tap("year", **self.hidden, go="end")

    async def next_year(self, year):
        """The moment at which the page of the year after this one has arrived."""
        while self.year == year:
            assert 'id="waiting"' in self.page, f"{self.name} could not end the year"
            line = await (await self.server.streams[self.name]).content.readline()
            assert line, f"{self.name} lost the news"
            if line.startswith(b"data: {") and json.loads(line[6:])["year"] != year:
                await self.tap("")
        return time.perf_counter()


async def end_year(last, others, delay):
    """The seconds from the last student's tap until each student of the sea has the page."""
    year = last.year
    waits = [asyncio.create_task(student.next_year(year)) for student in others]
    await asyncio.sleep(delay)
    tapped = time.perf_counter()
    await last.be_ready()
    return [moment - tapped for moment in await asyncio.gather(last.next_year(year), *waits)]


async def measure(options):
    async with serving(f"nations = {options.nations}\n{assignment(options.edition)}") as server:
        count = options.seas * options.nations
        students, seas = [SeaStudent(server, number) for number in range(count)], {}
        for student in students:
            await student.join()
            await student.accept()
            seas.setdefault(student.sea, []).append(student)
        for spread in options.spread, 0:
            await asyncio.gather(*(student.review() for student in students))
            waiting = [student for _, *others in seas.values() for student in others]
            await asyncio.gather(*(student.be_ready() for student in waiting))
            await asyncio.sleep(1)
            before = server.processor_seconds
            ending = (
                end_year(last, others, spread * place / len(seas))
                for place, (last, *others) in enumerate(seas.values())
            )
            waits = np.concatenate(await asyncio.gather(*ending))
            when = f"over {spread:g} s" if spread else "in the same instant"
            print(
                f"{count} students in {len(seas)} seas, which end {when}: the median has the new "
                f"year in {np.median(waits):.2f} s, and the slowest in {waits.max():.2f} s "
                f"(aim {AIM}). The server used {server.processor_seconds - before:.2f} s of "
                "processor time."
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seas", type=int, default=25)
    parser.add_argument("--nations", type=int, default=8)
    parser.add_argument("--edition", default="classic")
    parser.add_argument("--spread", type=float, default=10, help="seconds over which seas end")
    asyncio.run(measure(parser.parse_args()))

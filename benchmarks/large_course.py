"""A large course plays a whole term in the pages, beside a second server with a tenth as many."""

import argparse
import asyncio
import random
import sys

import numpy as np
from students import PageStudent, assignment, first_limit, serving
from timing import WALL, Stopwatch

from finman.storage.save_format import decode_record

LIVE_PAGE, LIVE_SECONDS = "teach-live", 4
ARRIVAL = 4  # years' worth of time, over which the class signs in


async def play(student, limit, options, chance):
    """Gives the years that the server said were ended."""
    await asyncio.sleep(chance.uniform(0, ARRIVAL * options.pace))
    await student.join()
    await student.accept()
    served = 0
    while not student.over and served < options.years:
        await asyncio.sleep(chance.uniform(0.5, 1.5) * options.pace)
        await student.end_year(**({} if served else limit))
        served += 1
    return served


async def watch_live(server, waits):
    session = server.session()
    (await session.get(server.private_link)).release()
    while True:
        watch = Stopwatch(WALL)
        async with session.get(server.address + LIVE_PAGE) as answer:
            await answer.read()
        waits.append(watch.seconds)
        await asyncio.sleep(LIVE_SECONDS)


def years_on_disk(folder):
    records = (decode_record(path.read_bytes(), "") for path in folder.rglob("finman-*.json"))
    return {record.enrolment.student: len(record.years) for record in records}


async def course(size, options):
    """Gives the server's processor seconds and megabytes, and the number of faults."""
    async with serving(assignment(options.edition)) as server:
        students, chance = [PageStudent(server, n) for n in range(size)], random.Random(1)
        live, idle = [], server.processor_seconds
        instructor = asyncio.create_task(watch_live(server, live))
        limits = (first_limit(options.edition, number) for number in range(size))
        plays = (play(*each, options, chance) for each in zip(students, limits, strict=True))
        served = await asyncio.gather(*plays, return_exceptions=True)
        errors = [each for each in served if isinstance(each, BaseException)]
        errors += [instructor.exception()] if instructor.done() else []
        instructor.cancel()
        work, memory = server.processor_seconds - idle, server.megabytes
        saved = await asyncio.to_thread(years_on_disk, server.folder)
    lost = sum(saved.get(each.name) != years for each, years in zip(students, served, strict=True))
    waits = [wait for student in students for wait in student.waits]
    print(
        f"{size} students ended {sum(saved.values())} years: {len(errors)} errors, "
        f"{lost} saves that differ from what the pages said. {errors[:1] or ''}\n"
        f"  Of {len(waits)} pages, half came within {np.median(waits):.3f} s, 95% within "
        f"{np.quantile(waits, 0.95):.3f} s (aim 1) and all within {max(waits):.2f} s.\n"
        f"  The largest was {max(each.largest for each in students) / 1000:.0f} kB (aim 150). "
        f"The live view took at most {max(live, default=np.nan):.2f} s.\n"
        f"  The server used {work:.1f} s of processor time and holds {memory:.0f} MB.",
        flush=True,
    )
    return work, memory, len(errors) + lost


async def compare(options):
    many, few = options.students, max(options.students // 10, 1)
    measured = await asyncio.gather(course(many, options), course(few, options))
    (work, memory, faults), (few_work, few_memory, few_faults) = measured
    print(f"{many / few:.0f}× the students take {work / few_work:.1f}× the work (aim about 10)")
    print(f"Each further student takes {(memory - few_memory) / (many - few):.2f} MB (aim 3)")
    return faults + few_faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500)
    parser.add_argument("--years", type=int, default=20, help="of a term of 20")
    parser.add_argument("--pace", type=float, default=30, help="seconds for a year, on average")
    parser.add_argument("--edition", choices=["classic", "modern"], default="modern")
    sys.exit(bool(asyncio.run(compare(parser.parse_args()))))

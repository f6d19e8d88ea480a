"""What each edition asks of a beam-column joint, apart from its hooks and heads."""

from functools import lru_cache

from rebar_studio.codes.common import of_code
from rebar_studio.codes.joints.bridge import JointsBridge
from rebar_studio.codes.joints.edition import Frame, JointCode, Web
from rebar_studio.codes.joints.older import Joints40180, Joints401100
from rebar_studio.codes.joints.tw401_112 import Joints401112
from rebar_studio.model.materials import Basis

__all__ = ["Frame", "JointCode", "Web", "joint_code_for"]

_EDITIONS: dict[str, type[JointCode]] = {
    "401-112": Joints401112,
    "401-100": Joints401100,
    "401-80": Joints40180,
    "bridge": JointsBridge,
}


@lru_cache(maxsize=64)
def joint_code_for(basis: Basis) -> JointCode:
    return of_code(_EDITIONS, basis)(basis)

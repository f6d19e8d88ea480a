"""The bridge code has no rules on joints of its own, and its seismic design is in another code."""

from rebar_studio.codes.joints.edition import JointCode
from rebar_studio.codes.terms import Limit, given


class JointsBridge(JointCode):
    has_frames = False

    def first_hoop(self, tie_spacing: Limit, end_spacing: Limit | None) -> Limit:
        return (given("smax", tie_spacing.value) / 2).limit("7.1.10", secondary=False)

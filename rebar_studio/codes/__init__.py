"""Design codes: pure functions of numbers, by subject, with one module for each edition."""

from functools import lru_cache

from rebar_studio.codes.common import of_code
from rebar_studio.codes.detailing.bridge import BridgeCode
from rebar_studio.codes.detailing.edition import Edition
from rebar_studio.codes.detailing.tw401_80 import Edition40180
from rebar_studio.codes.detailing.tw401_100 import Edition401100
from rebar_studio.codes.detailing.tw401_112 import Edition401112
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.section import Section

__all__ = ["EDITIONS", "Edition", "edition_for", "edition_of"]

EDITIONS: dict[str, type[Edition]] = {
    edition.id: edition for edition in (Edition401112, Edition401100, Edition40180, BridgeCode)
}


@lru_cache(maxsize=256)
def edition_for(basis: Basis) -> Edition:
    return of_code(EDITIONS, basis)(basis)


def edition_of(section: Section, basis: Basis) -> Edition:
    """With the section's own materials, where it has any."""
    return _edition_with(basis, section.materials)


@lru_cache(maxsize=256)
def _edition_with(basis: Basis, materials: Materials) -> Edition:
    return edition_for(basis.with_materials(materials))

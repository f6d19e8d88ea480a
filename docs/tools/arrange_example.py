"""Imports the example's schedules, arranges its joints and stores the result, so that the example opens at once."""

from dataclasses import replace

from rebar_studio.arranging.batch import arrange_joints
from rebar_studio.files.example import STORED, stored
from rebar_studio.files.importing import school
from rebar_studio.files.json_text import json_text

if __name__ == "__main__":
    project = replace(school(), name="")
    STORED.write_text(json_text(stored(arrange_joints(project, project.joints))) + "\n", encoding="utf-8")

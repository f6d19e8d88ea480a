"""The edits of the section editor. Each gives a new section, or raises `InputError`."""

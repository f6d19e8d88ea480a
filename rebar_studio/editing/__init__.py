"""The edits of the section and joint editors. Each gives a new section or joint, or raises `InputError`."""

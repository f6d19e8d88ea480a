"""The edits of the joint editor. Each gives the joint with its pins, from the cage as it stands."""

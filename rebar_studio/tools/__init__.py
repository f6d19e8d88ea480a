"""The editors' tools, free of Qt. A tool is a generator of questions; a click and a typed point answer alike."""

"""The manual, in a window of its own. It reads only the pages that come with the program."""

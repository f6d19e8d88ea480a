"""Views and sheets as lists of primitives. Qt paints them and ezdxf writes them, so both agree."""

"""Parts that several dialogs and panels use."""

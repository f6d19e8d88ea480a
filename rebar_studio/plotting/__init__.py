"""Plots drawings with Qt: as images, as PDF and on printers. It needs no window and no screen."""

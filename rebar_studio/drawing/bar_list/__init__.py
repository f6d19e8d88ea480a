"""The bar list of a joint, and the ties of a section drawn apart."""

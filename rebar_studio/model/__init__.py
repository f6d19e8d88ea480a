"""What the user decided, as frozen data. Lengths are cm and stresses kgf/cm²."""

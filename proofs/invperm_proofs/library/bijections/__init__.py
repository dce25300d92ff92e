"""The bijections of Theorems 3, 4 and 5, on which later results build."""

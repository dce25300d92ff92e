"""The paper's objects, by the paper's definitions. Nothing here relies on one of its theorems."""

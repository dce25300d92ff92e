"""The paper's objects and the library's, by subject. No definition here relies on a theorem."""

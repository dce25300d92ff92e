"""The proofs of the paper's claims, each result with the lemmas that were made for it.

A module or folder is named after the result, passage or figure that it proves.
"""

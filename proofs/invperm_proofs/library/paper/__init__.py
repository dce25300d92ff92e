"""The proofs of the paper's claims, each result with the lemmas that only it needs.

There is a module, or a folder, for each module of invperm_spec.paper.
"""

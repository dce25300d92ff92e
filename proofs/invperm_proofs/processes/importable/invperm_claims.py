"""The claims file, for a fresh process that is sent one of its functions by name."""

from invperm_proofs.claims_file import read_again

read_again()

"""Why the claims are believed: the engines, the proofs and the audit."""

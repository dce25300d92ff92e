"""A bijection written in C: `invperm audit --command ./subject --file conjugation.py`."""

from invperm_spec import Seq, bijection, partitions, subject

subject.declare("conjugate", rho=partitions, returns=Seq)

bijection(
    "conjugation",
    "Conjugation is an involution on the partitions of k.",
    partitions,
    partitions,
    subject.conjugate,
    subject.conjugate,
)

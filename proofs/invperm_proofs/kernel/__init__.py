"""The kernel, which alone makes a theorem. docs/trust.md lists what else `proved` trusts.

Each of three classes does its own work as it is made, and cannot be handed the result:

    Plan(claim, script, lookup)          the obligations of each step           plan
    Certificate(plan, seed, skip)        which of them z3 shows, and from what  certify, checker
    Theorem(certificate, step, known)    that all follow, from known theorems   theorems

`theorems.is_proved` then compares the theorem's digest with that of the claim's statement.

A proof fixes the claim's objects and assumes its hypotheses. These are its only rules.

| Rule | Gives | Must be shown | In |
|---|---|---|---|
| Step | a formula | z3 derives it from the premises | checker, translate |
| Instance | an earlier step or a proved claim, at some terms | | instances |
| Range induction | the step at the values already passed | | instances |
| Induction | the claim, where a measure is smaller and was not negative | | plan |
| Injection | #A ≤ #B; both ways, #A = #B | f maps A into B, one to one; B is defined | counting |
| Termwise | a linear relation between sums | it holds at each position | counting |
| Rewrite | s = t ⟹ C(s) = C(t) | C(s) is defined | counting |
| Finiteness | leave to count a family | its members' lengths and entries are bounded | counting |
| Recursion | a definition's equation | each call is defined and lowers a measure | guards |
| Cut-off | leave to cut an infinite sum | no later term reaches down to the degree | tails |
| Routine | sums compared term by term; the value of a closed term | | routine |

To the solver a sequence is a length and any function on the integers, so two equal sequences may
differ past their ends. That cannot show in a term that is *defined*: one that reads no index out
of range. A claim is proved only if it is defined.
"""

"""Files of terms: reading them, and comparing them with the true counts.

The reader has one rule: a line that could hold a term is read or refused, and never skipped.
`reader.py` is the way in, and `comparison.py` the way out. Between them, `readings.py` says what
the numbers count; if they do not agree, `alternatives.py` looks for options under which they would.
"""

"""The audit: someone else's implementation, or file of terms, held against the spec."""

"""What a user's proof lacks. Nothing here is trusted, and nothing here can prove a step."""

from invperm_proofs.advice.adviser import advise
from invperm_proofs.advice.extent import check_extent
from invperm_proofs.advice.falsehood import steps_to_skip

__all__ = ["advise", "check_extent", "steps_to_skip"]

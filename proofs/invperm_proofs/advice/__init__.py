"""What a user's proof lacks. Nothing here is trusted, and nothing here can prove a step."""

from invperm_proofs.advice.adviser import advise
from invperm_proofs.advice.extent import check_extent
from invperm_proofs.advice.falsehood import giving_up_early

__all__ = ["advise", "check_extent", "giving_up_early"]

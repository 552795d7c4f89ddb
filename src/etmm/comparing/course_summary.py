"""What a course found, in a sentence."""

import numpy as np

from etmm.comparing.profiles import Profiles
from etmm.core.graph import Array
from etmm.core.stretches import Stretches, in_brief

_NAMED = 3


def summary_of(stretches: Stretches, profiles: Profiles, unusual: list[int], states: Array) -> str:
    """`unusual` has their rows, the most unusual first. State 0 is for those not judged."""
    return "; ".join([_unusual_in_words(unusual, states, stretches), *_marks(profiles, states)])


def _unusual_in_words(unusual: list[int], states: Array, stretches: Stretches) -> str:
    n_judged = np.count_nonzero(states)
    judged = "1 judged stretch" if n_judged == 1 else f"{n_judged} judged stretches"
    words = f"{len(unusual) or 'none'} of {judged} {'are' if len(unusual) > 1 else 'is'} unusual"
    if not unusual:
        return words
    starts = in_brief(stretches.starts)
    leaders = ", ".join(starts[row] for row in unusual[:_NAMED])
    if len(unusual) > _NAMED:
        return f"{words}, most of all those that start at {leaders}"
    return f"{words}, starting at {leaders}"


def _marks(profiles: Profiles, states: Array) -> list[str]:
    """For each state, the signature whose share in it most exceeds that in the others."""
    if states.max() == 1:
        return ["there is one state"]
    phrases = []
    for state in range(1, states.max() + 1):
        own = (states == state).astype(float) @ profiles.counts
        others = (states > 0).astype(float) @ profiles.counts - own
        shares, other_shares = own / own.sum(), others / others.sum()
        mark = int(np.argmax(shares - other_shares))
        phrases.append(
            f"state {state} ({np.count_nonzero(states == state)} of them) has more "
            f"{profiles.signatures[mark]}, {shares[mark]:.1%} against {other_shares[mark]:.1%}"
        )
    return phrases

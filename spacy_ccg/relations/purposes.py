"""The few infinitives of purpose that the act itself fulfils. The lists are model-labelled."""

from .predicates import Frame
from .structure import Structure

# Whoever did one of these to some end has reached it: *used a knife to cut it*.
_APPLYING = frozenset(["use", "employ", "utilize", "utilise", "apply", "spend"])
# Whoever goes, calls or writes to do one of these does it by that very act.
_CONTACTING = frozenset(["call", "phone", "ring", "write", "email", "go", "come", "stop", "visit"])
_ERRANDS = frozenset(
    ["ask", "say", "tell", "let", "check", "inform", "thank", "complain", "inquire", "enquire"]
    + ["request", "confirm", "express", "report", "invite", "announce", "look"]
)
_REALISING = frozenset(["understand", "realize", "realise", "know", "believe", "be", "appreciate"])


def is_achieved(s: Structure, to: int, host: Frame) -> bool:
    """Whether the infinitive that starts at `to` is as real as the verb that it follows."""
    if host.lemma in _APPLYING:
        return True
    is_gradual = host.lemma == "come" and to == host.word + 1
    return (is_gradual and _next_word(s, to) in _REALISING) or is_errand(s, to, host)


def is_errand(s: Structure, to: int, host: Frame) -> bool:
    """*Called to thank us*."""
    return host.lemma.partition(" ")[0] in _CONTACTING and _next_word(s, to) in _ERRANDS


def _next_word(s: Structure, i: int) -> str:
    return "".join(s.words[i + 1 : i + 2])

"""Slow, plain versions of what the kernels do. Events are (time, source, target[, end])."""

import json
import math
from collections import Counter, defaultdict
from itertools import combinations, permutations, product


def snapshots(events, gap, slicing="grid"):
    return [snapshot for _, snapshot in timed_snapshots(events, gap, slicing)]


def timed_snapshots(events, gap, slicing):
    spans = [(e[0], e[3] if len(e) > 3 else e[0], e[1], e[2]) for e in events if e[1] != e[2]]
    opens, last = min(span[0] for span in spans), max(span[1] for span in spans)
    while opens <= last:
        if slicing == "events":
            opens = min(max(start, opens) for start, end, *_ in spans if end >= opens)
        snapshot = defaultdict(set)
        for start, end, a, b in spans:
            if start < opens + gap and end >= opens:
                snapshot[a].add(b)
                snapshot[b].add(a)
        yield opens, dict(snapshot)
        opens += gap


def neighbourhoods(layers, order, egos="first"):
    """(ego, {neighbour: encoding}) for each counted window."""
    for start in range(len(layers) - order):
        window = layers[start : start + order + 1]
        for ego in set().union(*(window if egos == "any" else window[:1])):
            met = [layer.get(ego, set()) for layer in window]
            yield ego, {n: "".join("01"[n in each] for each in met) for n in set().union(*met)}


def signature(encodings):
    return "-".join(sorted(encodings.values()))


def count(layers, order, egos="first"):
    return Counter(signature(each) for _, each in neighbourhoods(layers, order, egos))


def count_labelled(layers, order, egos, labels):
    counts = Counter()
    for ego, encodings in neighbourhoods(layers, order, egos):
        pairs = sorted((encoding, labels[node]) for node, encoding in encodings.items())
        counts[signature(encodings), labels[ego], json.dumps([label for _, label in pairs])] += 1
    return counts


def temporal_motifs(events, delta):
    counts = Counter()
    ordered = sorted((event for event in events if event[1] != event[2]), key=lambda e: e[0])
    for triple in combinations(ordered, 3):
        nodes = list(dict.fromkeys(node for event in triple for node in event[1:]))
        if triple[2][0] - triple[0][0] <= delta and len(nodes) <= 3:
            counts["-".join(f"{nodes.index(a)}{nodes.index(b)}" for _, a, b in triple)] += 1
    return counts


def directed_snapshots(events, gap, slicing="grid"):
    """For each snapshot, the set of its (source, target) pairs."""
    layers = []
    for opens, _ in timed_snapshots(events, gap, slicing):
        active = [e for e in events if e[0] < opens + gap and e[3 if len(e) > 3 else 0] >= opens]
        layers.append({(e[1], e[2]) for e in active if e[1] != e[2]})
    return layers


def count_directed(layers, order, egos="first"):
    def letter(layer, ego, other):
        return "0rsb"[2 * ((ego, other) in layer) + ((other, ego) in layer)]

    counts = Counter()
    for start in range(len(layers) - order):
        window = layers[start : start + order + 1]
        pairs = set().union(*window)
        for ego in set().union(*(pairs if egos == "any" else window[0])):
            others = {node for pair in pairs if ego in pair for node in pair} - {ego}
            encodings = {n: "".join(letter(layer, ego, n) for layer in window) for n in others}
            counts[signature(encodings)] += 1
    return counts


def label_in(history, opens, last_opens):
    """A history is a list of (time, label)."""
    first, last = (
        max([(-math.inf, "unknown"), *(c for c in history if c[0] <= moment)], key=lambda c: c[0])[
            1
        ]
        for moment in (opens, last_opens)
    )
    return first if first == last else f"{first}>{last}"


def count_anything(events, gap, order, slicing, egos, neighbours, directed, histories=None):
    """By (signature, ego's label, labels), or by signature if there are no histories."""
    openings = [opens for opens, _ in timed_snapshots(events, gap, slicing)]
    arrows, counts = directed_snapshots(events, gap, slicing), Counter()
    nodes, letters = (
        {node for event in events for node in event[1:3]},
        "0rsb" if directed else "0111",
    )
    for start, ego in product(range(len(openings) - order), nodes):
        window, met = arrows[start : start + order + 1], []
        label = {
            node: label_in(
                (histories or {}).get(node, []), openings[start], openings[start + order]
            )
            for node in nodes
        }
        for other in nodes:
            encoding = "".join(
                letters[2 * ((ego, other) in s) + ((other, ego) in s)] for s in window
            )
            if encoding.strip("0"):
                met.append((encoding, label[other], encoding[0] != "0"))
        for group in [[each] for each in met] if neighbours == "each" else [sorted(met)]:
            if any(is_first or egos == "any" for *_, is_first in group):
                name = "-".join(each[0] for each in group)
                labels = json.dumps([each[1] for each in group])
                counts[(name, label[ego], labels) if histories else name] += 1
    return counts


def count_layered(events, layers, gap, order, slicing, egos, neighbours, directed):
    """`layers` has that of each event."""
    openings = [opens for opens, _ in timed_snapshots(events, gap, slicing)]
    sent = set()  # (snapshot, source, target, layer)
    for (snapshot, opens), (event, layer) in product(
        enumerate(openings), zip(events, layers, strict=True)
    ):
        if event[0] < opens + gap and event[3 if len(event) > 3 else 0] >= opens:
            sent.add((snapshot, *event[1:3], layer))
    nodes, letters = (
        {node for event in events for node in event[1:3]},
        "0rsb" if directed else "0111",
    )
    counts = Counter()
    for start, ego in product(range(len(openings) - order), nodes):
        met = []
        for other in nodes:
            parts = {}
            for layer in sorted(set(layers)):
                ways = [
                    ((at, ego, other, layer) in sent, (at, other, ego, layer) in sent)
                    for at in range(start, start + order + 1)
                ]
                parts[layer] = "".join(letters[2 * out + back] for out, back in ways)
            text = "+".join(f"{layer}:{own}" for layer, own in parts.items() if own.strip("0"))
            if text:
                met.append((text, any(own[0] != "0" for own in parts.values())))
        for group in [[each] for each in met] if neighbours == "each" else [sorted(met)]:
            if any(is_first or egos == "any" for _, is_first in group):
                counts["-".join(text for text, _ in group)] += 1
    return counts


def fits(letters, found):
    """Whether a neighbour's letters, which have a direction, fit those of a pattern."""
    if not letters:
        return not found
    if letters[0] == "*":
        return any(fits(letters[1:], found[skipped:]) for skipped in range(len(found) + 1))
    allowed = {"0": "0", "1": "srb", "?": "0srb", "s": "sb", "r": "rb", "b": "b"}[letters[0]]
    return bool(found) and found[0] in allowed and fits(letters[1:], found[1:])


def match_pattern(events, layers, pattern, gap, order, slicing, directed, histories=None):
    """For each two labels, the windows that match, by pair. `layers` has that of each event."""
    openings = [opens for opens, _ in timed_snapshots(events, gap, slicing)]
    sent = set()
    for (at, opens), (event, layer) in product(
        enumerate(openings), zip(events, layers, strict=True)
    ):
        if event[0] < opens + gap and event[3 if len(event) > 3 else 0] >= opens:
            sent.add((at, *event[1:3], layer))
    nodes, matches = sorted({node for event in events for node in event[1:3]}), defaultdict(Counter)
    pairs = (permutations if directed else combinations)(nodes, 2)
    for start, (ego, other) in product(range(len(openings) - order), pairs):
        for layer, _, letters in (part.rpartition(":") for part in pattern.split("+")):
            found = [
                "0rsb"[2 * ((at, ego, other, layer) in sent) + ((at, other, ego, layer) in sent)]
                for at in range(start, start + order + 1)
            ]
            if not fits(letters, found):
                break
        else:
            moments = openings[start], openings[start + order]
            labels = [label_in((histories or {}).get(node, []), *moments) for node in (ego, other)]
            matches[tuple(labels if directed else sorted(labels))][frozenset([ego, other])] += 1
    return matches

"""Small sums that several stages need."""


def divide_rounding_up(amount: int, size: int) -> int:
    """How many parts of `size` it takes to hold `amount`.

    >>> divide_rounding_up(7, 3)
    3
    """
    return (amount + size - 1) // size


def split_evenly(whole: range, parts: int) -> list[range]:
    """Consecutive ranges of nearly equal length.

    >>> split_evenly(range(10), 3)
    [range(0, 3), range(3, 6), range(6, 10)]
    """
    edges = [len(whole) * part // parts for part in range(parts + 1)]
    return [whole[edges[part] : edges[part + 1]] for part in range(parts)]

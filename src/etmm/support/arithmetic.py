"""Small sums that several stages need."""

import math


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


def first_primes(how_many: int) -> list[int]:
    """The smallest primes, by the sieve of Eratosthenes.

    >>> first_primes(7)
    [2, 3, 5, 7, 11, 13, 17]
    """
    limit = 16 + how_many * how_many.bit_length()  # the nth prime is below this
    is_prime = bytearray([True]) * limit
    for number in range(2, math.isqrt(limit) + 1):
        multiples = range(number * number, limit, number)
        is_prime[multiples.start :: number] = bytes(len(multiples))
    return [number for number in range(2, limit) if is_prime[number]][:how_many]

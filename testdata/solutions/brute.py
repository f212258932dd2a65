"""Pairs every plan of the first programme with every run of the second that does not clash.

expect: OK 0-1, TLE 2-5
"""

import sys


def main() -> None:
    _, a, x, b, y = ([int(word) for word in line.split()] for line in sys.stdin)
    best = (sum(y), 0, 0, 1, len(b))
    for left in range(len(a)):
        for right in range(left + 1, len(a) + 1):
            taken, own = set(a[left:right]), sum(x[left:right])
            best = max(best, (own, left + 1, right, 0, 0))
            start, run = 0, 0
            for j, discipline in enumerate(b):
                if discipline in taken:
                    start, run = j + 1, 0
                else:
                    run += y[j]
                    best = max(best, (own + run, left + 1, right, start + 1, j + 1))
    print("{}\n{} {}\n{} {}".format(*best))


main()

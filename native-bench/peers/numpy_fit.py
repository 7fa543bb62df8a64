"""Times the sum of squares of y = a*exp(-k*t) + c over a population, as numpy broadcasts it. Prints seconds, then the first sum."""
import sys
import time

import numpy as np

rows, particles = int(sys.argv[1]), int(sys.argv[2])
t = 10 * np.arange(rows) / rows
y = np.cos(t)
share = (np.arange(particles) + 0.5) / particles
a, k, c = (20 * share)[:, None], (2 * share)[:, None], share[:, None]

fastest = float("inf")
for _ in range(max(3, 200_000 // rows)):
    start = time.perf_counter()
    sums = np.sum((y - (a * np.exp(-k * t) + c)) ** 2, axis=1)
    fastest = min(fastest, time.perf_counter() - start)
print(fastest, repr(float(sums[0])))

"""pyswarms' global-best PSO on each task in turn, with whole-swarm numpy objectives. tasks.hpp describes the input and output."""
import sys
import time

import numpy as np
import pyswarms


def weierstrass(z):
    total = np.zeros(len(z))
    for k in range(21):
        total += 0.5**k * (np.cos(2 * np.pi * 3**k * (z + 0.5)).sum(axis=1) - z.shape[1] * np.cos(np.pi * 3**k))
    return total


FUNCTIONS = [
    lambda z: (z * z).sum(axis=1),
    lambda z: (100 * (z[:, 1:] - z[:, :-1] ** 2) ** 2 + (z[:, :-1] - 1) ** 2).sum(axis=1),
    lambda z: 20 + np.e - 20 * np.exp(-0.2 * np.sqrt((z * z).mean(axis=1))) - np.exp(np.cos(2 * np.pi * z).mean(axis=1)),
    lambda z: (z * z + 10 - 10 * np.cos(2 * np.pi * z)).sum(axis=1),
    lambda z: 1 + (z * z).sum(axis=1) / 4000 - np.cos(z / np.sqrt(np.arange(1, z.shape[1] + 1))).prod(axis=1),
    weierstrass,
    lambda z: 418.9829 * z.shape[1] - (z * np.sin(np.sqrt(np.abs(z)))).sum(axis=1),
]


def read_tasks(path):
    with open(path, encoding="ascii") as file:
        numbers = map(float, file.read().split()[2:])
    particles, generations, problems = (int(next(numbers)) for _ in range(3))
    tasks = []
    for _ in range(problems):
        for _ in range(int(next(numbers))):
            function, n, bound = FUNCTIONS[int(next(numbers))], int(next(numbers)), next(numbers)
            shift = np.fromiter(numbers, float, n)
            transposed = np.fromiter(numbers, float, n * n).reshape(n, n).T.copy() if next(numbers) else None
            tasks.append((function, bound, shift, transposed))
    return particles, generations, tasks


def solve(particles, generations, function, bound, shift, transposed):
    limits = np.full(len(shift), bound)
    swarm = pyswarms.single.GlobalBestPSO(particles, len(shift), {"c1": 1.494, "c2": 1.494, "w": 0.729}, bounds=(-limits, limits))
    objective = (lambda x: function(x - shift)) if transposed is None else (lambda x: function((x - shift) @ transposed))
    return swarm.optimize(objective, generations, verbose=False)[0]


def main():
    particles, generations, tasks = read_tasks(sys.argv[1])
    np.random.seed(int(sys.argv[2]))
    start = time.perf_counter()
    bests = [solve(particles, generations, *task) for task in tasks]
    print(time.perf_counter() - start, *bests)


main()

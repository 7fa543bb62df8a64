"""A bowl that crashes near one edge, and logs each point that it is given."""
import sys

with open("points.log", "a", buffering=1) as log:
    while header := sys.stdin.readline():
        values = []
        for _ in range(int(header.split()[0])):
            x, y = map(float, sys.stdin.readline().split())
            print(x, y, file=log)
            if x < -4:
                sys.exit(3)
            values.append((x - 1) * (x - 1) + (y - 2) * (y - 2))
        print(*values, flush=True)

"""Fits a damped oscillation to one data set, as a samtpso command:  python3 model.py DATA.csv"""
import csv
import math
import sys

with open(sys.argv[1], newline="", encoding="utf-8") as file:
    SAMPLES = [(float(row["time"]), float(row["height"])) for row in csv.DictReader(file)]


def mean_squared_error(amplitude, damping, frequency, phase):
    def model(time):
        return amplitude * math.exp(-damping * time) * math.cos(frequency * time + phase)

    return sum((model(time) - height) ** 2 for time, height in SAMPLES) / len(SAMPLES)


# A request is a line "COUNT DIMENSION" and then COUNT points. The answer is one line of COUNT values.
while header := sys.stdin.readline():
    points = [map(float, sys.stdin.readline().split()) for _ in range(int(header.split()[0]))]
    print(*(mean_squared_error(*point) for point in points), flush=True)

"""Writes tables/ with the programs that users have. Needs numpy, scipy, pandas, openpyxl and XlsxWriter."""
import os

import numpy as np
import pandas as pd
import scipy.io

os.chdir(os.path.join(os.path.dirname(os.path.abspath(__file__)), "tables"))
t = np.array([0, 0.5, 1, 1.5, 2])
y = np.array([10.25, 6.125, -3.5, 1234.5, 0.001])
names = ["a b", "c", "d, e", "f", "Größe"]
matrix = np.c_[t, y]
plain = pd.DataFrame({"t": t, "y": y})
rich = pd.DataFrame({"name": names, "y": y, "t": t, "when": pd.date_range("2024-01-01", periods=5), "gap": [1, None, 3, None, 5]})

# Each named-* file has the columns t and y, and each bare-* file those two alone, without names.
rich.to_csv("named-pandas.csv")
rich.to_csv("named-pandas-german.csv", sep=";", decimal=",", index=False, encoding="utf-8-sig")
rich.to_csv("named-pandas-quoted-commas.csv", decimal=",")
rich.to_csv("named-pandas-utf16.txt", sep="\t", encoding="utf-16")
rich.to_excel("named-openpyxl.xlsx", engine="openpyxl")
with pd.ExcelWriter("named-xlsxwriter.xlsx", engine="xlsxwriter") as book:
    rich.to_excel(book, startrow=3, startcol=2, index=False)
    book.sheets["Sheet1"].write("A1", "Decay, run 3")
np.savetxt("named-numpy.csv", matrix, delimiter=",", header="Run 3\nt,y", footer="end")
np.save("named-records.npy", rich.drop(columns="name").to_records())
np.savez_compressed("named-arrays.npz", y=y, t=t, k=3, name=names)
scipy.io.savemat("named-variables.mat", {"t": t, "y": y[:, None], "k": 2})
scipy.io.savemat("named-struct.mat", {"s": {"y": y, "t": t, "name": np.array(names, dtype=object), "note": "hello"}}, do_compression=True)
scipy.io.savemat("named-struct-array.mat", {"r": plain.to_records(index=False)})
np.savetxt("bare-numpy.txt", matrix)
np.save("bare-rows.npy", matrix)
np.save("bare-columns-big-endian.npy", np.asfortranarray(matrix).astype(">f8"))
pd.DataFrame(matrix).to_csv("bare-pandas.csv")
scipy.io.savemat("bare-matrix.mat", {"m": matrix})

np.savez("types.npz", **{code: np.array([1, 100, -3]).astype(code) for code in ["i1", "u1", "i2", "i4", "i8", "f2", "f4"]})
np.save("objects.npy", np.array([1, "a"], dtype=object))
np.save("complex.npy", np.array([1j]))
np.save("cube.npy", np.zeros((2, 2, 2)))
scipy.io.savemat("nested.mat", {"s": {"inner": {"shift": [1.5, 2.5]}, "cells": np.array([[1.0], [2.0, 3.0]], dtype=object)}})
with pd.ExcelWriter("sheets.xlsx", engine="openpyxl") as book:
    plain.to_excel(book, sheet_name="Cold", index=False)
    (plain * 2).to_excel(book, sheet_name="Warm run", index=False)
    plain.to_excel(book, sheet_name="Errors", index=False)
    book.sheets["Errors"]["B3"] = "#DIV/0!"
    plain.to_excel(book, sheet_name="Formulas", index=False)
    book.sheets["Formulas"]["B4"] = "=B2+B3"

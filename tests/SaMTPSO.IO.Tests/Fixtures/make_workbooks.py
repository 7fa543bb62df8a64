"""Writes the workbooks of formulas and of stacked tables in tables/. Needs openpyxl and XlsxWriter."""
import os

import openpyxl
import xlsxwriter

os.chdir(os.path.join(os.path.dirname(os.path.abspath(__file__)), "tables"))
t = [0, 1, 2, 4]


def sheet_of_t(book, name):
    sheet = book.add_worksheet(name)
    sheet.write_row("A1", ["t", "y"])
    sheet.write_column("A2", t)
    return sheet


# On every sheet, y is twice t.
for file, mode in [("formulas-xlsxwriter.xlsx", "auto"), ("formulas-manual.xlsx", "manual")]:
    with xlsxwriter.Workbook(file) as book:
        book.set_calc_mode(mode)
        zeros, supplied, array, plain = (sheet_of_t(book, name) for name in ["Zeros", "Supplied", "Array", "Plain"])
        for row, value in enumerate(t, start=2):
            zeros.write_formula(f"B{row}", f"=2*A{row}")
            supplied.write_formula(f"B{row}", f"=2*A{row}", None, 2 * value)
            plain.write_row(f"B{row}", [2 * value, f"=A{row}+B{row}"])
        array.write_row("B1", ["copy", "y"])
        array.write_array_formula("B2:C5", "{=A2:A5*{1,2}}")

book = openpyxl.Workbook()
book.active.title = "Column"
last_row, only = book.create_sheet("Last row"), book.create_sheet("Only")
for sheet in book:
    sheet.append(["t", "y"])
for row, value in enumerate(t, start=2):
    book["Column"].append([value, f"=2*A{row}"])
    last_row.append([value, 2 * value] if value < 3 else ["=A4+2", "=2*A5"])
    only.append([f"={value}", f"=2*A{row}"])
book.save("formulas-openpyxl.xlsx")

# The table of SavedTables.cs, below another.
with xlsxwriter.Workbook("stacked.xlsx") as book:
    for name, names in [("Different", ["dose", "signal"]), ("Alike", ["t", "y"])]:
        above = [["Calibration"], names, [1, 2], [3, 5], [], ["Run"], ["t", "y"], ["s", "V"]]
        sheet = book.add_worksheet(name)
        for row, cells in enumerate(above + list(zip([0, 0.5, 1, 1.5, 2], [10.25, 6.125, -3.5, 1234.5, 0.001]))):
            sheet.write_row(row, 0, cells)

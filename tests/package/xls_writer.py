"""Writes an .xls workbook with xlwt: sheets as JSON on standard input, the file on standard output."""

import io
import json
import sys

import xlwt


def main() -> None:
    request = json.load(sys.stdin.buffer)
    book = xlwt.Workbook(encoding="utf-8")
    book.dates_1904 = request.get("from1904", False)
    for name, rows in request["sheets"].items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name.startswith("hidden"))
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if isinstance(cell, dict):
                    sheet.write(row, column, cell["value"], xlwt.easyxf(num_format_str=cell["format"]))
                elif isinstance(cell, list):
                    sheet.write_rich_text(row, column, [(part, xlwt.easyfont("bold on")) for part in cell])
                elif cell is not None:
                    sheet.write(row, column, cell)
    file = io.BytesIO()
    book.save(file)
    sys.stdout.buffer.write(file.getvalue())


main()

"""Tables as a spreadsheet saves them."""

import openpyxl


def write_workbook(path, rows, formats=()):
    """``formats`` are the columns' number formats."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for column, form in zip(book.active.columns, formats, strict=False):
        for cell in column:
            cell.number_format = form
    book.save(path)
    return path

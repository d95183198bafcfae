"""Rows of cells, from delimited text and from workbooks."""

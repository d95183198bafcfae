"""Plotly figures, each with the sentence that gives its finding."""

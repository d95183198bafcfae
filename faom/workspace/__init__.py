"""What a visitor has open: the model, its edits, links and files."""

"""The words of the lessons, the glossary and the comparison with another implementation."""

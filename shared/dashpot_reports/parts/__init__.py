"""Columns, steps, plots and names that several reports put in sections of their own."""

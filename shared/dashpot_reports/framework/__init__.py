"""Blocks, equations, plots and the page that holds them. Nothing here knows of a building."""

"""How results are put to people: the units and words that reports and the terminal share."""

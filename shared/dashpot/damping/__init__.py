"""What the design methods share: layouts, proportions, the assumed mode and linearisation."""

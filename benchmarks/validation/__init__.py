"""Published figures beside ours: the tables of docs/validation.md."""

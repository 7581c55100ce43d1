collect_ignore = ["added"]  # modules that can be imported only inside a copy of the packages

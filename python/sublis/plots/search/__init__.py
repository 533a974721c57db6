"""The report of `sublis search`."""

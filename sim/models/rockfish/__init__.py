"""Pacific yellowtail rockfish: the models of Wakeland and others (2003) and Wakeland (2007)."""

"""The briefing as a file to print, a workbook, a command and a page's requests."""

"""Words and numbers as people read them: messages, units, formats and errors."""

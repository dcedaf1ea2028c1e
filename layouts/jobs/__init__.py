"""Long work, done outside the web workers."""

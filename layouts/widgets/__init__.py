"""The Dash components that pages share."""

"""Models that carry a user's data: drawn over them, or fitted to them."""

"""The Explore page: sliders on the left, outcomes and charts on the right."""

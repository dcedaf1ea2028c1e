"""Our own model of the mixed fishery for yellowtail, widow and canary rockfish."""

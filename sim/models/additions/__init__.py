"""Our additions that the rockfish and Schaefer models share. At their defaults they do nothing."""

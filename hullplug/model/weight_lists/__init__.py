"""Weight lists as offices keep them."""

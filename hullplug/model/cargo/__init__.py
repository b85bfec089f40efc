"""A condition's dry cargo: bulk in holds, and boxes and containers that catch the wind."""

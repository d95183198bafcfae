"""Pure functions from results to pictures, figures and sentences."""

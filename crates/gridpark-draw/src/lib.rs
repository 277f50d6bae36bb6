//! Figures, animations and a player for gridpark.

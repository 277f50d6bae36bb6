//! Algorithms that gridpark does not control.

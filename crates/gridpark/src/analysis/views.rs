//! The corner strings of the paper.

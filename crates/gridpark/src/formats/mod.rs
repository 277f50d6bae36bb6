//! Reading and writing instances.

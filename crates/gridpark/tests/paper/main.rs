//! The paper's notions and its algorithm.

#[path = "../../examples/paper_findings/causes.rs"]
mod causes;
mod executions;
mod findings;
mod purity;
#[path = "../../examples/paper_findings/search.rs"]
mod search;
mod support;
mod symmetry_breaking;
mod tables;
mod views;

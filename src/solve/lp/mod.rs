//! Column generation: the simplex method, and the knapsack that finds its next columns.

mod basis;
mod dense;
pub mod pricing;
mod ratios;
pub mod simplex;
mod sparse;

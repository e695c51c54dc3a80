//! `cells: "auto"`: the cells, their refinement, λ and the penalty.

mod cloud;
mod even;
mod ladder;
mod refining;
mod search;
mod tolerance;
mod trial;

//! Why points cannot be laid flat.

use crate::data::Error;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Fault {
    #[error("there are only {found} distinct points, and it takes {needed}; add points, or give u and v")]
    TooFew { found: usize, needed: usize },
    #[error("they lie along a line or a curve; fit them with kind \"curve\"")]
    Curve,
    #[error("they fall into {0} separate pieces; fit each piece on its own")]
    Pieces(usize),
    #[error("they surround a large hole, as a tube or a ring does; cut the shape open, or give u and v")]
    Hole,
    #[error(
        "they close up like a sphere, a torus or a tube, or fill a volume; \
         cut out a part with one boundary, or give u and v"
    )]
    Overlap,
    #[error("the faces form a closed surface; cut out a part with one boundary, or give u and v")]
    Closed,
    #[error("the faces form a handle or a twist; cut it open, or give u and v")]
    Handle,
    #[error("the faces branch or touch in a single vertex; repair the mesh, or leave out faces")]
    Branching,
    #[error("their spacing is too uneven for floating point; remove far-off points, or give u and v")]
    Singular,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::NotAPatch { reason: fault.to_string() }
    }
}

use std::ops::Range;

use super::block::MAX_ROWS;
use crate::space::KnotVector;

/// The points, grouped by the knot span that holds their site.
pub struct Spans {
    /// Where each span's points start, and where the last span's end.
    starts: Vec<usize>,
    /// The points in order of span, unless the sites are sorted already.
    order: Option<Vec<u32>>,
}

/// Some points of one span, few enough for a block.
pub enum Chunk<'a> {
    Consecutive(Range<usize>),
    Scattered(&'a [u32]),
}

impl Spans {
    pub fn new(knots: &KnotVector, sites: &[f64]) -> Self {
        // Counting has no early exit, so it compiles to SIMD.
        if sites.iter().zip(sites.get(1..).unwrap_or_default()).map(|(a, b)| u64::from(a > b)).sum::<u64>() == 0 {
            let inner = knots.interior().iter().map(|&knot| sites.partition_point(|&site| site < knot));
            return Self { starts: [0].into_iter().chain(inner).chain([sites.len()]).collect(), order: None };
        }
        let spans: Vec<u32> = sites.iter().map(|&site| knots.span_of(site) as u32).collect();
        let mut starts = vec![0; knots.span_count() + 1];
        spans.iter().for_each(|&span| starts[span as usize + 1] += 1);
        (1..starts.len()).for_each(|span| starts[span] += starts[span - 1]);
        let (mut next, mut order) = (starts.clone(), vec![0; sites.len()]);
        for (point, &span) in spans.iter().enumerate() {
            order[next[span as usize]] = point as u32;
            next[span as usize] += 1;
        }
        Self { starts, order: Some(order) }
    }

    pub fn points(&self, span: usize) -> impl Iterator<Item = usize> {
        self.ranks(span).map(|rank| self.point_at(rank))
    }

    /// Where a span's points stand among all, span after span.
    pub fn ranks(&self, span: usize) -> Range<usize> {
        self.starts[span]..self.starts[span + 1]
    }

    pub fn point_at(&self, rank: usize) -> usize {
        self.order.as_ref().map_or(rank, |order| order[rank] as usize)
    }

    /// `span` holds the point.
    pub fn rank_of(&self, point: usize, span: usize) -> usize {
        let within = |order: &Vec<u32>| order[self.ranks(span)].partition_point(|&other| (other as usize) < point);
        self.order.as_ref().map_or(point, |order| self.starts[span] + within(order))
    }

    /// Whether the sites ascend, so that every point is its own rank.
    pub fn is_sorted(&self) -> bool {
        self.order.is_none()
    }

    /// Room for a value at each point. Sorted points are appended, which saves clearing it.
    pub fn blank_column(&self) -> Vec<f64> {
        let count = self.starts[self.starts.len() - 1];
        if self.order.is_some() { vec![0.0; count] } else { Vec::with_capacity(count) }
    }

    /// Every point once, span after span.
    pub fn chunks(&self) -> impl Iterator<Item = (usize, Chunk<'_>)> {
        self.starts.windows(2).enumerate().flat_map(move |(span, bounds)| {
            (bounds[0]..bounds[1]).step_by(MAX_ROWS).map(move |start| {
                let ranks = start..bounds[1].min(start + MAX_ROWS);
                match &self.order {
                    Some(order) => (span, Chunk::Scattered(&order[ranks])),
                    None => (span, Chunk::Consecutive(ranks)),
                }
            })
        })
    }
}

impl Chunk<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Consecutive(points) => points.len(),
            Self::Scattered(points) => points.len(),
        }
    }

    /// These points' entries in `column`. They are copied to `spare` only if they are scattered.
    #[inline]
    pub fn view<'a>(&self, column: &'a [f64], spare: &'a mut [f64; MAX_ROWS]) -> &'a [f64] {
        match self {
            Self::Consecutive(points) => &column[points.clone()],
            Self::Scattered(points) => {
                spare.iter_mut().zip(*points).for_each(|(out, &point)| *out = column[point as usize]);
                &spare[..points.len()]
            }
        }
    }

    /// Writes these points' entries in a whole column.
    #[inline]
    pub fn write(&self, values: &[f64], column: &mut [f64]) {
        match self {
            Self::Consecutive(points) => column[points.clone()].copy_from_slice(values),
            Self::Scattered(points) => {
                points.iter().zip(values).for_each(|(&point, &value)| column[point as usize] = value)
            }
        }
    }

    /// Writes these points' entries in a column from `Spans::blank_column`. Chunks must come in order.
    #[inline]
    pub fn store(&self, values: impl Iterator<Item = f64>, column: &mut Vec<f64>) {
        match self {
            Self::Consecutive(_) => column.extend(values),
            Self::Scattered(points) => {
                points.iter().zip(values).for_each(|(&point, value)| column[point as usize] = value);
            }
        }
    }
}

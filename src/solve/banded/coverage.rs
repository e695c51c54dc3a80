//! Which coefficients the data leave free. That depends on where the sites are, and not on their positive weights.

use std::ops::RangeInclusive;

use super::grouped::Grouped;
use super::matching::undetermined_between;
use super::spans::Spans;
use crate::data::{Samples, sort_by_number};
use crate::space::{BSplines, Space};

/// A distinct site, with the columns that are non-zero there.
#[derive(Clone)]
pub struct DistinctSite {
    pub span: usize,
    pub site: f64,
    pub columns: RangeInclusive<usize>,
}

impl DistinctSite {
    /// Whether any of the marked functions is non-zero here.
    pub fn sees(&self, functions: &[bool]) -> bool {
        self.columns.clone().any(|column| functions[column % functions.len()])
    }
}

/// The sites of positive weight, seen from the space.
pub struct Coverage<'a> {
    space: &'a BSplines,
    samples: &'a Samples<f64>,
    spans: &'a Spans,
    /// How many coefficients are pinned at the start and at the end.
    pub pinned: [usize; 2],
    /// Whether that coefficient is only tied to the next, so that the two functions act as one.
    pub tied: [bool; 2],
    /// Sites this close to each other or to a knot differ by rounding alone, and count as one.
    blur: f64,
    /// In ascending order, and no more in a span than it takes to determine it.
    pub distinct_sites: Vec<DistinctSite>,
}

impl<'a> Coverage<'a> {
    pub fn new(data: &'a Grouped) -> Self {
        let Grouped { space, samples, spans, pins, .. } = data;
        let [start, end] = space.knots.domain();
        let blur = (4.0 * f64::EPSILON * start.abs().max(end.abs())).min(1e-10 * (end - start));
        let mut coverage =
            Self { space, samples, spans, pinned: pins.counts, tied: pins.tied(), blur, distinct_sites: Vec::new() };
        let mut distinct_sites: Vec<DistinctSite> = Vec::new();
        for span in space.knots.proper_spans() {
            let earlier = distinct_sites.len();
            for (distinct, _) in coverage.located_points(span) {
                if !distinct_sites[earlier.saturating_sub(1)..].iter().any(|known| coverage.coincide(known, &distinct))
                {
                    distinct_sites.push(distinct);
                }
                if distinct_sites.len() - earlier > space.degree() {
                    break;
                }
            }
            sort_by_number(&mut distinct_sites[earlier..], |distinct| distinct.site);
        }
        coverage.distinct_sites = distinct_sites;
        coverage
    }

    /// The functions that the data alone leave free.
    pub fn free_functions(&self) -> Vec<bool> {
        let supports: Vec<_> = self.distinct_sites.iter().map(|distinct| distinct.columns.clone()).collect();
        self.undetermined(&supports, self.space.dimension())
    }

    fn undetermined(&self, supports: &[RangeInclusive<usize>], count: usize) -> Vec<bool> {
        let mut free = undetermined_between(self.pinned, supports, count);
        if self.tied[0] {
            free[0] = free[1];
        }
        if self.tied[1] {
            free[count - 1] = free[count - 2];
        }
        free
    }

    /// The functions that stay free when bending is penalised. Only a polyline does not bend, and it can turn only at
    /// the ends and at knots repeated enough to make a corner. So this asks the same question of its hat functions.
    pub fn free_despite_bending(&self) -> Vec<bool> {
        let (size, corners) = (self.space.dimension(), self.corners());
        if corners.is_empty() {
            return vec![false; size];
        }
        // Counting from one lap earlier keeps the hat before a loop's first corner at a positive index.
        let before = |column: usize| {
            (1 + column / size) * corners.len() + corners.partition_point(|&corner| corner < column % size)
        };
        let hats = |columns: &RangeInclusive<usize>| before(columns.start() + 1) - 1..=before(*columns.end());
        let supports: Vec<_> = self.distinct_sites.iter().map(|distinct| hats(&distinct.columns)).collect();
        // A pinned value fixes the outer hat, and a slope the next one too.
        let free = self.undetermined(&supports, corners.len());
        (0..size).map(|function| hats(&(function..=function)).any(|hat| free[hat % corners.len()])).collect()
    }

    /// The points that see a free function, grouped by site.
    pub fn groups_seeing(&self, free: &[bool]) -> Vec<(DistinctSite, Vec<usize>)> {
        let has_free =
            |&span: &usize| (span..=span + self.space.degree()).any(|column| free[self.space.function_of(column)]);
        let points = self.space.knots.proper_spans().filter(has_free).flat_map(|span| self.located_points(span));
        let mut points: Vec<_> = points.filter(|(distinct, _)| distinct.sees(free)).collect();
        sort_by_number(&mut points, |(distinct, _)| distinct.site);
        let groups = points.chunk_by(|(a, _), (b, _)| self.coincide(a, b));
        groups.map(|group| (group[0].0.clone(), group.iter().map(|(_, point)| *point).collect())).collect()
    }

    /// The functions that equal 1 at an end or at a corner, in ascending order.
    fn corners(&self) -> Vec<usize> {
        let (knots, degree) = (&self.space.knots, self.space.degree());
        let sharp = knots.joints().filter(|(left, right)| right - left >= degree.max(2));
        let mut corners: Vec<usize> = sharp.flat_map(|(left, right)| [left + degree, right]).collect();
        if !knots.is_periodic() {
            corners.insert(0, 0);
            corners.push(self.space.dimension() - 1);
        }
        corners.dedup();
        corners
    }

    fn coincide(&self, a: &DistinctSite, b: &DistinctSite) -> bool {
        a.columns == b.columns && (a.site - b.site).abs() <= self.blur
    }

    fn located_points(&self, span: usize) -> impl Iterator<Item = (DistinctSite, usize)> {
        let (knots, degree) = (self.space.knots.all(), self.space.degree());
        let [left, right] = self.space.knots.span(span);
        // Each repeat of a knot, up to the degree, makes one more of the span's functions vanish there.
        let vanishing_left = knots[span + 1..=span + degree].iter().filter(|&&knot| knot == left).count();
        let vanishing_right = knots[span + degree + 1..][..degree].iter().filter(|&&knot| knot == right).count();
        let (last, end) = (self.space.knots.span_count() - 1, self.space.knots.domain()[1]);
        let vanishing_left = vanishing_left - usize::from(span == 0 && self.tied[0]);
        let vanishing_right = vanishing_right - usize::from(span == last && self.tied[1]);
        // The end of a function's period is its start again. A closed curve's parameters stop short of it.
        let wraps = self.space.knots.is_periodic() && self.samples.values.len() == 1;
        let at_seam = move |point: usize| wraps && end - self.samples.sites[point] <= self.blur;
        let wrapped = (wraps && span == 0).then(|| self.spans.points(last)).into_iter().flatten();
        let own = self.spans.points(span).filter(move |&point| !at_seam(point));
        let points = own.chain(wrapped.filter(move |&point| at_seam(point)));
        points.filter(|&point| self.samples.weights[point] > 0.0).map(move |point| {
            let (site, columns) = match self.samples.sites[point] {
                site if site - left <= self.blur || at_seam(point) => (left, span..=span + degree - vanishing_left),
                site if right - site <= self.blur => (right, span + vanishing_right..=span + degree),
                site => (site, span..=span + degree),
            };
            (DistinctSite { span, site, columns }, point)
        })
    }
}

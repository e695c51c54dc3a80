//! Finds a chain's corners and peaks: the places that bend far more than their surroundings, at some width.

use std::iter::successors;
use std::ops::RangeInclusive;

use super::chain::Chain;
use super::feature::Feature;
use super::kind::SuggestionKind;
use super::layout::Layout;
use super::noise;
use super::points::Value;
use crate::data::median;

/// The widest arm is this part of the chain. Anything wider is the shape itself.
const WIDEST: usize = 16;
/// How many times a feature bends more than is usual around it.
const OVER_USUAL: f64 = 4.0;
/// How far the flanks may go on bending the same way, as a share of the feature's bend.
const FLANK: f64 = 0.3;
/// The change in a curve's unit tangent at a right angle. A turn beyond it is a feature in any surroundings.
const HAIRPIN: f64 = std::f64::consts::SQRT_2;
/// Flanks that bend less than this share are straight.
const STRAIGHT: f64 = 0.12;
/// How far both must bend back, to make it a peak.
const FOOT: f64 = 0.12;
/// In units of the noise.
const LEAST_HEIGHT: f64 = 6.0;

pub fn find(chain: &Chain, trusted: &[bool], noise: &[f64]) -> Vec<Feature> {
    let track = Track::new(chain, trusted, noise);
    let mut is_taken = vec![false; trusted.len()];
    let mut found = Vec::new();
    for arm in track.arms() {
        let stride = (arm / 4).max(1);
        let bends: Vec<Bend> = (0..track.order.len()).step_by(stride).map(|place| track.bend(place, arm)).collect();
        let survey = Survey { track: &track, arm, stride, bends };
        for step in 0..survey.bends.len() {
            let Some(candidate) = survey.candidate(step) else { continue };
            if !track.around(step * stride, arm + 1).any(|place| is_taken[track.order[place]]) {
                is_taken[candidate.feature.tip] = true;
                found.push(candidate);
            }
        }
    }

    // The feet of a narrow peak look like blunt corners.
    let mut peak_over = vec![Value::zeros(); trusted.len()];
    for Candidate { feature, place, feet, .. } in &found {
        let base = feet.iter().flat_map(|feet| track.around(*place, 2 * feet + 1));
        base.for_each(|place| peak_over[track.order[place]] = feature.direction);
    }
    found.retain(|Candidate { feature, is_blunt, .. }| {
        !is_blunt || peak_over[feature.tip].dot(&feature.direction) >= 0.0
    });
    found.into_iter().map(|candidate| candidate.feature).collect()
}

struct Candidate {
    feature: Feature,
    place: usize,
    /// How many places away the chain bends back on both sides, if it does.
    feet: Option<usize>,
    /// Whether it is a corner whose flanks are not straight.
    is_blunt: bool,
}

/// How far from a bend the next one lies that shares no arm with it.
fn flank_offset(arm: usize) -> usize {
    arm + arm / 3 + 1
}

/// The trusted points in order. A closed chain goes round twice, so that its seam is nowhere special.
struct Track<'a> {
    chain: &'a Chain,
    noise: &'a [f64],
    reach: f64,
    order: Vec<usize>,
    /// Running sums of the sites and values.
    sums: Vec<(f64, Value)>,
}

/// How the chain turns between two arms. All zero where they do not fit.
#[derive(Clone, Copy, Default)]
struct Bend {
    /// The slope before less the slope after, which points outwards.
    turn: Value,
    /// The mean length of the arms.
    length: f64,
    /// The standard error of `turn`.
    error: f64,
}

impl Bend {
    /// The turn in this direction less its error, since with short arms a turn is mostly noise.
    fn sure_turn(&self, direction: Value) -> f64 {
        self.turn.dot(&direction) - self.error
    }

    fn curvature(&self) -> Value {
        if self.length > 0.0 { self.turn / self.length } else { Value::zeros() }
    }
}

impl<'a> Track<'a> {
    fn new(chain: &'a Chain, trusted: &[bool], noise: &'a [f64]) -> Self {
        let once: Vec<usize> = (0..trusted.len()).filter(|&point| trusted[point]).collect();
        let order = once.repeat(1 + usize::from(chain.closed));
        let mut sums = vec![(0.0, Value::zeros())];
        for (place, &point) in order.iter().enumerate() {
            sums.push((sums[place].0 + chain.sites[point], sums[place].1 + chain.points.values[point]));
        }
        Self { chain, noise, reach: noise::reach(trusted.len(), chain.freedom()), order, sums }
    }

    fn arms(&self) -> impl Iterator<Item = usize> {
        let widest = (self.noise.len() / WIDEST).max(2);
        successors(Some(1), |arm| Some(arm + (arm / 3).max(1))).take_while(move |&arm| arm <= widest)
    }

    /// The least distance at which the chain bends back on both sides, with arms no shorter than this.
    fn feet(&self, place: usize, shortest: usize, direction: Value) -> Option<usize> {
        let bends_back = |&arm: &usize| {
            let (own, offset) = (self.bend(place, arm).turn.dot(&direction), flank_offset(arm));
            let feet = [place.saturating_sub(offset), place + offset];
            own > 0.0 && feet.iter().all(|&foot| self.bend(foot, arm).sure_turn(-direction) > 1.5 * FOOT * own)
        };
        self.arms().filter(|&arm| arm >= shortest).find(bends_back).map(flank_offset)
    }

    fn around(&self, place: usize, radius: usize) -> RangeInclusive<usize> {
        place.saturating_sub(radius)..=(place + radius).min(self.order.len() - 1)
    }

    #[inline]
    fn mean(&self, place: usize, radius: usize) -> (f64, Value) {
        if radius == 0 {
            return (self.chain.sites[self.order[place]], self.chain.points.values[self.order[place]]);
        }
        let places = self.around(place, radius);
        let (first, end) = (*places.start(), places.end() + 1);
        let count = (end - first) as f64;
        ((self.sums[end].0 - self.sums[first].0) / count, (self.sums[end].1 - self.sums[first].1) / count)
    }

    #[inline]
    fn distance(&self, from: (f64, Value), to: (f64, Value)) -> f64 {
        if self.chain.points.is_graph { to.0 - from.0 } else { (to.1 - from.1).norm() }
    }

    /// Measured between the means of three blocks of points, `arm` places apart.
    fn bend(&self, place: usize, arm: usize) -> Bend {
        let radius = arm / 3;
        if place < arm + radius || place + arm + radius >= self.order.len() {
            return Bend::default();
        }
        let (start, middle, end) =
            (self.mean(place - arm, radius), self.mean(place, radius), self.mean(place + arm, radius));
        let (before, after) = (self.distance(start, middle), self.distance(middle, end));
        if before.min(after) < 1e-9 {
            return Bend::default();
        }
        let variance =
            (before.powi(-2) + after.powi(-2) + (1.0 / before + 1.0 / after).powi(2)) / (2 * radius + 1) as f64;
        Bend {
            turn: (middle.1 - start.1) / before - (end.1 - middle.1) / after,
            length: (before + after) / 2.0,
            error: self.noise[self.order[place]] * variance.sqrt(),
        }
    }

    /// How far a curve turns between the chords to this place from `arm` places to each side.
    fn angle(&self, place: usize, arm: usize) -> f64 {
        let span = self.around(place, arm);
        let [start, own, end] = [*span.start(), place, *span.end()].map(|place| self.mean(place, 0).1);
        (own - start).angle(&(end - own))
    }

    /// The height of any place above the chord that spans `arm` places to each side of this one.
    fn heights(&self, place: usize, arm: usize, direction: Value) -> impl Fn(usize) -> f64 {
        let span = self.around(place, arm);
        let [start, end] = [*span.start(), *span.end()].map(|place| self.mean(place, arm / 6));
        move |place| {
            let own = self.mean(place, 0);
            let (before, after) = (self.distance(start, own), self.distance(own, end));
            (own.1 - start.1.lerp(&end.1, before / (before + after).max(f64::MIN_POSITIVE))).dot(&direction)
        }
    }
}

/// The bends at one width, at every `stride`th place.
struct Survey<'a> {
    track: &'a Track<'a>,
    arm: usize,
    stride: usize,
    bends: Vec<Bend>,
}

impl Survey<'_> {
    fn candidate(&self, step: usize) -> Option<Candidate> {
        let Self { track, arm, stride, .. } = *self;
        let (bend, place) = (self.bends[step], step * stride);
        if bend.turn.norm() <= track.reach * bend.error {
            return None;
        }
        let direction = bend.turn.normalize();
        let flanks = self.flanks(step, direction)?;
        let is_hairpin = !track.chain.points.is_graph && bend.sure_turn(direction) > HAIRPIN;
        let has_feet = self.has_feet(step, direction).or(is_hairpin.then_some(false))?;
        let feet = track.feet(place, arm, direction);
        let is_corner = bend.turn.norm() > 1.4 * track.reach * bend.error && self.is_sharp(step, direction);
        if !(has_feet || is_corner) || !(is_hairpin || self.is_unusual(step)) {
            return None;
        }

        let span = 2 * arm + 1;
        let height = track.heights(place, span, direction);
        // On a wide top the highest point is merely the noisiest.
        let level =
            |place: usize| median(track.around(place, usize::from(arm > 3)).map(&height).collect()).unwrap_or(0.0);
        let tip = track.around(place, (arm / 2).max(1)).max_by(|&a, &b| level(a).total_cmp(&level(b)))?;
        let noise = track.noise[track.order[tip]];
        let supports = |place: &usize| height(*place) > (0.15 * height(tip)).max(2.0 * noise);
        if height(tip) < LEAST_HEIGHT * noise || track.around(tip, 1).filter(supports).count() < 3 {
            return None;
        }
        let points = &track.chain.points;
        let is_straight = flanks.iter().all(|flank| flank.abs() < STRAIGHT);
        let is_peak = has_feet || (feet.is_some() && (points.is_graph || !is_straight));
        // A peak is first seen by its very top, but its height is counted from its base.
        let span = feet.filter(|_| is_peak).map_or(span, |feet| span.max(2 * feet));
        let from_base = track.heights(place, span, direction);
        let size = from_base(tip).max(height(tip));
        let is_raised = |place: &usize| from_base(*place) > (0.15 * size).max(2.0 * noise);
        let feature = Feature {
            tip: track.order[tip],
            kind: if is_peak { points.peak_or_dip(direction) } else { SuggestionKind::Corner },
            direction,
            size: size / noise,
            support: track.around(place, span).filter(is_raised).count().max(3),
            angle: (!points.is_graph).then(|| track.angle(tip, arm + 1)),
        };
        Some(Candidate { feature, place, feet, is_blunt: !(has_feet || is_straight || is_hairpin) })
    }

    fn near(&self, step: usize, places: usize) -> &[Bend] {
        let steps = places.div_ceil(self.stride);
        &self.bends[step.saturating_sub(steps)..(step + steps + 1).min(self.bends.len())]
    }

    /// The curvature on each side as a share of this one, or `None` unless the bend is confined to this place.
    fn flanks(&self, step: usize, direction: Value) -> Option<[f64; 2]> {
        let own = self.bends[step];
        if self.near(step, self.arm).iter().any(|bend| bend.sure_turn(direction) > own.sure_turn(direction)) {
            return None;
        }
        let offset = flank_offset(self.arm).div_ceil(self.stride);
        let flanks = [self.bends.get(step.checked_sub(offset)?)?, self.bends.get(step + offset)?];
        let [left, right] = flanks.map(|bend| bend.curvature().dot(&direction) / own.curvature().norm());
        let is_confined = left.max(right) < 1.5 * FLANK && left + right < 2.0 * FLANK;
        (is_confined && flanks.iter().all(|bend| bend.length > 0.0)).then_some([left, right])
    }

    /// Whether the chain bends back on both sides. `None` where one side alone bends back about as much, as at the
    /// edge of a step.
    fn has_feet(&self, step: usize, direction: Value) -> Option<bool> {
        let steps = (5 * self.arm / 2).div_ceil(self.stride);
        let (before, after) = self.bends.split_at(step);
        let [left, right] = [&before[step.saturating_sub(steps)..], &after[..after.len().min(steps + 1)]].map(|side| {
            side.iter().map(|bend| bend.sure_turn(-direction)).fold(0.0, f64::max) / self.bends[step].turn.norm()
        });
        (left.max(right) < if left.min(right) > 0.35 { 1.1 } else { 0.7 }).then_some(left.min(right) > FOOT)
    }

    fn is_unusual(&self, step: usize) -> bool {
        let near = self.near(step, 12 * self.arm).iter().filter(|bend| bend.length > 0.0);
        let usual = median(near.map(|bend| bend.curvature().norm()).collect()).unwrap_or(0.0);
        self.bends[step].curvature().norm() > OVER_USUAL * usual
    }

    /// Whether shorter arms see most of the same turn, as far as the noise lets them tell.
    fn is_sharp(&self, step: usize, direction: Value) -> bool {
        let (place, turn) = (step * self.stride, self.bends[step].turn.norm());
        [(2, 0.7), (4, 0.55)].into_iter().filter(|(part, _)| self.arm >= 2 * part - 1).all(|(part, share)| {
            let arm = self.arm.div_ceil(part);
            let bends = self.track.around(place, arm).map(|place| self.track.bend(place, arm));
            bends.into_iter().any(|bend| bend.length == 0.0 || bend.turn.dot(&direction) + bend.error > share * turn)
        })
    }
}

/// The most weights kept, 32 MB of them, unless `FEWEST` iterations take more.
const BUDGET: usize = 1 << 22;
const FEWEST: usize = 4;

/// The varying points' weights at evenly spaced iterations. Any other iteration is replayed from the one before it.
/// When the budget is spent, every second one is dropped, so memory does not grow with the length of a run.
pub struct History {
    points: usize,
    stride: usize,
    weights: Vec<f64>,
}

impl History {
    pub fn new(points: usize) -> Self {
        Self { points, stride: 1, weights: Vec::new() }
    }

    /// Takes each iteration in turn, from 1.
    pub fn record(&mut self, iteration: usize, weights: &[f64]) {
        if (iteration - 1).is_multiple_of(self.stride) && self.weights.len() >= BUDGET.max(FEWEST * self.points) {
            let kept = (self.weights.len() / self.points).div_ceil(2);
            for index in 1..kept {
                self.weights.copy_within(2 * index * self.points..(2 * index + 1) * self.points, index * self.points);
            }
            self.weights.truncate(kept * self.points);
            self.stride *= 2;
        }
        if (iteration - 1).is_multiple_of(self.stride) {
            // Growing by doubling could take twice the budget.
            if self.weights.capacity() < self.weights.len() + weights.len() {
                let most = BUDGET.max(FEWEST * self.points) + self.points;
                self.weights.reserve_exact((3 * self.weights.len()).min(most - self.weights.len()).max(self.points));
            }
            self.weights.extend_from_slice(weights);
        }
    }

    /// The latest iteration kept that is not after `iteration`, and its weights.
    pub fn at_or_before(&self, iteration: usize) -> (usize, &[f64]) {
        let index = (iteration - 1) / self.stride;
        (index * self.stride + 1, &self.weights[index * self.points..][..self.points])
    }
}

use nalgebra::Vector2;

use super::{Path, Pixel};

/// Dense points, as the tiles that they touch.
pub struct Raster {
    /// Row by row from the top left.
    pub taken: Vec<bool>,
    /// The number of columns and rows.
    pub tiles: Vector2<usize>,
}

impl Raster {
    /// A tile's side, in pixels.
    const SIDE: f64 = 2.0;

    pub fn new(points: impl Iterator<Item = Pixel>, size: Vector2<f64>) -> Self {
        let tile_at = |length: f64| (length / Self::SIDE) as usize;
        let tiles = size.map(|length| tile_at(length) + 1);
        let mut taken = vec![false; tiles.x * tiles.y];
        for tile in points.filter(|at| at.x >= 0.0 && at.y >= 0.0).map(|at| at.map(tile_at)) {
            if tile.x < tiles.x && tile.y < tiles.y {
                taken[tile.y * tiles.x + tile.x] = true;
            }
        }
        Self { taken, tiles }
    }

    /// In pixels.
    pub fn size(&self) -> Vector2<f64> {
        self.tiles.cast() * Self::SIDE
    }

    /// One rectangle for each run of tiles in a row.
    pub fn runs(&self) -> Path {
        let mut path = Path::within(self.size());
        for (row, tiles) in self.taken.chunks_exact(self.tiles.x).enumerate() {
            let mut corner = Pixel::new(0.0, row as f64 * Self::SIDE);
            for run in tiles.chunk_by(|a, b| a == b) {
                let size = Vector2::new(run.len() as f64, 1.0) * Self::SIDE;
                if run[0] {
                    path.rectangle(corner, corner + size);
                }
                corner.x += size.x;
            }
        }
        path
    }
}

//! A scene: points, markers and every setting, as the page holds them and as files, links and the autosave store them.

mod chosen;
pub mod defaults;
pub mod examples;
pub mod format;
mod forms;
mod parts;
mod points;
pub mod problem;
mod record;
pub mod remedies;
mod settings;

pub use forms::Shape;
pub use parts::{Looks, Scene};
pub use points::ScenePoints;
pub use settings::SceneSettings;

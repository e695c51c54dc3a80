use std::fmt::Display;

#[cfg(target_arch = "wasm32")]
use super::fields::{Field, Fields};
use crate::data::{Bounds, Result};

/// A type that an option can have.
pub trait Setting: Sized {
    /// Holds the numbers in it against `bounds`, and the options in it against their own.
    fn check(&self, _key: &dyn Display, _bounds: Option<Bounds>) -> Result<()> {
        Ok(())
    }

    /// Checks the type alone.
    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self>;

    #[cfg(target_arch = "wasm32")]
    fn read_list(field: &Field) -> Result<Vec<Self>> {
        field.items()?.map(|item| Self::read(&item)).collect()
    }

    #[cfg(target_arch = "wasm32")]
    fn is_unset(&self) -> bool {
        false
    }
}

/// A group of options, as [`options!`](super::options) declares it.
pub trait Options: Sized {
    #[cfg(target_arch = "wasm32")]
    const KEYS: &[&str];

    /// Takes the group's keys from an object that may hold others too.
    #[cfg(target_arch = "wasm32")]
    fn read_from(fields: &Fields) -> Result<Self>;

    /// `prefix` stands before a key in messages, such as `adaptive.`.
    fn check_under(&self, prefix: &dyn Display) -> Result<()>;

    fn check_all(&self) -> Result<()> {
        self.check_under(&"")
    }
}

/// One of a few names, as [`choices!`](super::choices) declares them.
pub trait Choice {
    fn key(&self) -> &'static str;
}

impl Setting for bool {
    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        field.flag()
    }
}

impl Setting for String {
    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        field.text()
    }
}

impl Setting for f64 {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        bounds.map_or(Ok(()), |bounds| bounds.check(key, *self))
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        field.number()
    }

    #[cfg(target_arch = "wasm32")]
    fn read_list(field: &Field) -> Result<Vec<Self>> {
        field.list_of_numbers()
    }
}

impl Setting for usize {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        (*self as f64).check(key, bounds)
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        field.count()
    }
}

/// A list's entries are checked where it is used, since their bounds depend on the other options.
impl<T: Setting> Setting for Vec<T> {
    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        T::read_list(field)
    }
}

impl<T: Setting, const N: usize> Setting for [T; N] {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        self.iter().enumerate().try_for_each(|(index, entry)| entry.check(&format_args!("{key}[{index}]"), bounds))
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        field.tuple(&format!("{} numbers", ["no", "one", "two", "three", "four", "five"][N]), T::read)
    }
}

impl<T: Setting> Setting for Option<T> {
    fn check(&self, key: &dyn Display, bounds: Option<Bounds>) -> Result<()> {
        self.as_ref().map_or(Ok(()), |value| value.check(key, bounds))
    }

    #[cfg(target_arch = "wasm32")]
    fn read(field: &Field) -> Result<Self> {
        T::read(field).map(Some)
    }

    #[cfg(target_arch = "wasm32")]
    fn is_unset(&self) -> bool {
        self.is_none()
    }
}

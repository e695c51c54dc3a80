use js_sys::JsString;
use serde::Serialize;
use wasm_bindgen::JsCast;

use super::fields::Field;
use super::setting::Setting;
use crate::data::Result;

/// Text that is only passed on. It stays JavaScript's, so it is not copied, and half a surrogate pair survives.
#[derive(Clone, Serialize)]
pub struct Verbatim(#[serde(with = "serde_wasm_bindgen::preserve")] JsString);

impl Verbatim {
    pub fn starts_with(&self, start: &str) -> bool {
        self.0.starts_with(start, 0)
    }
}

impl From<&str> for Verbatim {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl Default for Verbatim {
    fn default() -> Self {
        "".into()
    }
}

impl Setting for Verbatim {
    fn read(field: &Field) -> Result<Self> {
        field.value.dyn_ref().cloned().map(Self).ok_or_else(|| field.refuse("a string"))
    }
}

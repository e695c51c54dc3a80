use wasm_bindgen::JsValue;

use super::values::{merged, plain, set};
use crate::data::{Diagnostic, Error};

impl From<Diagnostic> for JsValue {
    fn from(diagnostic: Diagnostic) -> Self {
        merged(js_sys::Error::new(&diagnostic.message).into(), &plain(&diagnostic))
    }
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = Self::from(error.diagnostic());
        if let Some(option) = error.settled_by() {
            set(&thrown, "option", option);
        }
        thrown
    }
}

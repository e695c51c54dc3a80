//! Rust's values as JavaScript's.

use js_sys::{Object, Reflect};
use serde::{Serialize, Serializer};
use wasm_bindgen::{JsCast, JsValue};

/// Plain objects, with `null` for what is absent.
pub fn plain(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}

/// Sets a property of an object made here, which cannot refuse it.
pub fn set(object: &JsValue, key: &str, value: impl Into<JsValue>) {
    let _ = Reflect::set(object, &key.into(), &value.into());
}

/// The first object, with the properties of the second.
pub fn merged(object: JsValue, more: &JsValue) -> JsValue {
    Object::assign(object.unchecked_ref::<Object>(), more.unchecked_ref::<Object>()).into()
}

/// Each of these is written as the typed array of its name, in one copy. Serde alone makes a call for every number.
macro_rules! typed_arrays {
    ($($(#[$meta:meta])* $name:ident: $number:ty,)*) => {$(
        $(#[$meta])*
        pub struct $name(js_sys::$name);

        $(#[$meta])*
        impl $name {
            pub fn of(numbers: impl AsRef<[$number]>) -> Self {
                Self(numbers.as_ref().into())
            }
        }

        $(#[$meta])*
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serde_wasm_bindgen::preserve::serialize(&self.0, serializer)
            }
        }
    )*};
}

typed_arrays! {
    Float64Array: f64,
    #[cfg(feature = "surfaces")]
    Float32Array: f32,
    Uint32Array: u32,
    Uint8Array: u8,
}

/// A value that is JavaScript's already.
#[derive(Serialize)]
pub struct Raw(#[serde(with = "serde_wasm_bindgen::preserve")] pub JsValue);

//! Reads a caller's object key by key. Serde would drop unknown keys, lose the key's name from its errors,
//! and cross the boundary once for every number in a list.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, ArrayBuffer, Float64Array, Function, Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};

use crate::data::{Error, Exact, Result};

/// The length of a list that states no limit: one entry for each coordinate.
const SHORT: usize = 3;

/// Where unknown keys are listed, if they are not refused.
type Strays = Option<Rc<RefCell<Vec<String>>>>;

#[derive(Clone)]
pub struct Fields {
    object: JsValue,
    /// What stands before a key in messages, such as `rule.`.
    prefix: String,
    /// Keys that count as absent.
    hidden: &'static [&'static str],
    /// If given, all other keys count as absent too.
    visible: Option<Rc<[&'static str]>>,
    strays: Strays,
}

/// A value that is present, with its name for messages.
pub struct Field {
    pub key: String,
    pub value: JsValue,
    /// What a list holds, and how many at most.
    longest: Option<(&'static str, usize)>,
    strays: Strays,
}

impl Fields {
    /// The object that a public function was called with.
    pub fn of_argument(name: &str, value: &JsValue) -> Result<Self> {
        Ok(Self { prefix: String::new(), ..Field::new(name, value.clone()).fields()? })
    }

    /// The same object, in which unknown keys at any depth are only listed, for `strays`.
    pub fn lenient(&self) -> Self {
        Self { strays: Some(Rc::default()), ..self.clone() }
    }

    pub fn strays(&self) -> Vec<String> {
        self.strays.as_ref().map(|strays| strays.take()).unwrap_or_default()
    }

    pub fn without(&self, hidden: &'static [&'static str]) -> Self {
        Self { hidden, ..self.clone() }
    }

    /// For a lenient object: lists the other keys as strays, and hides them.
    pub fn only(self, known: Vec<&'static str>) -> Result<Self> {
        self.allow(&known)?;
        Ok(Self { visible: Some(known.into()), ..self })
    }

    /// Refuses any other key that has a value.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        let keys = Object::keys(self.object.unchecked_ref::<Object>());
        let keys = keys.iter().filter_map(|key| key.as_string());
        for field in keys.filter(|key| !known.contains(&key.as_str())).filter_map(|key| self.get(&key)) {
            match &self.strays {
                Some(strays) => strays.borrow_mut().push(field.key),
                None => return Err(Error::UnknownKey { key: field.key, known: known.join(", ") }),
            }
        }
        Ok(())
    }

    /// `undefined` and `null` count as absent.
    pub fn get(&self, key: &str) -> Option<Field> {
        if self.hidden.contains(&key) || self.visible.as_ref().is_some_and(|visible| !visible.contains(&key)) {
            return None;
        }
        let value = Reflect::get(&self.object, &key.into()).ok().filter(|value| !value.is_null_or_undefined())?;
        Some(Field { key: format!("{}{key}", self.prefix), value, longest: None, strays: self.strays.clone() })
    }

    pub fn require(&self, key: &str) -> Result<Field> {
        self.get(key).ok_or_else(|| Error::option(format!("{}{key}", self.prefix), "missing", "given"))
    }

    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Field) -> Result<T>) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }
}

impl Field {
    pub fn new(key: impl Into<String>, value: JsValue) -> Self {
        Self { key: key.into(), value, longest: None, strays: None }
    }

    pub fn longest(self, longest: (&'static str, usize)) -> Self {
        Self { longest: Some(longest), ..self }
    }

    pub fn refuse(&self, expected: impl ToString) -> Error {
        Error::option(&self.key, describe(&self.value), expected)
    }

    pub fn fields(&self) -> Result<Fields> {
        if !self.value.is_object() || is_list(&self.value) {
            return Err(self.refuse("an object"));
        }
        let prefix = format!("{}.", self.key);
        Ok(Fields { object: self.value.clone(), prefix, hidden: &[], visible: None, strays: self.strays.clone() })
    }

    pub fn number(&self) -> Result<f64> {
        self.value.as_f64().ok_or_else(|| self.refuse("a number"))
    }

    pub fn count(&self) -> Result<usize> {
        let count = self.value.as_f64().filter(|count| *count >= 0.0 && count.fract() == 0.0);
        match count.ok_or_else(|| self.refuse("a whole number, not below 0"))? {
            count if count > f64::from(u32::MAX) => Err(self.refuse("far smaller")),
            count => Ok(count as usize),
        }
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.refuse("true or false"))
    }

    pub fn text(&self) -> Result<String> {
        self.value.as_string().ok_or_else(|| self.refuse("a string"))
    }

    pub fn choice<T: Clone>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.value.as_string();
        let chosen = choices.iter().find(|(name, _)| Some(*name) == text.as_deref());
        let names = || choices.iter().map(|(name, _)| format!("\"{name}\"")).collect::<Vec<_>>().join(" or ");
        chosen.map(|(_, value)| value.clone()).ok_or_else(|| self.refuse(names()))
    }

    pub fn items(&self) -> Result<impl Iterator<Item = Field> + use<>> {
        self.length(self.longest).map(|length| self.first(length))
    }

    /// A list of exactly `N` entries.
    pub fn tuple<T, const N: usize>(&self, expected: &str, read: impl Fn(&Field) -> Result<T>) -> Result<[T; N]> {
        let items = self.first(self.length(Some(("entries", N))).map_err(|_| self.refuse(expected))?);
        items.map(|item| read(&item)).collect::<Result<Vec<T>>>()?.try_into().map_err(|_| self.refuse(expected))
    }

    /// An array or typed array of at most `limit` numbers.
    pub fn numbers(&self, what: &'static str, limit: usize) -> Result<Vec<f64>> {
        self.first_numbers(self.length(Some((what, limit)))?)
    }

    pub fn list_of_numbers(&self) -> Result<Vec<f64>> {
        self.first_numbers(self.length(self.longest)?)
    }

    fn length(&self, longest: Option<(&'static str, usize)>) -> Result<u32> {
        let length = Reflect::get(&self.value, &"length".into()).ok().and_then(|length| length.as_f64());
        let length = length.filter(|_| is_list(&self.value)).ok_or_else(|| self.refuse("an array or a typed array"))?;
        match longest {
            Some((what, limit)) if length > limit as f64 => Err(Error::Limit { what, count: length, limit }),
            None if length > SHORT as f64 => Err(self.refuse("a list of at most three, for x, y and z")),
            _ => Ok(length as u32),
        }
    }

    fn first(&self, length: u32) -> impl Iterator<Item = Field> + use<> {
        let (key, list) = (self.key.clone(), self.value.clone());
        let item =
            move |index| Field::new(format!("{key}[{index}]"), Reflect::get_u32(&list, index).unwrap_or_default());
        (0..length).map(item)
    }

    fn first_numbers(&self, length: u32) -> Result<Vec<f64>> {
        if length == 0 {
            return Ok(Vec::new());
        }
        if let Some(doubles) = self.value.dyn_ref::<Float64Array>() {
            return Ok(doubles.to_vec());
        }
        if all_finite(&self.value) {
            return Ok(Float64Array::new(&self.value).to_vec());
        }
        let entry = |index: u32| {
            let value = Reflect::get_u32(&self.value, index).unwrap_or_default();
            value.as_f64().ok_or_else(|| Error::option(format!("{}[{index}]", self.key), describe(&value), "a number"))
        };
        (0..length).map(entry).collect()
    }
}

fn is_list(value: &JsValue) -> bool {
    Array::is_array(value) || ArrayBuffer::is_view(value)
}

/// Runs `list.every(Number.isFinite)` on the other side. Converting unchecked would read `null` as 0 and `"1"` as 1.
fn all_finite(list: &JsValue) -> bool {
    let test = || {
        let is_finite = Reflect::get(&Reflect::get(&js_sys::global(), &"Number".into())?, &"isFinite".into())?;
        Reflect::get(list, &"every".into())?.dyn_into::<Function>()?.call1(list, &is_finite)
    };
    test().is_ok_and(|result| result.is_truthy())
}

fn describe(value: &JsValue) -> String {
    if let Some(number) = value.as_f64() {
        Exact(number).to_string()
    } else if let Some(text) = value.as_string() {
        format!("\"{text:.40}\"")
    } else if let Some(flag) = value.as_bool() {
        flag.to_string()
    } else if value.is_null() {
        "null".into()
    } else if value.is_undefined() {
        "undefined".into()
    } else if is_list(value) {
        "a list".into()
    } else {
        format!("of type {}", value.js_typeof().as_string().unwrap_or_default())
    }
}

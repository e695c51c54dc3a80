//! What the kinds of workbook have in common.

use calamine::{DataRef, SheetVisible};

use crate::data::Result;

/// A row and a column, from 0, and the value there.
pub type Cell<'a> = ((u32, u32), DataRef<'a>);
/// Row by row.
pub type Cells<'a> = Box<dyn Iterator<Item = Result<Cell<'a>>> + 'a>;

#[derive(Clone)]
pub struct Tab {
    pub name: String,
    pub is_visible: bool,
}

impl From<&calamine::Sheet> for Tab {
    fn from(sheet: &calamine::Sheet) -> Self {
        Self { name: sheet.name.clone(), is_visible: sheet.visible == SheetVisible::Visible }
    }
}

pub trait Book {
    fn tabs(&self) -> Vec<Tab>;
    fn counts_from_1904(&self) -> bool;
    fn cells(&mut self, name: &str) -> Result<Cells<'_>>;
}

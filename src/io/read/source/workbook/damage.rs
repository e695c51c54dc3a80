use crate::data::Error;

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    let (cause, way_out) = (cause.to_string(), "if a spreadsheet program opens it, save it as .xlsx or CSV");
    Error::unreadable(format!("the file is damaged, or is not a workbook ({cause:.200}); {way_out}"))
}

pub fn locked() -> Error {
    Error::unreadable("the workbook has a password; save it as .xlsx or CSV without one")
}

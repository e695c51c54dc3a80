use crate::data::Error;

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    let cause = cause.to_string();
    Error::unreadable(format!("the file is damaged, or is not an .xlsx, .xls or .ods workbook ({cause:.200})"))
}

pub fn locked() -> Error {
    Error::unreadable("the workbook has a password; save it without one, or as CSV")
}

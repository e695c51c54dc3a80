use std::ops::Bound::{Excluded, Included, Unbounded};

use schemars::Schema;

use crate::data::Bounds;

impl Bounds {
    /// Writes the bounds into a number's schema.
    pub(crate) fn keywords(self) -> impl FnMut(&mut Schema) {
        move |schema| self.write(schema)
    }

    fn write(self, schema: &mut Schema) {
        let sides = [(self.least, "minimum", "exclusiveMinimum"), (self.most, "maximum", "exclusiveMaximum")];
        for (bound, closed, open) in sides {
            match bound {
                Included(end) => schema.insert(closed.into(), end.into()),
                Excluded(end) => schema.insert(open.into(), end.into()),
                Unbounded => None,
            };
        }
        schema.insert("expected".into(), self.expected().into());
    }
}

/// Describes a type that takes several forms, such as a name or a number, by one `format`.
macro_rules! formatted {
    ($type:ty, $format:literal) => {
        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $format.into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({ "format": $format })
            }
        }
    };
}

pub(crate) use formatted;

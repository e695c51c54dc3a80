/// Declares a part of the scene that is no option of a call. Unlike an option, every key is always written, and one
/// without `= absent` must be there.
macro_rules! record {
    (
        $(#[$($meta:tt)*])*
        pub struct $name:ident {$(
            $(#[$($help:tt)*])*
            $field:ident $key:tt: $type:ty $(as $typescript:tt)? $(= $absent:expr)? $(, within $bounds:expr)?;
        )*}
    ) => {
        $(#[$($meta)*])*
        #[derive(Clone, serde::Serialize, tsify::Tsify)]
        #[tsify(missing_as_null)]
        pub struct $name {$(
            $(#[$($help)*])*
            #[serde(rename = $key)]
            $(#[tsify(type = $typescript)])?
            pub $field: $type,
        )*}

        impl $crate::schema::Options for $name {
            const KEYS: &[&str] = &[$($key),*];

            fn read_from(fields: &$crate::schema::Fields) -> $crate::data::Result<Self> {
                Ok(Self {$(
                    $field: match fields.require($key) {
                        $(Err(_) => $absent,)?
                        field => $crate::schema::Setting::read(&field?)?,
                    },
                )*})
            }

            fn check_under(&self, prefix: &dyn std::fmt::Display) -> $crate::data::Result<()> {
                $($crate::schema::Setting::check(&self.$field, &format_args!("{prefix}{}", $key), None$(.or(Some($bounds)))?)?;)*
                Ok(())
            }
        }

        $crate::schema::nested!($name);
    };
}

pub(super) use record;

/// Declares a group of options. Each is its help text, as a doc comment, and one line:
///
/// ```text
/// field "key": Type = default;
/// ```
///
/// These may follow the type and the default, in this order:
///
/// - `as "…"`, after the type: its TypeScript type, where that is not the obvious one.
/// - `, within BOUNDS`: what its numbers may be.
/// - `, unset VALUE`: what the engine takes for `None`, where it must know whether the option was given.
/// - `, longest (WHAT, COUNT)`: the limit on a list, which is refused before it is copied. Without it, 3.
/// - `, word (WORD, VALUE)`: a word that stands for a whole group.
/// - `, slider (LABEL, LEAST, MOST, STEP)`: the page's control for a rule's parameter.
macro_rules! options {
    (
        $(#[$($meta:tt)*])*
        $vis:vis struct $name:ident {$(
            $(#[$($help:tt)*])*
            $field_vis:vis $field:ident $key:tt: $type:ty $(as $typescript:tt)? = $default:expr
                $(, within $bounds:expr)? $(, unset $unset:expr)? $(, longest $longest:expr)? $(, word $word:expr)? $(, slider $slider:expr)?;
        )*}
    ) => {
        $(#[$($meta)*])*
        #[derive(Clone, Debug)]
        #[cfg_attr(
            target_arch = "wasm32",
            derive(serde::Serialize, schemars::JsonSchema, tsify::Tsify),
            serde(default),
            schemars(extend("order" = <$name as $crate::schema::Options>::KEYS))
        )]
        $vis struct $name {$(
            $(#[$($help)*])*
            #[cfg_attr(
                target_arch = "wasm32",
                serde(rename = $key, skip_serializing_if = "crate::schema::Setting::is_unset"),
                tsify(optional $(, type = $typescript)?),
                $(schemars(transform = $bounds.keywords()),)?
                $(schemars(extend("default" = $unset)),)?
                $(schemars(extend("maxItems" = $longest.1)),)?
                $(schemars(extend("slider" = $slider)),)?
            )]
            // The page shows no help text, and its first load is spared it.
            #[cfg_attr(all(target_arch = "wasm32", not(feature = "readers")), schemars(description = ""))]
            $field_vis $field: $type,
        )*}

        #[allow(clippy::derivable_impls, reason = "only some groups have no default but the type's")]
        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default),* }
            }
        }

        impl $crate::schema::Options for $name {
            #[cfg(target_arch = "wasm32")]
            const KEYS: &[&str] = &[$($key),*];

            #[cfg(target_arch = "wasm32")]
            fn read_from(_fields: &$crate::schema::Fields) -> $crate::data::Result<Self> {
                Ok(Self {$(
                    $field: match _fields.get($key) {
                        $(Some(field) if field.text().is_ok() => field.choice(&[$word])?,)?
                        Some(field) => $crate::schema::Setting::read(&field$(.longest($longest))?)?,
                        None => $default,
                    },
                )*})
            }

            fn check_under(&self, _prefix: &dyn std::fmt::Display) -> $crate::data::Result<()> {
                $($crate::schema::Setting::check(&self.$field, &format_args!("{_prefix}{}", $key), None$(.or(Some($bounds)))?)?;)*
                Ok(())
            }
        }

        $crate::schema::nested!($name);
    };
}

/// Lets a group of options stand under a key of another.
macro_rules! nested {
    ($name:ident) => {
        impl $crate::schema::Setting for $name {
            fn check(&self, key: &dyn std::fmt::Display, _: Option<$crate::data::Bounds>) -> $crate::data::Result<()> {
                $crate::schema::Options::check_under(self, &format_args!("{key}."))
            }

            #[cfg(target_arch = "wasm32")]
            fn read(field: &$crate::schema::Field) -> $crate::data::Result<Self> {
                let fields = field.fields()?;
                fields.allow(<Self as $crate::schema::Options>::KEYS)?;
                $crate::schema::Options::read_from(&fields)
            }
        }
    };
}

/// Declares an option's named values. Each is its help text, as a doc comment, and `Variant = "name"`.
macro_rules! choices {
    (
        $(#[$($meta:tt)*])*
        $vis:vis enum $name:ident { $($(#[$($help:tt)*])* $variant:ident = $key:tt,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(target_arch = "wasm32", derive(serde::Serialize, schemars::JsonSchema, tsify::Tsify))]
        $(#[$($meta)*])*
        $vis enum $name {$(
            $(#[$($help)*])*
            #[cfg_attr(target_arch = "wasm32", serde(rename = $key))]
            #[cfg_attr(all(target_arch = "wasm32", not(feature = "readers")), schemars(description = ""))]
            $variant,
        )*}

        impl $crate::schema::Choice for $name {
            fn key(&self) -> &'static str {
                match self { $(Self::$variant => $key),* }
            }
        }

        impl $crate::schema::Setting for $name {
            #[cfg(target_arch = "wasm32")]
            fn read(field: &$crate::schema::Field) -> $crate::data::Result<Self> {
                field.choice(&[$(($key, Self::$variant)),*])
            }
        }
    };
}

pub(crate) use {choices, nested, options};

/// Declares the rules: for each its variant, its name, its type, its place in a menu, and its parameters as
/// [`options!`](crate::schema::options) takes them. That place is its purpose, a few words, and when to choose it.
/// This holds the only `match` on a rule.
macro_rules! rules {
    ($(
        $(#[doc = $help:tt])*
        $(#[default] $(@$is_default:tt)?)?
        $variant:ident $name:tt $rule:ident, $purpose:ident: $caption:tt, $when:tt $({$(
            $(#[$($parameter_help:tt)*])*
            $field:ident $key:tt: $type:ty = $default:expr, within $bounds:expr $(, slider $slider:expr)?;
        )*})?;
    )*) => {
        /// How the weights ω change after each solve, given the errors e and the starting weights ω⁰.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub enum Rule {$(
            $(#[doc = $help])*
            $(#[default] $($is_default)?)?
            $variant $({ $($(#[$($parameter_help)*])* $field: $type,)* })?,
        )*}

        $($crate::schema::options! {
            #[derive(Copy)]
            pub struct $rule {$($(
                $(#[$($parameter_help)*])*
                pub $field $key: $type = $default, within $bounds $(, slider $slider)?;
            )*)?}
        })*

        /// How the weights change after each solve.
        #[derive(Clone, Copy, Debug)]
        #[cfg_attr(
            target_arch = "wasm32",
            derive(serde::Serialize, schemars::JsonSchema, tsify::Tsify),
            serde(tag = "name")
        )]
        pub enum AnyRule {$(
            $(#[doc = $help])*
            #[cfg_attr(target_arch = "wasm32", serde(rename = $name))]
            #[cfg_attr(target_arch = "wasm32", schemars(title = $caption, extend("purpose" = $purpose, "when" = $when)))]
            #[cfg_attr(all(target_arch = "wasm32", not(feature = "readers")), schemars(description = ""))]
            $variant($rule),
        )*}

        impl From<Rule> for AnyRule {
            fn from(rule: Rule) -> Self {
                match rule {
                    $(Rule::$variant $({ $($field),* })? => Self::$variant($rule { $($($field),*)? }),)*
                }
            }
        }

        impl AnyRule {
            pub fn name(&self) -> &'static str {
                match self { $(Self::$variant(_) => $name),* }
            }
        }

        impl Default for AnyRule {
            fn default() -> Self {
                Rule::default().into()
            }
        }

        impl std::ops::Deref for AnyRule {
            type Target = dyn Update;

            fn deref(&self) -> &Self::Target {
                match self { $(Self::$variant(rule) => rule),* }
            }
        }

        impl $crate::schema::Setting for AnyRule {
            fn check(&self, key: &dyn std::fmt::Display, _: Option<Bounds>) -> $crate::data::Result<()> {
                match self { $(Self::$variant(rule) => $crate::schema::Setting::check(rule, key, None)),* }
            }

            #[cfg(target_arch = "wasm32")]
            fn read(field: &$crate::schema::Field) -> $crate::data::Result<Self> {
                let fields = field.fields()?;
                let (read, keys) = fields.require("name")?.choice(Self::READERS)?;
                fields.allow(&[&["name"], keys].concat())?;
                read(&fields)
            }
        }

        #[cfg(target_arch = "wasm32")]
        type Reader = fn(&$crate::schema::Fields) -> $crate::data::Result<AnyRule>;

        #[cfg(target_arch = "wasm32")]
        impl AnyRule {
            /// By each rule's name, what takes its parameters from an object, and their keys.
            pub const READERS: &[(&str, (Reader, &[&str]))] = &[$((
                $name,
                (
                    |fields| $crate::schema::Options::read_from(fields).map(Self::$variant),
                    <$rule as $crate::schema::Options>::KEYS,
                ),
            )),*];
        }

        /// The parameters of every rule.
        #[cfg(target_arch = "wasm32")]
        #[derive(Clone, Copy, Default, serde::Serialize, tsify::Tsify)]
        #[allow(non_snake_case, reason = "the fields are named after the variants")]
        pub struct RuleParameters {
            $(#[serde(flatten)] pub $variant: $rule,)*
        }

        #[cfg(target_arch = "wasm32")]
        impl RuleParameters {
            pub fn read_from(fields: &$crate::schema::Fields) -> $crate::data::Result<Self> {
                Ok(Self { $($variant: $crate::schema::Options::read_from(fields)?),* })
            }

            /// Each rule by its name, with these parameters.
            pub fn rules(self) -> impl Iterator<Item = (&'static str, AnyRule)> {
                [$(($name, AnyRule::$variant(self.$variant))),*].into_iter()
            }
        }
    };
}

pub(super) use rules;

use serde::Deserialize;
use tsify::Tsify;

/// Red, green and blue, read from `#rrggbb` or `#rgb`, with an opacity.
#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(try_from = "String")]
#[tsify(type = "string")]
pub struct Colour {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Colour {
    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }
}

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits: Option<Vec<u8>> =
            text.trim().chars().skip(1).map(|digit| Some(digit.to_digit(16)? as u8)).collect();
        let rgb = match digits.as_deref() {
            Some(&[red, green, blue]) => [red, green, blue].map(|digit| 17 * digit),
            Some(pairs @ [_, _, _, _, _, _]) => {
                std::array::from_fn(|index| 16 * pairs[2 * index] + pairs[2 * index + 1])
            }
            _ => return Err(format!("{text} is not a colour like #rrggbb")),
        };
        Ok(Self { rgb, opacity: 1.0 })
    }
}

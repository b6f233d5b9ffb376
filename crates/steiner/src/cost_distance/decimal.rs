//! Exact decimal numbers, for weights and for the costs that they lead to.

use std::fmt;
use std::str::FromStr;

/// The decimal places that a number has.
const PLACES: u32 = 9;

/// The billionths in one.
pub(super) const BILLION: u128 = 10_u128.pow(PLACES);

/// A number that is not negative and has at most nine decimal places, held exactly.
///
/// ```
/// use tenfold_steiner::cost_distance::Decimal;
///
/// let weight: Decimal = "0.03".parse()?;
/// assert_eq!(weight.billionths(), 30_000_000);
/// assert_eq!(Decimal::try_from(0.03)?, weight);
/// assert_eq!(weight.to_string(), "0.03");
/// # Ok::<(), tenfold_steiner::cost_distance::DecimalError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Decimal(u128);

/// Why a text or a floating-point number is not a [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecimalError {
    /// It is no number at all.
    #[error("expected a decimal number such as 0.03")]
    NotANumber,
    /// It is below 0.
    #[error("the number must not be negative")]
    Negative,
    /// It has digits beyond the ninth decimal place.
    #[error("the number has more than {PLACES} decimal places")]
    TooFine,
    /// Its billionths do not fit 128 bits.
    #[error("the number is too large")]
    TooLarge,
}

impl Decimal {
    /// The number 0.
    pub const ZERO: Self = Self(0);

    /// The number 1.
    pub const ONE: Self = Self(BILLION);

    /// The number that is this many billionths.
    #[must_use]
    pub const fn from_billionths(billionths: u128) -> Self {
        Self(billionths)
    }

    /// The number times 10⁹.
    #[must_use]
    pub const fn billionths(self) -> u128 {
        self.0
    }

    /// The number in floating point, to within two units in the last place.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        match u64::try_from(self.0) {
            Ok(billionths) if billionths < 1 << f64::MANTISSA_DIGITS => billionths as f64 / 1e9,
            _ => (self.0 / BILLION) as f64 + (self.0 % BILLION) as f64 / 1e9,
        }
    }
}

impl From<u32> for Decimal {
    fn from(whole: u32) -> Self {
        Self(u128::from(whole) * BILLION)
    }
}

/// Rounds to nine decimal places, so that `0.03` becomes exactly three hundredths.
impl TryFrom<f64> for Decimal {
    type Error = DecimalError;

    fn try_from(number: f64) -> Result<Self, DecimalError> {
        if number.is_nan() {
            Err(DecimalError::NotANumber)
        } else if number < 0.0 {
            Err(DecimalError::Negative)
        } else if number > 1e29 {
            Err(DecimalError::TooLarge)
        } else {
            Ok(Self(number as u128 * BILLION + (number.fract() * 1e9).round() as u128))
        }
    }
}

/// Reads such forms as `3`, `0.03`, `.5` and `3e-2`, and rounds nothing.
impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| DecimalError::NotANumber)?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(DecimalError::NotANumber);
        }
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(Self::ZERO);
        } else if text.starts_with('-') {
            return Err(DecimalError::Negative);
        }
        let zeros = whole.len() as i64 - significant.len() as i64;
        let power = u32::try_from(zeros + i64::from(exponent) + i64::from(PLACES));
        let scale = 10_u128.checked_pow(power.map_err(|_| DecimalError::TooFine)?);
        let billionths = significant.parse().ok().zip(scale).and_then(|(a, b)| b.checked_mul(a));
        billionths.map(Self).ok_or(DecimalError::TooLarge)
    }
}

/// Writes every digit, and no zero at the end of the fraction.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:09}", self.0 / BILLION, self.0 % BILLION);
        f.pad_integral(true, "", text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

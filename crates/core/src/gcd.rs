//! Euclid's algorithm.

/// The greatest common divisor, or 1 if all values are 0. It stops reading once that is 1.
pub fn gcd(values: impl IntoIterator<Item = u64>) -> u64 {
    let mut divisor = 0;
    for mut value in values {
        while value != 0 {
            (divisor, value) = (value, divisor % value);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}

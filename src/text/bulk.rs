//! The fast path for long runs of plain integers.
//!
//! Idea: classify 64 bytes at once into bit masks, which give every number's start and end with no
//! branch on a single byte; then turn eight digits at a time into a value with three multiplications.
//! Anything unusual stops the scan, and the careful reader takes that one token.

use std::ops::{Range, RangeInclusive};

use wide::i8x16;

const BLOCK: usize = 64;
/// Two words of digits. The words end where the number ends, so they may reach back this far.
const MAX_DIGITS: usize = 16;

/// How far a scan got.
pub(super) struct Scanned {
    pub(super) count: usize,
    /// The digits of the last number taken; empty if there was none.
    pub(super) last: Range<usize>,
}

/// Reads numbers in `range` from `text[start..]` until `values` is full or something needs care.
/// `start` must not be inside a token.
pub(super) fn scan(
    text: &[u8],
    start: usize,
    range: &RangeInclusive<i64>,
    values: &mut [i64],
) -> Scanned {
    if *range.start() < 0 {
        scan_blocks::<true>(text, start, range, values)
    } else {
        scan_blocks::<false>(text, start, range, values)
    }
}

fn scan_blocks<const SIGNED: bool>(
    text: &[u8],
    start: usize,
    range: &RangeInclusive<i64>,
    values: &mut [i64],
) -> Scanned {
    let (least, span) = (*range.start(), range.end().abs_diff(*range.start()));
    let (mut count, mut end) = (0, start);
    while let Some(bytes) = frame(text, end) {
        let (mut firsts, mut afters, is_short) = find_numbers::<SIGNED>(bytes);
        let found = afters.count_ones() as usize;
        let Some(slots) = values.get_mut(count..count + found).filter(|_| found > 0) else {
            break;
        };
        let consumed = afters.ilog2() as usize;
        let mut all_fit = true;
        for slot in slots {
            let (first, after) = (
                firsts.trailing_zeros() as usize % BLOCK,
                afters.trailing_zeros() as usize % BLOCK,
            );
            firsts &= firsts.wrapping_sub(1);
            afters &= afters.wrapping_sub(1);
            let mut value = value_of(bytes, after, after - first, is_short) as i64;
            if SIGNED {
                let sign = -i64::from(bytes[MAX_DIGITS + first - 1] == b'-');
                value = (value ^ sign) - sign;
            }
            all_fit &= value.wrapping_sub(least) as u64 <= span;
            *slot = value;
        }
        if !all_fit {
            break;
        }
        count += found;
        end += consumed;
    }
    let digits = text[start..end]
        .iter()
        .rev()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    Scanned {
        count,
        last: end - digits..end,
    }
}

/// The block at `start`, with the bytes before it that a word may reach back to.
fn frame(text: &[u8], start: usize) -> Option<&[u8; MAX_DIGITS + BLOCK]> {
    text.get(start.checked_sub(MAX_DIGITS)?..)?.first_chunk()
}

/// Masks of each number's first digit and of the space after it, and whether all fit one word.
/// A block with anything but spaces and numbers of up to [`MAX_DIGITS`] digits has no numbers.
#[inline]
fn find_numbers<const SIGNED: bool>(bytes: &[u8; MAX_DIGITS + BLOCK]) -> (u64, u64, bool) {
    let (mut digits, mut spaces, mut minuses) = (0, 0, 0);
    for (index, lane) in bytes[MAX_DIGITS..].as_chunks::<16>().0.iter().enumerate() {
        let lane = i8x16::new(lane.map(u8::cast_signed));
        let splat = |byte: u8| i8x16::splat(byte.cast_signed());
        let between =
            |first: u8, last: u8| lane.simd_gt(splat(first - 1)) & lane.simd_lt(splat(last + 1));
        let bits = |mask: i8x16| u64::from(mask.to_bitmask()) << (16 * index);
        digits |= bits(between(b'0', b'9'));
        spaces |= bits(between(b'\t', b'\r') | lane.simd_eq(splat(b' ')));
        if SIGNED {
            minuses |= bits(lane.simd_eq(splat(b'-')));
        }
    }
    // The last byte's neighbour is out of sight; the next block looks at that minus again.
    let signs = minuses & (spaces << 1) & (digits >> 1 | 1 << (BLOCK - 1));
    let two = digits & (digits >> 1);
    let four = two & (two >> 2);
    let eight = four & (four >> 4);
    let nine = eight & (eight >> 1);
    let too_long = nine & (nine >> 8);
    if digits | spaces | signs != u64::MAX || too_long != 0 {
        return (0, 0, true);
    }
    (digits & !(digits << 1), spaces & (digits << 1), nine == 0)
}

/// For each length, masks that keep the digit values of a number that ends with two words.
const DIGIT_MASKS: [[u64; 2]; 2 * MAX_DIGITS] = {
    let mut masks = [[0; 2]; 2 * MAX_DIGITS];
    let mut length = 1;
    while length <= MAX_DIGITS {
        let mask = u128::from_le_bytes([0x0F; 16]) << (8 * (MAX_DIGITS - length));
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

#[inline]
fn value_of(bytes: &[u8; MAX_DIGITS + BLOCK], after: usize, length: usize, is_short: bool) -> u64 {
    let word = |at: usize| {
        bytes[at..]
            .first_chunk()
            .map_or(0, |word| u64::from_le_bytes(*word))
    };
    let [high, low] = DIGIT_MASKS[length % DIGIT_MASKS.len()];
    let value = eight_digits(word(after + 8) & low);
    if is_short {
        return value;
    }
    eight_digits(word(after) & high) * 100_000_000 + value
}

/// Joins neighbouring digits into pairs, pairs into fours, and fours into the value.
#[inline]
fn eight_digits(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

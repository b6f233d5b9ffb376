//! A partition of up to sixteen slots, in one word.

/// The most slots.
pub(super) const SLOTS: usize = 16;

/// The lowest bit of every digit.
const ONES: u64 = 0x1111_1111_1111_1111;

/// A hexadecimal digit for each slot: the first slot of its class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Partition(pub(super) u64);

impl Partition {
    /// Every slot is a class of its own.
    pub(super) const APART: Self = Self(0xfedc_ba98_7654_3210);

    fn label(self, slot: u8) -> u64 {
        self.0 >> (4 * slot) & 15
    }

    /// The lowest bit of each digit that is `label`.
    fn class(self, label: u64) -> u64 {
        let differs = self.0 ^ (label * ONES);
        let differs = differs | differs >> 2;
        !(differs | differs >> 1) & ONES
    }

    /// With the slots of `class` as one class.
    fn relabelled(self, class: u64) -> Self {
        Self(self.0 & !(15 * class) | (class * u64::from(class.trailing_zeros() / 4)))
    }

    /// With the classes of `slots` united, unless two of them share one already.
    #[inline]
    pub(super) fn joined(self, slots: &[u8]) -> Option<Self> {
        let (mut union, mut shared) = (0, 0);
        for &slot in slots {
            let class = self.class(self.label(slot));
            shared |= union & class;
            union |= class;
        }
        (shared == 0).then(|| self.relabelled(union))
    }

    /// With `slot` taken out of its class, unless it is alone there.
    #[inline]
    pub(super) fn without(self, slot: u8) -> Option<Self> {
        let own = 1 << (4 * slot);
        let rest = self.class(self.label(slot)) ^ own;
        (rest != 0).then(|| self.relabelled(rest).relabelled(own))
    }
}

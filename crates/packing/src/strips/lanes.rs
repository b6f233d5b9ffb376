//! Sixteen-bit costs of many strips side by side, and the vector instructions that work on them.
//!
//! `multiversion` chooses the instruction set, as everywhere in the engine. The instructions themselves
//! are named here because the compiler has no pattern for the rounded product, and its code for plain
//! arrays is slower even without that. Every instruction set gives the same bits.

#![expect(clippy::inline_always, reason = "inlining gives this code the caller's instruction set")]

use multiversion::multiversion;
use multiversion::target::match_target;
use wide::i16x8;

/// The strips that are worked on together.
pub(super) const LANES: usize = 32;

/// A cost for each strip, in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Lanes(pub(super) [i16; LANES]);

impl Lanes {
    pub(super) const ZERO: Self = Self([0; LANES]);
    pub(super) const INFINITE: Self = Self([i16::MAX; LANES]);
}

/// A cost for each strip, in registers. Sums and differences saturate.
pub(super) trait Vector: Copy {
    fn of(lanes: Lanes) -> Self;
    fn lanes(self) -> Lanes;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// A product that must fit.
    fn times(self, other: Self) -> Self;
    /// The rounded product with a [`Vector::factor`].
    fn scaled(self, factor: Self) -> Self;

    /// A hint that this address will soon be used. It may be any address.
    #[inline(always)]
    fn prefetch(_: *const Lanes) {}

    #[inline(always)]
    fn all(value: i16) -> Self {
        Self::of(Lanes([value; LANES]))
    }

    /// A factor from 0 to 1.
    #[inline(always)]
    fn factor(value: f32) -> Self {
        Self::all((value * 32768.0) as i16)
    }

    /// The nearest values within ±`limit`.
    #[inline(always)]
    fn within(self, limit: i16) -> Self {
        self.min(Self::all(limit)).max(Self::all(-limit))
    }
}

/// Work that can be done with vectors of any kind. All of it must be inlined into `run`.
pub(super) trait Kernel {
    fn run<V: Vector>(self);
}

/// Runs a kernel with the widest vectors that the processor has.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(super) fn dispatch<K: Kernel>(kernel: K) {
    match_target! {
        "x86_64+avx512bw" => kernel.run::<x86::Avx512>(),
        "x86_64+avx2" => kernel.run::<x86::Avx2>(),
        _ => kernel.run::<Portable>(),
    };
}

/// Implements the operations of [`Vector`] for an array of registers, one register at a time.
macro_rules! operations {
    ($($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(mut self, other: Self) -> Self {
            for at in 0..self.0.len() {
                let ($a, $b) = (self.0[at], other.0[at]);
                self.0[at] = $body;
            }
            self
        }
    )*};
}

/// The vectors that every processor of the architecture has.
#[derive(Clone, Copy)]
pub(super) struct Portable([i16x8; LANES / 8]);

impl Vector for Portable {
    #[inline(always)]
    fn of(lanes: Lanes) -> Self {
        Self(wide::bytemuck::cast(lanes.0))
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        Lanes(wide::bytemuck::cast(self.0))
    }

    operations! {
        plus(a, b) = a.saturating_add(b);
        minus(a, b) = a.saturating_sub(b);
        min(a, b) = a.min(b);
        max(a, b) = a.max(b);
        times(a, b) = a * b;
        scaled(a, b) = a.mul_scale_round(b);
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(dead_code, reason = "a build for a known processor uses only one of the types")]
mod x86 {
    use std::arch::x86_64 as arch;
    use std::mem::transmute;

    use super::{Lanes, Vector};

    macro_rules! vector {
        ($type:ident, $registers:ty, $($name:ident = $intrinsic:ident),*) => {
            #[derive(Clone, Copy)]
            pub(super) struct $type($registers);

            impl Vector for $type {
                #[inline(always)]
                fn of(lanes: Lanes) -> Self {
                    // SAFETY: both are 64 bytes, of which any values are valid.
                    Self(unsafe { transmute::<Lanes, $registers>(lanes) })
                }

                #[inline(always)]
                fn lanes(self) -> Lanes {
                    // SAFETY: both are 64 bytes, of which any values are valid.
                    unsafe { transmute::<$registers, Lanes>(self.0) }
                }

                #[inline(always)]
                fn prefetch(address: *const Lanes) {
                    // SAFETY: every x86-64 has the instruction, and it faults at no address.
                    unsafe { arch::_mm_prefetch::<{ arch::_MM_HINT_T1 }>(address.cast()) }
                }

                operations! {
                    // SAFETY: the type is used only where the processor is known to have its feature.
                    $($name(a, b) = unsafe { arch::$intrinsic(a, b) };)*
                }
            }
        };
    }

    vector! {
        Avx512, [arch::__m512i; 1],
        plus = _mm512_adds_epi16, minus = _mm512_subs_epi16,
        min = _mm512_min_epi16, max = _mm512_max_epi16,
        times = _mm512_mullo_epi16, scaled = _mm512_mulhrs_epi16
    }

    vector! {
        Avx2, [arch::__m256i; 2],
        plus = _mm256_adds_epi16, minus = _mm256_subs_epi16,
        min = _mm256_min_epi16, max = _mm256_max_epi16,
        times = _mm256_mullo_epi16, scaled = _mm256_mulhrs_epi16
    }
}

/// A smooth minimum, lower than the plain one where two costs are within a *width* of each other. It
/// stands in for −T log(exp(−a/T) + exp(−b/T)) with T about a third of the width.
#[derive(Clone, Copy)]
pub(super) struct SoftMin<V> {
    width: V,
    curvature: V,
}

impl<V: Vector> SoftMin<V> {
    /// The width must be 1 to 181, so that its square fits.
    #[inline(always)]
    pub(super) fn new(width: i16) -> Self {
        Self { width: V::all(width), curvature: V::factor(0.25 / f32::from(width)) }
    }

    #[inline(always)]
    pub(super) fn of(self, a: V, b: V) -> V {
        let least = a.min(b);
        let near = least.minus(a.max(b)).plus(self.width).max(V::all(0));
        least.minus(near.times(near).scaled(self.curvature))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tenfold_core::random::Random;

    /// Every operation on one pair of vectors.
    struct Operations<'a>(Lanes, Lanes, &'a mut Vec<Lanes>);

    impl Kernel for Operations<'_> {
        #[inline(always)]
        fn run<V: Vector>(self) {
            let (a, b) = (V::of(self.0), V::of(self.1));
            let results = [
                a.plus(b),
                a.minus(b),
                a.within(181).times(b.within(181)),
                a.scaled(V::factor(0.82)),
                SoftMin::new(150).of(a, b),
                SoftMin::new(6).of(a, b),
            ];
            self.2.extend(results.map(V::lanes));
        }
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        let mut random = Random::new(1);
        for range in [8, 200, 40_000].into_iter().cycle().take(300) {
            let mut cost = |_| random.within(-range..=range).clamp(-32768, 32767) as i16;
            let [a, b] = [(); 2].map(|()| Lanes(std::array::from_fn(&mut cost)));
            let (mut portable, mut chosen) = (Vec::new(), Vec::new());
            Operations(a, b, &mut portable).run::<Portable>();
            dispatch(Operations(a, b, &mut chosen));
            assert_eq!(portable, chosen);
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                chosen.clear();
                Operations(a, b, &mut chosen).run::<x86::Avx2>();
                assert_eq!(portable, chosen);
            }
        }
    }
}

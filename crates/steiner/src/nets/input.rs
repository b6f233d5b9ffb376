//! A batch of nets, borrowed from the caller's arrays.

use std::ops::Range;

use super::pin::Pin;

/// The nodes of a net are numbered in 32 bits, and the general engine's terminals in 31.
const MAX_PINS: usize = i32::MAX as usize;

/// Some nets, whose pins stand one after another in one slice.
///
/// A net may have any number of pins, or none, and may repeat them.
#[derive(Clone, Copy, Debug)]
pub struct Nets<'a, P> {
    pins: &'a [P],
    layout: Layout<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Layout<'a> {
    Ragged { starts: &'a [usize] },
    Uniform { count: usize, size: usize },
}

/// Why some arrays are not a batch of nets. Nets and pins are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NetsError {
    /// The starts do not run from 0 to the number of pins without falling.
    #[error(
        "the starts of the nets must rise from 0 to the number of pins, but entry {index} does not"
    )]
    Starts {
        /// The first entry that is wrong or missing.
        index: usize,
    },
    /// The pins do not divide into nets of the given size.
    #[error("{pins} pins do not make whole nets of {size}")]
    Shape {
        /// The number of pins.
        pins: usize,
        /// The pins of a net.
        size: usize,
    },
    /// A coordinate is NaN, infinite, or beyond ±10²⁹⁰.
    #[error(
        "pin {pin} of net {net} has a coordinate that is not a number between -1e290 and 1e290"
    )]
    Coordinate {
        /// The net.
        net: usize,
        /// The pin within it.
        pin: usize,
    },
    /// A net has 2³¹ pins or more.
    #[error("net {net} has more than {MAX_PINS} pins")]
    TooLarge {
        /// The net.
        net: usize,
    },
}

impl<'a, P: Pin> Nets<'a, P> {
    /// Net `i` is `pins[starts[i]..starts[i + 1]]`, so there is one start more than there are nets.
    ///
    /// # Errors
    /// If `starts` does not rise from 0 to `pins.len()`, or a net is not valid: see [`NetsError`].
    pub fn new(pins: &'a [P], starts: &'a [usize]) -> Result<Self, NetsError> {
        if starts.first() != Some(&0) {
            return Err(NetsError::Starts { index: 0 });
        }
        let wrong =
            starts.array_windows().position(|&[start, end]| end < start || end > pins.len());
        match wrong {
            Some(net) => Err(NetsError::Starts { index: net + 1 }),
            None if starts.last() == Some(&pins.len()) => {
                Self { pins, layout: Layout::Ragged { starts } }.checked()
            }
            None => Err(NetsError::Starts { index: starts.len() - 1 }),
        }
    }

    /// Nets of `size` pins each. No pins make no nets.
    ///
    /// # Errors
    /// If the pins do not divide into such nets, or a net is not valid: see [`NetsError`].
    pub fn uniform(pins: &'a [P], size: usize) -> Result<Self, NetsError> {
        if !pins.len().is_multiple_of(size) {
            return Err(NetsError::Shape { pins: pins.len(), size });
        }
        Self { pins, layout: Layout::Uniform { count: pins.len() / size.max(1), size } }.checked()
    }

    /// One net.
    ///
    /// # Errors
    /// If the net is not valid: see [`NetsError`].
    pub fn single(pins: &'a [P]) -> Result<Self, NetsError> {
        Self { pins, layout: Layout::Uniform { count: 1, size: pins.len() } }.checked()
    }

    fn checked(self) -> Result<Self, NetsError> {
        if self.pins.len() <= MAX_PINS && self.pins.iter().all(P::is_valid) {
            return Ok(self);
        }
        for (net, pins) in self.iter().enumerate() {
            if pins.len() > MAX_PINS {
                return Err(NetsError::TooLarge { net });
            }
            if let Some(pin) = pins.iter().position(|pin| !pin.is_valid()) {
                return Err(NetsError::Coordinate { net, pin });
            }
        }
        Ok(self)
    }

    /// The number of nets.
    #[must_use]
    pub fn len(&self) -> usize {
        match self.layout {
            Layout::Ragged { starts } => starts.len() - 1,
            Layout::Uniform { count, .. } => count,
        }
    }

    /// Whether there are no nets.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The pins of a net, or `None` past the last.
    #[must_use]
    pub fn get(&self, net: usize) -> Option<&'a [P]> {
        (net < self.len()).then(|| self.net(net))
    }

    /// The pins of each net.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &'a [P]> + use<'a, P> {
        let nets = *self;
        (0..self.len()).map(move |net| nets.net(net))
    }

    #[inline]
    pub(super) fn net(&self, net: usize) -> &'a [P] {
        self.pins_of(net..net + 1)
    }

    #[inline]
    pub(super) fn pins_of(&self, nets: Range<usize>) -> &'a [P] {
        match self.layout {
            Layout::Ragged { starts } => &self.pins[starts[nets.start]..starts[nets.end]],
            Layout::Uniform { size, .. } => &self.pins[nets.start * size..nets.end * size],
        }
    }
}

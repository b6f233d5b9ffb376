//! Points and rectangles on the sheet, in pixels, with `y` pointing down.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A length that prints to a hundredth of a pixel.
pub(super) struct Px(pub(super) f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns a negative zero positive.
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Xy {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `angle` radians clockwise from the right.
    pub(crate) fn towards(angle: f64) -> Self {
        Self::new(angle.cos(), angle.sin())
    }

    pub(crate) fn shifted(self, x: f64, y: f64) -> Self {
        self + Self::new(x, y)
    }

    pub(crate) fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub(crate) fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(crate) fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction with length 1; zero stays zero.
    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }

    /// Turned a quarter clockwise.
    pub(crate) fn across(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub(crate) fn turned(self, angle: f64) -> Self {
        self * angle.cos() + self.across() * angle.sin()
    }

    /// The point `share` of the way to `other`.
    pub(crate) fn mix(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Xy {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Xy {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Xy {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Xy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Px(self.x), Px(self.y))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Area {
    pub(crate) const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    pub(crate) fn centred(centre: Xy, width: f64, height: f64) -> Self {
        Self::new(centre.x - width / 2.0, centre.y - height / 2.0, width, height)
    }

    /// The smallest area that holds the points.
    pub(crate) fn around(points: impl IntoIterator<Item = Xy>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        let (low, high) = points.fold((first, first), |(low, high), point| {
            (
                Xy::new(low.x.min(point.x), low.y.min(point.y)),
                Xy::new(high.x.max(point.x), high.y.max(point.y)),
            )
        });
        Self::new(low.x, low.y, high.x - low.x, high.y - low.y)
    }

    pub(crate) fn right(self) -> f64 {
        self.x + self.width
    }

    pub(crate) fn bottom(self) -> f64 {
        self.y + self.height
    }

    /// The point at these shares of the width and the height.
    pub(crate) fn at(self, across: f64, down: f64) -> Xy {
        Xy::new(self.x + self.width * across, self.y + self.height * down)
    }

    pub(crate) fn centre(self) -> Xy {
        self.at(0.5, 0.5)
    }

    /// Smaller by `margin` on every side, or larger if that is negative.
    pub(crate) fn inset(self, margin: f64) -> Self {
        Self::centred(
            self.centre(),
            (self.width - 2.0 * margin).max(0.0),
            (self.height - 2.0 * margin).max(0.0),
        )
    }

    /// The nearest point inside.
    pub(crate) fn clamp(self, point: Xy) -> Xy {
        Xy::new(point.x.clamp(self.x, self.right()), point.y.clamp(self.y, self.bottom()))
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }
}

//! Nets, laid out for the engine.
//!
//! A net is moved and scaled by a power of ten onto the integer grid, so that its decimals are solved
//! exactly. Only one that is too many steps across for that becomes doubles.

use tenfold_steiner::Point;
use tenfold_steiner::nets::Pin;

use super::decimal::{Decimal, Value};

/// A net with more pins may need its time limit, so it shares a group with no other.
const SMALL_NET: usize = 64;
/// A batch ends at this many pins, so that threads can share the nets of a file.
const FULL_BATCH: usize = 1 << 13;

/// Where a net's grid lies in the file's units: a coordinate is (origin + steps) × 10^exponent.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    origin: [i128; 2],
    exponent: i32,
}

/// A kind of pin, and its way back to the file's units.
pub trait Framed: Pin + PartialEq {
    fn coordinates(self, frame: &Frame) -> [Value; 2];
    fn length(length: Self::Length, frame: &Frame) -> Value;
    /// The pin that has the x of this one and the y of `other`.
    fn corner(self, other: Self) -> Self;
}

impl Framed for Point {
    fn coordinates(self, &Frame { origin: [x, y], exponent }: &Frame) -> [Value; 2] {
        [x + i128::from(self.x), y + i128::from(self.y)]
            .map(|digits| Value::Exact(Decimal { digits, exponent }))
    }

    fn length(length: u64, frame: &Frame) -> Value {
        Value::Exact(Decimal { digits: length.into(), exponent: frame.exponent })
    }

    fn corner(self, other: Self) -> Self {
        Self::new(self.x, other.y)
    }
}

impl Framed for [f64; 2] {
    fn coordinates(self, _: &Frame) -> [Value; 2] {
        self.map(Value::Float)
    }

    fn length(length: f64, _: &Frame) -> Value {
        Value::Float(length)
    }

    fn corner(self, other: Self) -> Self {
        [self[0], other[1]]
    }
}

/// What a net has besides its pins.
#[derive(Default)]
pub struct Label {
    pub name: Option<Box<str>>,
    pub frame: Frame,
}

/// Nets that one call of the engine solves.
pub struct Batch<P> {
    pub pins: Vec<P>,
    /// Net `i` has the pins `starts[i]..starts[i + 1]`.
    pub starts: Vec<usize>,
    pub labels: Vec<Label>,
}

impl<P: Copy> Batch<P> {
    fn of(pins: &[P], label: Label) -> Self {
        Self { pins: pins.to_vec(), starts: vec![0, pins.len()], labels: vec![label] }
    }

    fn has_room_for(&self, pins: &[P]) -> bool {
        pins.len().max(self.starts[1]) <= SMALL_NET && self.pins.len() < FULL_BATCH
    }

    fn push(&mut self, pins: &[P], label: Label) {
        self.pins.extend_from_slice(pins);
        self.starts.push(self.pins.len());
        self.labels.push(label);
    }
}

pub enum Group {
    Exact(Batch<Point>),
    Float(Batch<[f64; 2]>),
}

impl Group {
    /// How many nets it has.
    pub fn len(&self) -> usize {
        match self {
            Self::Exact(batch) => batch.labels.len(),
            Self::Float(batch) => batch.labels.len(),
        }
    }
}

/// Nets in the order of their file.
#[derive(Default)]
pub struct Netlist {
    pub groups: Vec<Group>,
}

impl Netlist {
    pub(super) fn push(&mut self, pins: &[[Decimal; 2]], name: Option<&str>) {
        let name = name.map(Box::from);
        if let Some((points, frame)) = on_grid(pins) {
            return self.push_points(&points, Label { name, frame });
        }
        let floats: Vec<_> = pins.iter().map(|pin| pin.map(Decimal::to_f64)).collect();
        let label = Label { name, ..Label::default() };
        match self.groups.last_mut() {
            Some(Group::Float(batch)) if batch.has_room_for(&floats) => batch.push(&floats, label),
            _ => self.groups.push(Group::Float(Batch::of(&floats, label))),
        }
    }

    pub(super) fn push_points(&mut self, points: &[Point], label: Label) {
        match self.groups.last_mut() {
            Some(Group::Exact(batch)) if batch.has_room_for(points) => batch.push(points, label),
            _ => self.groups.push(Group::Exact(Batch::of(points, label))),
        }
    }
}

fn on_grid(pins: &[[Decimal; 2]]) -> Option<(Vec<Point>, Frame)> {
    let numbers = pins.as_flattened().iter().filter(|number| number.digits != 0);
    let exponent = numbers.map(|number| number.exponent).min().unwrap_or(0);
    let mut origin = [0; 2];
    for (axis, origin) in origin.iter_mut().enumerate() {
        let (mut low, mut high) = (i128::MAX, i128::MIN);
        for pin in pins {
            let steps = pin[axis].in_units_of(exponent)?;
            (low, high) = (low.min(steps), high.max(steps));
        }
        let span = u32::try_from(high.checked_sub(low)?).ok()?;
        *origin = low + i128::from(span.div_ceil(2));
    }
    let steps =
        |number: Decimal, origin: i128| Some((number.in_units_of(exponent)? - origin) as i32);
    let place =
        |&[x, y]: &[Decimal; 2]| Some(Point::new(steps(x, origin[0])?, steps(y, origin[1])?));
    Some((pins.iter().map(place).collect::<Option<_>>()?, Frame { origin, exponent }))
}

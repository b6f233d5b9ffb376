//! Which robot clears which toy in which minute, if the plan is small.

use super::{Instance, Kind};
use crate::canvas::colour::{MUTED, PANEL};
use crate::canvas::{Area, Layer, Mark, Scene, WIDTH, Xy};
use crate::tasks::robots::Trip;

const MAX_ROBOTS: usize = 8;
const MAX_MINUTES: u64 = 16;
const ROW_HEIGHT: f64 = 28.0;
/// Room on the left for the longest name of a robot.
const NAMES: f64 = 240.0;

pub(super) struct Timetable<'a> {
    instance: &'a Instance,
    minutes: u32,
    top: f64,
}

impl<'a> Timetable<'a> {
    pub(super) fn new(instance: &'a Instance, minutes: u64, top: f64) -> Option<Self> {
        let timetable = Self { instance, minutes: minutes as u32, top: top + 8.0 };
        (timetable.robots() <= MAX_ROBOTS && minutes <= MAX_MINUTES).then_some(timetable)
    }

    fn robots(&self) -> usize {
        self.instance.weight_limits.len() + self.instance.size_limits.len()
    }

    /// Row 0 names the minutes, and the robots follow, the weak ones first.
    fn row(&self, row: usize) -> Area {
        Area::new(0.0, self.top + row as f64 * ROW_HEIGHT, WIDTH, ROW_HEIGHT - 2.0)
    }

    fn cell(&self, row: usize, minute: u32) -> Xy {
        let pitch = ((WIDTH - NAMES) / f64::from(self.minutes)).min(72.0);
        Xy::new(NAMES + (f64::from(minute) - 0.5) * pitch, self.row(row).centre().y)
    }

    pub(super) fn bottom(&self) -> f64 {
        self.row(self.robots()).bottom() + 2.0
    }

    pub(super) fn slot(&self, trip: Trip) -> Xy {
        let above = if trip.kind == Kind::Small { self.instance.weight_limits.len() } else { 0 };
        self.cell(above + trip.robot as usize, trip.minute)
    }

    pub(super) fn draw(&self, scene: &mut Scene) {
        let name = |row: usize, text: String| {
            Mark::text(self.row(row).at(0.0, 0.5).shifted(10.0, 0.0), text, 12.0).flush_left()
        };
        let weak = (1..)
            .zip(&self.instance.weight_limits)
            .map(|(robot, limit)| format!("weak {robot}: weight below {limit}"));
        let small = (1..)
            .zip(&self.instance.size_limits)
            .map(|(robot, limit)| format!("small {robot}: size below {limit}"));
        for (row, text) in (1..).zip(weak.chain(small)) {
            scene.extend(
                Layer::Ground,
                [Mark::rectangle(self.row(row)).rounded(5.0).fill(PANEL), name(row, text)],
            );
        }
        scene.add(Layer::Ground, name(0, "Each robot's toy in minute".to_owned()).bold());
        scene.extend(
            Layer::Ground,
            (1..=self.minutes)
                .map(|minute| Mark::text(self.cell(0, minute), minute, 12.0).fill(MUTED)),
        );
    }
}

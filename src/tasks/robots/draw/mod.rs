//! The toys by weight and size against the robots' limits, and the bottleneck among them.
//!
//! A weak robot carries what lies left of its line and a small robot what lies below its line, so
//! the toys that few robots carry are those towards the upper right.

mod timetable;
mod toys;

use super::{Bottleneck, Instance, Kind, Reason, Solution, Toy};
use crate::canvas::colour::{BLUE, GREY, INK, MUTED, ORANGE, PURPLE};
use crate::canvas::text::{count, number};
use crate::canvas::{Area, Colour, Layer, Mark, Path, Plot, Scene, Swatch, WIDTH, Xy};
use crate::tasks::framework::Outcome;
use crate::tasks::framework::draw::{Draw, Goal, TooLarge};

use timetable::Timetable;

const PANEL: Area = Area::new(52.0, 26.0, WIDTH - 72.0, 460.0);
/// Up to this many robots of a kind get a line across the panel; more get a tick on its edge.
const MAX_LINES: usize = 20;

impl Draw for Instance {
    const GOAL: Goal = Goal::Fewest("minute");

    fn describe(&self) -> String {
        let (weak, small) =
            (number(self.weight_limits.len()), count(self.size_limits.len(), "small robot"));
        format!("{}, {weak} weak and {small}", count(self.toys.len(), "toy"))
    }

    fn draw(&self, outcome: &Outcome<Solution, Reason>) -> Result<Scene, TooLarge> {
        let plot = self.plot();
        let top = plot.bottom() + 16.0;
        let timetable =
            outcome.solved().and_then(|solved| Timetable::new(self, solved.objective, top));
        let mut scene = Scene::new(timetable.as_ref().map_or(top, Timetable::bottom), "Minutes");
        self.draw_limits(&mut scene, &plot);
        match outcome {
            Outcome::Solved(solved) => {
                let bottleneck = &solved.solution.bottleneck;
                scene
                    .hint(|scene| self.draw_bottleneck(scene, &plot, bottleneck, solved.objective));
                toys::clear(
                    &mut scene,
                    &plot,
                    &self.toys,
                    &solved.solution.trips,
                    timetable.as_ref(),
                );
            }
            Outcome::Infeasible(Reason::Unliftable { weight, size, .. }) => {
                toys::clear(&mut scene, &plot, &self.toys, &[], None);
                scene.ring(plot.at(*weight, *size), 18.0, "the toy that is named above");
            }
        }
        Ok(scene)
    }
}

fn colour(kind: Kind) -> Colour {
    match kind {
        Kind::Weak => BLUE,
        Kind::Small => ORANGE,
    }
}

fn place(plot: &Plot, toy: Toy) -> Xy {
    plot.at(toy.weight, toy.size)
}

/// The part of the panel above and right of a point.
fn beyond(corner: Xy) -> Area {
    Area::around([corner, PANEL.at(1.0, 0.0)])
}

impl Instance {
    /// The view is that of the toys, from 0 unless they are all far from it. A limit far outside it is
    /// drawn at the edge.
    fn plot(&self) -> Plot {
        let range = |measure: fn(&Toy) -> u32, limits: &[u32]| {
            let values = self.toys.iter().map(measure);
            let least = f64::from(values.clone().min().unwrap_or(0));
            let most = f64::from(values.max().unwrap_or(0));
            let start = if least > most / 2.0 { least - 1.0 } else { 0.0 };
            let span = (most - start).max(1.0);
            let reaches = limits.iter().map(|&limit| f64::from(limit) - start);
            let span = reaches.filter(|&reach| reach <= 2.0 * span + 2.0).fold(span, f64::max);
            (start - 0.03 * span, 1.08 * span)
        };
        let ((x, width), (y, height)) = (
            range(|toy| toy.weight, &self.weight_limits),
            range(|toy| toy.size, &self.size_limits),
        );
        Plot::new(PANEL, Area::new(x, y, width, height))
    }

    /// Limits are strict, so each is drawn half a unit early: a toy on the limit lies past the line.
    fn corner(plot: &Plot, weight_limit: Option<u32>, size_limit: Option<u32>) -> Xy {
        let edge = |limit: Option<u32>| limit.map_or(f64::MIN, |limit| f64::from(limit) - 0.5);
        plot.at(edge(weight_limit), edge(size_limit))
    }

    fn draw_limits(&self, scene: &mut Scene, plot: &Plot) {
        drop(plot.draw(scene));
        scene.add(
            Layer::Ground,
            Mark::text(PANEL.at(0.5, 1.0).shifted(0.0, 34.0), "weight", 12.0).fill(MUTED),
        );
        scene.add(
            Layer::Ground,
            Mark::text(PANEL.at(0.0, 0.0).shifted(-8.0, -14.0), "size", 12.0)
                .fill(MUTED)
                .flush_right(),
        );
        let strongest = Self::corner(
            plot,
            self.weight_limits.iter().copied().max(),
            self.size_limits.iter().copied().max(),
        );
        if beyond(strongest).width.min(beyond(strongest).height) > 0.0 {
            scene.add(Layer::Plan, Mark::rectangle(beyond(strongest)).fill(GREY).translucent(0.4));
            scene.key(Swatch::Square(GREY.tint(0.5)), "no robot carries this");
        }
        for (kind, limits, name) in
            [(Kind::Weak, &self.weight_limits, "weak"), (Kind::Small, &self.size_limits, "small")]
        {
            let is_few = limits.len() <= MAX_LINES;
            // Ticks go outside the panel, and one for each pixel is enough.
            let (near, far) = if is_few { (0.0, 1.0) } else { (-0.004, -0.03) };
            let mut is_drawn = vec![false; WIDTH as usize];
            let mut lines = Path::default();
            for &limit in limits {
                let Xy { x, y } = Self::corner(plot, Some(limit), Some(limit));
                let (x, y) = (x.floor() + 0.5, y.floor() + 0.5);
                let ([from, to], pixel) = match kind {
                    Kind::Weak => ([near, far].map(|down| Xy::new(x, PANEL.at(0.0, down).y)), x),
                    Kind::Small => (
                        [near, far].map(|left| {
                            Xy::new(
                                PANEL.right()
                                    - left * if is_few { PANEL.width } else { PANEL.height },
                                y,
                            )
                        }),
                        y,
                    ),
                };
                if !std::mem::replace(&mut is_drawn[pixel as usize], true) {
                    lines.line(from, to);
                }
            }
            if !limits.is_empty() {
                let lines = lines.mark().stroke(colour(kind), 1.3);
                scene
                    .add(Layer::Plan, if is_few { lines.dashed().translucent(0.8) } else { lines });
                scene.key(
                    if is_few { Swatch::Dashes(colour(kind)) } else { Swatch::Line(colour(kind)) },
                    format!("limit of a {name} robot"),
                );
            }
        }
    }

    fn draw_bottleneck(
        &self,
        scene: &mut Scene,
        plot: &Plot,
        bottleneck: &Bottleneck,
        minutes: u64,
    ) {
        let best_other = |limits: &[u32], members: &[u32]| {
            let mut is_other = vec![true; limits.len()];
            for &robot in members {
                is_other[robot as usize - 1] = false;
            }
            limits
                .iter()
                .zip(is_other)
                .filter_map(|(&limit, is_other)| is_other.then_some(limit))
                .max()
        };
        let corner = Self::corner(
            plot,
            best_other(&self.weight_limits, &bottleneck.weak),
            best_other(&self.size_limits, &bottleneck.small),
        );
        scene.add(Layer::Ground, Mark::rectangle(beyond(corner)).fill(PURPLE).translucent(0.14));
        scene
            .add(Layer::Things, Mark::rectangle(beyond(corner)).stroke(PURPLE.mix(INK, 0.25), 2.5));
        scene.key(Swatch::Square(PURPLE.tint(0.4)), "bottleneck");
        let robots = count(bottleneck.weak.len() + bottleneck.small.len(), "robot");
        scene.remark(format!(
            "The bottleneck holds {} that only {robots} can carry, which takes at least {}.",
            count(bottleneck.toys.len(), "toy"),
            count(minutes, "minute")
        ));
    }
}

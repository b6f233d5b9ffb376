//! A few pixels, large enough for their numbers and the edges of their tiles.

use super::{Block, Instance, Tile, draw_bare, heat};
use crate::canvas::colour::{BLUE, FAULT};
use crate::canvas::{Area, Colour, Grid, Layer, Mark, Scene};

pub(super) struct Detail<'a> {
    instance: &'a Instance,
    /// The photo, the tiling and the error.
    grids: [Grid; 3],
    window: Block,
    worst: u8,
}

impl<'a> Detail<'a> {
    pub(super) fn new(
        scene: &mut Scene,
        instance: &'a Instance,
        grids: [Grid; 3],
        window: Block,
        worst: u8,
    ) -> Self {
        let detail = Self { instance, grids, window, worst };
        draw_bare(scene, &grids);
        for (row, column) in detail.window.pixels() {
            let shade = instance.pixel((row, column));
            scene.add(
                Layer::Ground,
                patch(detail.area(0, &Block::square(row, column, 1)), Colour::grey(shade), shade),
            );
        }
        detail
    }

    fn clip(&self, block: &Block) -> Block {
        let Block { rows, columns } = &self.window;
        Block {
            rows: block.rows.start.max(rows.start)..block.rows.end.min(rows.end),
            columns: block.columns.start.max(columns.start)..block.columns.end.min(columns.end),
        }
    }

    /// Where a block inside the window lies on a panel.
    fn area(&self, panel: usize, Block { rows, columns }: &Block) -> Area {
        let (top, left) = (self.window.rows.start, self.window.columns.start);
        self.grids[panel]
            .span(rows.start - top..rows.end - top, columns.start - left..columns.end - left)
    }

    pub(super) fn lay(&self, scene: &mut Scene, tile: Tile) {
        let (block, shade) = self.instance.block_and_shade(tile);
        let block = self.clip(&block);
        if block.rows.is_empty() || block.columns.is_empty() {
            return;
        }
        let errors = block.pixels().map(|(row, column)| {
            let error = self.instance.pixel((row, column)).abs_diff(shade);
            patch(self.area(2, &Block::square(row, column, 1)), heat(error, self.worst), error)
        });
        scene.add(
            Layer::Plan,
            Mark::group(errors.chain([patch(self.area(1, &block), Colour::grey(shade), shade)])),
        );
        let edges = [1, 2].map(|panel| Mark::rectangle(self.area(panel, &block)));
        scene.add(
            Layer::Things,
            Mark::group(edges)
                .stroke(BLUE, (self.grids[0].cell(0, 0).width / 20.0).clamp(1.2, 3.0)),
        );
    }

    pub(super) fn ring(&self, scene: &mut Scene, block: &Block, label: &str) {
        let area = self.area(1, &self.clip(block));
        scene.add(
            Layer::Labels,
            Mark::rectangle(area).fill(FAULT).stroke(FAULT, 3.0).translucent(0.5),
        );
        scene.ring(area.centre(), (0.42 * area.width.min(area.height)).max(12.0), label);
    }
}

/// A rectangle with a number. Its stroke closes the seams between neighbours.
fn patch(area: Area, colour: Colour, number: u8) -> Mark {
    let label = Mark::text_in(area, number, (area.width.min(area.height) / 3.0).clamp(8.5, 18.0));
    Mark::group(
        [Mark::rectangle(area).fill(colour).stroke(colour, 0.6)]
            .into_iter()
            .chain(label.map(|label| label.fill(colour.contrast()))),
    )
}

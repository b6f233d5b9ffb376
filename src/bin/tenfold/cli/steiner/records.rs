//! Solved nets as lines of text, JSON and CSV, and as shapes to draw.

use tenfold::steiner::nets::NetTree;
use tenfold_formats::decimal::Value;
use tenfold_formats::decimal::write_json;
use tenfold_formats::netlist::FilePin;
use tenfold_formats::netlist::Grid;
use tenfold_formats::netlist::Label;

/// What is worked out besides the lengths.
#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "any of them go together")]
pub(super) struct Wants {
    pub(super) json: bool,
    pub(super) segments: bool,
    pub(super) shapes: bool,
    /// The length of a spanning tree, for the summary.
    pub(super) saving: bool,
}

impl Wants {
    pub(super) fn trees(self) -> bool {
        self.json || self.segments || self.shapes
    }
}

#[derive(Default)]
pub(super) struct Records {
    /// A line for each net.
    pub(super) lengths: Vec<u8>,
    /// A line for each net.
    pub(super) json: Vec<u8>,
    /// Lines of `x1,y1,x2,y2`, with an empty one after each net: only the writer knows its number.
    pub(super) segments: Vec<u8>,
    pub(super) shapes: Vec<Shape>,
}

/// A tree in the file's units.
pub(super) struct Shape {
    pub(super) nodes: Vec<[f64; 2]>,
    pub(super) parents: Vec<u32>,
    pub(super) pins: usize,
}

impl Records {
    pub(super) fn add_length(&mut self, length: Value) {
        length.write(&mut self.lengths);
        self.lengths.push(b'\n');
    }

    pub(super) fn add_tree<P: FilePin>(&mut self, tree: &NetTree<P>, label: &Label, wants: Wants) {
        if wants.json {
            write_object(&mut self.json, tree, label);
        }
        if wants.segments {
            write_segments(&mut self.segments, tree, &label.grid);
        }
        if wants.shapes {
            let nodes =
                tree.nodes.iter().map(|node| node.coordinates(&label.grid).map(Value::to_f64));
            self.shapes.push(Shape {
                nodes: nodes.collect(),
                parents: tree.parents.to_vec(),
                pins: tree.pin_count,
            });
        }
    }
}

/// Written by hand, since `serde_json` would round the exact decimals to doubles.
fn write_object<P: FilePin>(out: &mut Vec<u8>, tree: &NetTree<P>, label: &Label) {
    out.push(b'{');
    if let Some(name) = &label.name {
        out.extend(br#""name":"#);
        write_json(out, name);
        out.push(b',');
    }
    out.extend(br#""status":"#);
    write_json(out, if tree.is_optimal() { "optimal" } else { "feasible" });
    out.extend(br#","length":"#);
    P::length(tree.length, &label.grid).write(out);
    out.extend(br#","bound":"#);
    P::length(tree.bound, &label.grid).write(out);
    out.extend(br#","stop":"#);
    write_json(out, tree.stop);
    out.extend(br#","pins":"#);
    write_json(out, tree.pin_count);
    out.extend(br#","nodes":"#);
    write_array(out, tree.nodes, |out, node| {
        write_array(out, node.coordinates(&label.grid), |out, value| value.write(out));
    });
    out.extend(br#","edges":"#);
    write_array(out, tree.edges(), write_json);
    out.extend(b"}\n");
}

fn write_array<T>(
    out: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Vec<u8>, T),
) {
    out.push(b'[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        write(out, item);
    }
    out.push(b']');
}

/// Lays each edge as an L, along x and then along y, and leaves out what has no length.
fn write_segments<P: FilePin>(out: &mut Vec<u8>, tree: &NetTree<P>, grid: &Grid) {
    for [from, to] in tree.edges().map(|edge| edge.map(|node| tree.nodes[node as usize])) {
        let corner = to.corner(from);
        for ends in [[from, corner], [corner, to]].into_iter().filter(|[a, b]| a != b) {
            let [[x1, y1], [x2, y2]] = ends.map(|end| end.coordinates(grid));
            for (value, end) in [x1, y1, x2, y2].into_iter().zip(b",,,\n") {
                value.write(out);
                out.push(*end);
            }
        }
    }
    out.push(b'\n');
}

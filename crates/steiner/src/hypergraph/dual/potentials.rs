//! Disjoint sets of terminals whose potentials rise together.
//!
//! A join renames the smaller set, so a look-up takes constant time and all joins O(n log n).

pub(super) struct Potentials {
    /// Each terminal's leader, and its potential less the leader's offset.
    terminals: Vec<(u32, i64)>,
    offsets: Vec<i64>,
    sizes: Vec<u32>,
    /// The terminals of each set form a ring.
    next: Vec<u32>,
}

impl Potentials {
    pub(super) fn new(count: u32) -> Self {
        Self {
            terminals: (0..count).map(|terminal| (terminal, 0)).collect(),
            offsets: vec![0; count as usize],
            sizes: vec![1; count as usize],
            next: (0..count).collect(),
        }
    }

    /// The leader and the potential.
    pub(super) fn get(&self, terminal: u32) -> (u32, i64) {
        let (leader, own) = self.terminals[terminal as usize];
        (leader, own + self.offsets[leader as usize])
    }

    pub(super) fn raise(&mut self, leader: u32, price: i64) {
        self.offsets[leader as usize] += price;
    }

    /// Takes two leaders, and returns the one that stays.
    pub(super) fn join(&mut self, a: u32, b: u32) -> u32 {
        let (a, b) = (a as usize, b as usize);
        let (large, small) = if self.sizes[a] < self.sizes[b] { (b, a) } else { (a, b) };
        let (shift, mut terminal) = (self.offsets[small] - self.offsets[large], small);
        for _ in 0..self.sizes[small] {
            self.terminals[terminal] = (large as u32, self.terminals[terminal].1 + shift);
            terminal = self.next[terminal] as usize;
        }
        self.sizes[large] += self.sizes[small];
        self.next.swap(large, small);
        large as u32
    }
}

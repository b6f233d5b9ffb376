//! What the user may say about a file, where it does not speak for itself.

use super::layout::Column;
use super::number::Mark;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Each line is a net, or a column names each pin's net.
    pub has_nets: bool,
    /// The columns of x and y.
    pub columns: Option<[Column; 2]>,
    pub mark: Option<Mark>,
}

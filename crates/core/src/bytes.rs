//! The memory that plain vectors hold, for a structure that reports its size to the ledger.

/// The bytes allocated for `items`, used or not.
pub fn allocated<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}

/// The bytes allocated for several vectors together.
#[doc(hidden)]
#[macro_export]
macro_rules! bytes_of {
    ($($items:expr),+) => { 0 $(+ $crate::bytes::allocated(&$items))+ };
}
#[doc(inline)]
pub use crate::bytes_of;

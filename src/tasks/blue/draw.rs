//! The picture.

use super::Instance;
use crate::task::draw::Draw;

impl Draw for Instance {}

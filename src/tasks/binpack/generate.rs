//! Families of inputs.

use super::Instance;
use crate::task::generate::Generate;

impl Generate for Instance {}

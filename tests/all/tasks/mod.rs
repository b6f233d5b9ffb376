//! Each task against its own brute force, and its checker against wrong outputs.

mod ball;
mod binpack;
mod blue;
mod cuts;
mod electric;
mod leaf;
mod roads;
mod robots;
mod snake;
mod soldiers;

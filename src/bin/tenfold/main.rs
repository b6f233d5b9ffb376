//! The `tenfold` command.

mod cli;
mod judge;
mod mosaic;

fn main() -> std::process::ExitCode {
    judge::play_role().unwrap_or_else(cli::main)
}

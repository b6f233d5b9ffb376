//! The `tenfold` command.

mod cli;
mod judge;
mod mosaic;

fn main() -> std::process::ExitCode {
    cli::main()
}

//! The nets of a placed design, from its DEF file and the LEF files of its cells.
//!
//! Only what places pins is read: the sizes, origins and pins of cells, and the components, ports
//! and nets of the design. Wiring, layers and rules are passed over. Both kinds of file are streamed,
//! so memory is proportional to the cells and their connections. Tested on designs in all eight
//! orientations against rotations of the plane, and by fuzzing.
//!
//! ```
//! use tenfold_formats::Options;
//! use tenfold_formats::chip::{self, Library};
//!
//! let lef = "MACRO INV SIZE 2 BY 1 ;
//!     PIN A DIRECTION INPUT ; PORT RECT 0 0 0.2 1 ; END END A
//!     PIN Y DIRECTION OUTPUT ; PORT RECT 1.8 0 2 1 ; END END Y END INV";
//! let def = "DESIGN two ; UNITS DISTANCE MICRONS 10 ;
//!     COMPONENTS 2 ; - a INV + PLACED ( 0 0 ) N ; - b INV + PLACED ( 50 0 ) N ; END COMPONENTS
//!     NETS 1 ; - wire ( b A ) ( a Y ) ; END NETS END DESIGN";
//! let mut library = Library::default();
//! library.read(Box::new(lef.as_bytes()))?;
//! let netlist = chip::read(Box::new(def.as_bytes()), &library, &Options::default())?;
//! assert_eq!(netlist.groups[0].net_count(), 1);
//! # Ok::<(), tenfold_formats::Fault>(())
//! ```

mod def;
mod design;
mod lef;
mod nets;
mod placement;
mod tokens;

pub use def::read;
pub use lef::Library;

//! A sheet as pixels. Its text is set in the embedded font, so every machine gives the same picture.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Font, FontData, FontKey, FontResolver, Options, Resolvers, Tree};

use super::Sheet;

const REGULAR: FontKey = FontKey(0);
const BOLD: FontKey = FontKey(1);

struct EmbeddedFonts;

impl FontResolver for EmbeddedFonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(if font.weight() > 500 { BOLD } else { REGULAR })
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(FontData::new(
            if key == BOLD { dejavu::sans::bold() } else { dejavu::sans::regular() },
            0,
        ))
    }
}

impl Sheet {
    /// The still picture, this many pixels wide.
    pub(crate) fn png(&self, width: u32) -> Result<Vec<u8>, String> {
        let resolvers = Resolvers { font: &EmbeddedFonts, ..Resolvers::default() };
        let tree = Tree::from_str(&self.svg(), &Options::default(), &resolvers)
            .map_err(|error| error.to_string())?;
        let scale = width as f32 / tree.size().width();
        let mut pixmap =
            Pixmap::new(width, (tree.size().height() * scale) as u32).ok_or("it has no pixels")?;
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
        pixmap.encode_png().map_err(|error| error.to_string())
    }
}

//! What the names of columns mean.

use super::cells::Separator;
use super::number;

pub(super) const OBSTACLES: [&str; 5] =
    ["obstacle", "obstacles", "blockage", "keepout", "keep-out"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Z,
    /// A latitude or a longitude.
    Angle,
    Net,
}

/// The name of a column, taken apart: `Center-X (mm)` has the words `center` and `x`, and a unit.
pub(super) struct Name {
    pub(super) text: String,
    pub(super) unit: Option<String>,
    words: Vec<String>,
}

impl Name {
    fn new(text: String) -> Self {
        let (title, bracket) = text.split_once(['(', '[']).unwrap_or((&text, ""));
        let mut words = words(title);
        let is_unit = |word: &String| number::is_unit(word) || word.starts_with("deg");
        let unit = if text.contains('°') {
            Some("deg".to_owned())
        } else if words.len() > 1 && words.last().is_some_and(is_unit) {
            words.pop()
        } else {
            self::words(bracket).into_iter().rfind(is_unit)
        };
        Self { text, unit, words }
    }

    pub(super) fn is_in_degrees(&self) -> bool {
        self.role() == Some(Role::Angle) || self.unit.as_ref().is_some_and(|u| u.starts_with("deg"))
    }

    pub(super) fn role(&self) -> Option<Role> {
        let words: Vec<&str> = self.words.iter().map(String::as_str).collect();
        if let ["net" | "netname" | "netid"] | ["net", "name" | "id" | "number" | "no"] = words[..]
        {
            return Some(Role::Net);
        }
        let mut roles = words.iter().filter_map(|word| axis(word));
        // More words make a sentence.
        roles.next().filter(|&first| words.len() <= 3 && roles.all(|role| role == first))
    }
}

/// Whether a `label` announces obstacles or degrees.
pub(super) fn is_unsupported(label: &str) -> bool {
    words(label).iter().any(|word| OBSTACLES.contains(&&**word) || axis(word) == Some(Role::Angle))
}

fn axis(word: &str) -> Option<Role> {
    let fillers = ["coordinate", "coord", "position", "pos", "loc", "坐标", "座標"];
    let stem = fillers.iter().find_map(|end| word.strip_suffix(end).or(word.strip_prefix(end)));
    match stem.unwrap_or(word) {
        "x" | "east" | "easting" => Some(Role::X),
        "y" | "north" | "northing" => Some(Role::Y),
        "z" | "elevation" | "elev" | "altitude" => Some(Role::Z),
        "lat" | "lon" | "long" | "lng" | "breitengrad" | "längengrad" => Some(Role::Angle),
        _ if word.starts_with("latitud") || word.starts_with("longitud") => Some(Role::Angle),
        _ => None,
    }
}

/// The runs of letters and of digits in lower case; `PosX` and `XPos` have two.
fn words(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    let mut spaced = String::new();
    for (at, &this) in characters.iter().enumerate() {
        let last = characters[at.saturating_sub(1)];
        let goes_on_small = characters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if this.is_numeric() != last.is_numeric()
            || this.is_uppercase() && (last.is_lowercase() || goes_on_small)
        {
            spaced.push(' ');
        }
        spaced.push(if this.is_alphanumeric() { this } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// The names in a row.
pub(super) struct Header {
    pub(super) names: Vec<Name>,
}

impl Header {
    /// `None` if a cell is a number. Between spaces, a unit in brackets goes with the name before it.
    pub(super) fn new(cells: &[&str], separator: Separator) -> Option<Self> {
        let mut texts: Vec<String> = Vec::new();
        for cell in cells {
            match texts.last_mut() {
                _ if number::is_quantity(cell) => return None,
                Some(last) if separator == Separator::Spaces && cell.starts_with(['(', '[']) => {
                    last.extend([" ", cell]);
                }
                _ => texts.push((*cell).to_owned()),
            }
        }
        Some(Self { names: texts.into_iter().map(Name::new).collect() })
    }

    /// Adds a first column.
    pub(super) fn with_row_names(mut self) -> Self {
        self.names.insert(0, Name::new("row names".to_owned()));
        self
    }

    /// The columns with this role. A plain `x` wins over `Ref X` and `x2`.
    pub(super) fn columns(&self, role: Role) -> Vec<usize> {
        let is_plain = |column: &usize| self.names[*column].words.len() == 1;
        let mut columns: Vec<usize> =
            (0..self.names.len()).filter(|&at| self.names[at].role() == Some(role)).collect();
        if columns.iter().any(is_plain) {
            columns.retain(is_plain);
        }
        columns
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.names.iter().any(|name| name.role() == Some(role))
    }

    /// Whether it names both coordinates of a plane or of the globe.
    pub(super) fn has_coordinates(&self) -> bool {
        let angles = self.names.iter().filter(|name| name.role() == Some(Role::Angle));
        self.has(Role::X) && self.has(Role::Y) || angles.count() >= 2
    }

    /// The column that has this name, in any case and with or without its unit.
    pub(super) fn find(&self, wanted: &str) -> Option<usize> {
        let words = words(wanted);
        let exact = self.names.iter().position(|name| name.text.eq_ignore_ascii_case(wanted));
        exact
            .or_else(|| self.names.iter().position(|name| !words.is_empty() && name.words == words))
    }
}

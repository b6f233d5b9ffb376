//! Options that are typed as text, on a command line or in a form.

use tenfold_formats::Column;

use crate::steiner::cost_distance::Decimal;

/// The columns of x and y, as `2,3` or `east,north`.
pub fn parse_columns(text: &str) -> Result<[Column; 2], &'static str> {
    let column = |name: &str| match name.trim().parse::<usize>() {
        Ok(number) => number.checked_sub(1).map(Column::Index).ok_or("columns count from 1"),
        Err(_) => Ok(Column::Name(name.trim().to_owned())),
    };
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => match [column(x)?, column(y)?] {
            both @ ([Column::Index(_), Column::Index(_)] | [Column::Name(_), Column::Name(_)]) => {
                Ok(both)
            }
            _ => Err("give both by name, or both by number"),
        },
        _ => Err("expected two columns, such as 2,3 or east,north"),
    }
}

/// The prices of horizontal and of vertical wire, as `1,2.5`.
pub fn parse_axis_weights(text: &str) -> Result<[Decimal; 2], String> {
    let price = |text: &str| text.trim().parse::<Decimal>().map_err(|error| error.to_string());
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => Ok([price(x)?, price(y)?]),
        _ => Err("expected two prices, such as 1,2.5".to_owned()),
    }
}

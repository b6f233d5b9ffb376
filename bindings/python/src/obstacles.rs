//! Steiner trees around obstacles.

use std::sync::Arc;

use numpy::{IntoPyArray, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tenfold::Budget;
use tenfold::steiner::nets::{Nets, NetsError};
use tenfold::steiner::obstacles::{self, ObstacleError, Pin};

use crate::limits::{self, stop_code, value_error};
use crate::pins::Pins;
use crate::steiner::{Division, Row, read_each, rows};
use crate::worker;

/// Indexed rectangles. Integers serve nets of either kind, and floats make every net one of floats.
#[pyclass(frozen, module = "tenfold._native")]
pub struct Obstacles {
    whole: Option<Arc<obstacles::Obstacles>>,
    real: Arc<obstacles::Obstacles<[f64; 2]>>,
}

#[pymethods]
impl Obstacles {
    /// `corners` has two rows for each rectangle.
    #[new]
    fn new(corners: &Bound<PyAny>) -> PyResult<Self> {
        let mut points = Pins::new();
        points.read(corners, &"corners")?;
        let whole = match &points {
            Pins::Whole(corners) => Some(index(corners)?),
            Pins::Real(_) => None,
        };
        Ok(Self { whole, real: index(points.make_real())? })
    }

    /// The arguments and the result are those of the function `trees`. If the pins are those of one
    /// net that `is_alone`, errors call them `points`.
    fn trees<'py>(
        &self,
        nets: &Bound<'py, PyAny>,
        division: Option<Division>,
        is_alone: bool,
        limits: &Bound<PyDict>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (budget, mut pins) = (limits::budget(limits, None)?, Pins::new());
        if is_alone || division.is_some() {
            pins.read(nets, if is_alone { &"points" } else { &"pins" })?;
        }
        let starts = match division {
            _ if is_alone => vec![0, pins.len()],
            Some(Division::Size(size)) => (0..=pins.len()).step_by(size.max(1)).collect(),
            Some(Division::Starts(starts)) => starts.to_vec()?,
            None => read_each(nets, &mut pins)?,
        };
        let call = Call { starts, is_alone, budget };
        match (pins, &self.whole) {
            (Pins::Whole(pins), Some(whole)) => call.solve(nets.py(), pins, Arc::clone(whole)),
            (mut pins, _) => {
                call.solve(nets.py(), std::mem::take(pins.make_real()), Arc::clone(&self.real))
            }
        }
    }
}

fn index<P: Pin>(corners: &[P]) -> PyResult<Arc<obstacles::Obstacles<P>>> {
    obstacles::Obstacles::new(corners.as_chunks().0).map(Arc::new).map_err(value_error)
}

struct Call {
    starts: Vec<usize>,
    is_alone: bool,
    budget: Budget,
}

impl Call {
    fn solve<P: Row + Pin>(
        self,
        py: Python,
        pins: Vec<P>,
        index: Arc<obstacles::Obstacles<P>>,
    ) -> PyResult<Bound<PyAny>> {
        let Self { starts, is_alone, budget } = self;
        let outcome = worker::run(py, budget, move |budget| {
            Nets::new(&pins, &starts).map(|nets| obstacles::trees(nets, &index, budget))
        })?;
        let name = |net, pin| {
            if is_alone { format!("points[{pin}]") } else { format!("nets[{net}][{pin}]") }
        };
        let outcome = outcome.map_err(|error| match error {
            NetsError::Coordinate { net, pin } => value_error(format_args!(
                "{} has a coordinate that is not a number between -1e290 and 1e290",
                name(net, pin)
            )),
            other => value_error(other),
        })?;
        let trees = outcome.map_err(|error| match error {
            ObstacleError::Inside { net, pin, rectangle } => {
                value_error(format_args!("{} lies inside rectangles[{rectangle}]", name(net, pin)))
            }
            ObstacleError::CutOff { net, pin, from } => value_error(format_args!(
                "{} is cut off from {} by overlapping rectangles",
                name(net, pin),
                name(net, from)
            )),
            other => PyMemoryError::new_err(other.to_string()),
        })?;
        let stops: Vec<u8> = trees.stops.into_iter().map(stop_code).collect();
        (
            trees.lengths.into_pyarray(py),
            trees.bounds.into_pyarray(py),
            stops.into_pyarray(py),
            trees.starts.into_pyarray(py),
            rows(py, trees.nodes)?,
            trees.parents.into_pyarray(py),
            trees.pin_counts.into_pyarray(py),
            (!trees.roundings.is_empty()).then(|| trees.roundings.into_pyarray(py)),
        )
            .into_bound_py_any(py)
    }
}

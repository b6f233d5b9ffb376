//! Choosing what to draw: which case, and whose plan.

use std::io::Read;

use super::picture::{DrawError, DrawOptions, Picture};
use super::{Draw, Followed, caption};
use crate::Budget;
use crate::canvas::{Heading, Sheet};
use crate::tasks::framework::Claim;
use crate::text::{ReadErrorKind, Tokens};

pub(crate) fn draw<T: Draw>(
    cases: &[T],
    output: Option<&mut dyn Read>,
    options: &DrawOptions,
    budget: &Budget,
) -> Result<Picture, DrawError> {
    let case = options.case.unwrap_or(1);
    if !(1..=cases.len()).contains(&case) {
        return Err(DrawError::NoSuchCase { case, cases: cases.len() });
    }
    let (index, followed) = match output {
        None => (case - 1, None),
        Some(output) => {
            let mut output = Tokens::lenient(output);
            let (index, followed) = if options.case.is_some() {
                (case - 1, skip_to(cases, case - 1, &mut output)?)
            } else {
                first_wrong(cases, &mut output, budget)?
            };
            (index, Some(followed))
        }
    };
    let place = (cases.len() > 1).then(|| format!("case {} of {}", index + 1, cases.len()));
    let parts: Vec<String> =
        options.name.iter().cloned().chain(place).chain([cases[index].describe()]).collect();
    sheet(&cases[index], followed, parts.join(" · "), options.bound, budget).map(Picture)
}

/// Follows the output of one case; after the last, the output must end.
fn follow<'a, T: Draw>(
    cases: &'a [T],
    index: usize,
    output: &mut Tokens,
) -> Result<Followed<'a>, DrawError> {
    let mut followed = cases[index].follow(output);
    if followed.claim.is_ok() && index + 1 == cases.len() && !output.at_end() {
        followed.claim = Err(output.unexpected("the end of the output"));
    }
    match followed.claim {
        Err(error) if matches!(error.kind(), ReadErrorKind::Io | ReadErrorKind::Memory) => {
            Err(DrawError::Output(error))
        }
        _ => Ok(followed),
    }
}

fn skip_to<'a, T: Draw>(
    cases: &'a [T],
    index: usize,
    output: &mut Tokens,
) -> Result<Followed<'a>, DrawError> {
    for (number, case) in (1..).zip(&cases[..index]) {
        case.replay(output).map_err(|fault| {
            DrawError::Output(fault.with_help(format!(
                "this fault in case {number} hides where the output of case {} starts",
                index + 1
            )))
        })?;
    }
    follow(cases, index, output)
}

/// The first case whose output is wrong, or else the first.
fn first_wrong<'a, T: Draw>(
    cases: &'a [T],
    output: &mut Tokens,
    budget: &Budget,
) -> Result<(usize, Followed<'a>), DrawError> {
    let is_wrong = |index: usize, followed: &Followed| match &followed.claim {
        Ok(claim) => cases[index].optimum(budget).map(|best| best.objective() != claim.objective()),
        Err(_) => Ok(true),
    };
    let first = follow(cases, 0, output)?;
    if cases.len() > 1 && !is_wrong(0, &first)? {
        for index in 1..cases.len() {
            let followed = follow(cases, index, output)?;
            if is_wrong(index, &followed)? {
                return Ok((index, followed));
            }
        }
    }
    Ok((0, first))
}

fn sheet<T: Draw>(
    case: &T,
    followed: Option<Followed>,
    subtitle: String,
    bound: Option<u64>,
    budget: &Budget,
) -> Result<Sheet, DrawError> {
    case.check_size()?;
    let heading = |(result, evidence, tone)| Heading {
        title: T::ABOUT.title.to_owned(),
        subtitle,
        result,
        evidence,
        tone,
    };
    let (claim, plan) =
        followed.map_or((None, None), |followed| (Some(followed.claim), followed.plan));
    let theirs = plan.map(|draw| draw()).transpose()?;
    // A plan that breaks a rule needs no solver to judge it, and nor does one whose bound is known.
    let (claim, theirs) = match (claim, theirs) {
        (Some(Err(fault)), Some(scene)) => {
            return Ok(Sheet {
                heading: heading(caption::invalid()),
                notices: vec![caption::fault(&fault)],
                scene,
            });
        }
        (Some(Ok(Claim::Plan(objective))), Some(scene)) if bound.is_some() => {
            let heading = heading(caption::result(&T::GOAL, Some(objective), bound));
            return Ok(Sheet { heading, notices: Vec::new(), scene });
        }
        other => other,
    };
    let outcome = case.solve(budget)?;
    let objective = match claim {
        Some(Ok(Claim::Plan(objective))) => Some(objective),
        _ => outcome.objective(),
    };
    let verdict = claim.map(|claim| match claim {
        Ok(claim) => caption::verdict(case, claim, outcome.objective()),
        Err(fault) => caption::fault(&fault),
    });
    Ok(Sheet {
        heading: heading(caption::result(
            &T::GOAL,
            objective,
            outcome.solved().map(|solved| solved.bound),
        )),
        notices: verdict.into_iter().chain(caption::reason(&outcome)).collect(),
        scene: theirs.map_or_else(|| case.draw(&outcome), Ok)?,
    })
}

//! The page of a comparison.

use std::collections::HashMap;

use super::html::{Html, each, html, notes, page, score_cell};
use crate::judge::cases::FULL_SCORE;
use crate::judge::compare::summary::{Comparison, ProgramSummary};

/// `pictures` has the SVG document for each path that a worst case names.
pub(crate) fn comparison(comparison: &Comparison, pictures: &HashMap<String, String>) -> String {
    let title = format!("Programs for {}", comparison.task);
    let duels = each(&comparison.duels, |duel| {
        let (heading, sentences) = duel.describe();
        html!("<h3>{}</h3>\n<p>{}</p>\n", heading, sentences.join(" "))
    });
    let body = html!(
        "<h1>{}</h1>\n<p class=\"muted\">Mean scores out of 100, on the same {} inputs.</p>\n{}{}{}",
        title,
        comparison.inputs.len(),
        table(comparison),
        duels,
        each(&comparison.programs, |program| worst_cases(program, pictures))
    );
    page(&title, "comparison", &body)
}

fn table(comparison: &Comparison) -> Html {
    let programs = &comparison.programs;
    let scores = |name: Html, inputs: usize, score: &dyn Fn(&ProgramSummary) -> f64| {
        let cells = each(programs.iter().map(score), |score| {
            score_cell(score, FULL_SCORE, &html!("{}", format!("{score:.2}")))
        });
        html!("<tr><td>{}</td><td class=\"number\">{}</td>{}</tr>\n", name, inputs, cells)
    };
    let figures = |name: &str, figure: fn(&ProgramSummary) -> String| {
        let cells =
            each(programs, |program| html!("<td class=\"number\">{}</td>", figure(program)));
        html!("<tr class=\"muted\"><td colspan=\"2\">{}</td>{}</tr>\n", name, cells)
    };
    html!(
        "<div class=\"scroll\"><table><thead><tr><th>family</th><th class=\"number\">inputs</th>{}</tr></thead>\n{}{}{}</table></div>\n",
        each(programs, |program| html!("<th class=\"number\">{}</th>", program.name)),
        each(comparison.families.iter().enumerate(), |(index, family)| {
            scores(html!("{}", family.name), family.inputs, &|program| program.family_scores[index])
        }),
        scores(html!("<b>all</b>"), comparison.inputs.len(), &|program| program.score),
        each(ProgramSummary::FIGURES, |(name, figure)| figures(name, figure))
    )
}

fn worst_cases(program: &ProgramSummary, pictures: &HashMap<String, String>) -> Html {
    let cases = each(&program.worst, |case| {
        let picture = case.picture.as_ref().and_then(|path| pictures.get(path));
        html!(
            "<p><b>Score {}</b>: {}<br><code>{}</code></p>\n{}",
            case.score,
            case.explanation,
            case.command,
            each(picture, |svg| html!("<figure>{}</figure>\n", Html(svg.clone())))
        )
    });
    let instead = match &program.compile_error {
        Some(message) => {
            html!("<p class=\"fault\">It does not compile.</p><pre>{}</pre>\n", message)
        }
        None if program.worst.is_empty() => html!("<p>It reaches the best on every input.</p>\n"),
        None => Html::default(),
    };
    html!(
        "<h2>The worst inputs of {}</h2>\n{}{}{}",
        program.name,
        notes(&program.remarks.notes),
        instead,
        cases
    )
}

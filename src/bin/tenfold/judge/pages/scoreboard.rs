//! The ranking of a contest, and each student's report.

use super::html::{Html, each, html, notes, page, score_cell};
use super::report::task_section;
use crate::judge::contest::standings::{Standing, Standings, TaskSummary};

/// The most students who are named as having reached a best.
const HOLDERS_NAMED: usize = 4;

/// The ranking with every student's report under it, for the coach.
pub(crate) fn scoreboard(standings: &Standings) -> String {
    let students = || (1..).zip(&standings.students);
    let body = html!(
        "<h1>{}</h1>\n<p class=\"muted\">{}</p>\n{}{}{}{}",
        standings.title,
        conditions(standings),
        ranking(standings),
        notes(standings.all_notes()),
        each(&standings.tasks, bests),
        each(students(), |(number, student)| html!(
            "<section class=\"report\" id=\"s{}\">\n<h2><bdi>{}</bdi> <small>· {} · <a href=\"#\">ranking</a></small></h2>\n{}</section>\n",
            number,
            student.name,
            place(student, standings),
            report(number, student)
        ))
    );
    page(&standings.title, "board", &body)
}

/// One student's report, which names no other.
pub(crate) fn student_page(student: &Standing, standings: &Standings) -> String {
    let body = html!(
        "<h1><bdi>{}</bdi></h1>\n<p class=\"muted\">{} · {}</p>\n{}",
        student.name,
        standings.title,
        place(student, standings),
        report(0, student)
    );
    page(&format!("{}: {}", standings.title, student.name), "student", &body)
}

fn conditions(standings: &Standings) -> String {
    let tests = if standings.secret { "the tests of a secret word" } else { "the built-in tests" };
    let bests = match standings.judges {
        _ if standings.tasks.iter().all(|task| task.bests.is_empty()) => "",
        "tenfold" => " Outputs are scored against the best of all students and Tenfold.",
        "folder" => " Outputs are scored against the best of all students and the judges.",
        _ => " Outputs are scored against the best of all students.",
    };
    let students = match standings.students.len() {
        1 => "One student".to_owned(),
        count => format!("{count} students"),
    };
    format!("{students}, judged on {tests}.{bests}")
}

fn place(student: &Standing, standings: &Standings) -> String {
    let Standing { rank, total, .. } = student;
    format!(
        "{total} of {} points · rank {rank} of {}",
        standings.max_total,
        standings.students.len()
    )
}

fn ranking(standings: &Standings) -> Html {
    let heads = each(&standings.tasks, |task| {
        html!("<th class=\"number\">{} <small>of {}</small></th>", task.name, task.max_score)
    });
    let rows = each((1..).zip(&standings.students), |(number, student): (usize, _)| {
        let cells = each(&student.tasks, |result| {
            let link = html!(
                "<a href=\"#s{}-{}\"><small>{}</small> {}</a>",
                number,
                result.task,
                result.trouble().unwrap_or_default(),
                result.score
            );
            score_cell(result.score, result.max_score.into(), &link)
        });
        html!(
            "<tr><td class=\"number\">{}</td><td><a href=\"#s{}\"><bdi>{}</bdi></a></td>{}<td class=\"number\"><b>{}</b></td></tr>\n",
            student.rank,
            number,
            student.name,
            cells,
            student.total
        )
    });
    html!(
        "<div class=\"scroll\"><table><thead><tr><th class=\"number\">rank</th><th>student</th>{}\
         <th class=\"number\">total <small>of {}</small></th></tr></thead>\n{}</table></div>\n",
        heads,
        standings.max_total,
        rows
    )
}

fn bests(task: &TaskSummary) -> Html {
    if task.bests.is_empty() {
        return Html::default();
    }
    let rows = each(&task.bests, |test| {
        let proof = match test.bound {
            Some(bound) if bound == test.best => "proven".to_owned(),
            bound => bound.map(|bound| format!("bound {bound}")).unwrap_or_default(),
        };
        let holders = match test.reached_by.len() {
            0 => "only the judges".to_owned(),
            count if count > HOLDERS_NAMED => format!("{count} students"),
            _ => test.reached_by.join(", "),
        };
        html!(
            "<tr><td class=\"tight\">{}</td><td class=\"number\">{}</td><td class=\"tight muted\">{}</td><td>{}</td></tr>\n",
            test.test,
            test.best,
            proof,
            holders
        )
    });
    html!(
        "<h2>The best on each test of {}</h2>\n<div class=\"scroll\"><table><thead><tr><th>test</th>\
         <th class=\"number\">best</th><th></th><th>reached by</th></tr></thead>\n{}</table></div>\n",
        task.name,
        rows
    )
}

fn report(number: usize, student: &Standing) -> Html {
    let sections =
        each(&student.tasks, |result| task_section(&format!("s{number}-{}", result.task), result));
    html!("{}{}", notes(&student.notes), sections)
}

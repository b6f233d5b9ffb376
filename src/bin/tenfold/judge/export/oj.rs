//! A folder in which `oj test --judge-command ./checker` works.

use super::{Package, Problem};

pub(super) fn package(problem: &Problem) -> Package {
    let (mut package, task) = (Package::default(), problem.about.name);
    let statement = problem.statement().with_samples();
    package.add("statement.md", statement.markdown());
    for (number, sample) in (1..).zip(problem.about.samples) {
        package.add(format!("test/sample-{number}.in"), sample.input);
        package.add(format!("test/sample-{number}.out"), sample.output);
    }
    for test in &problem.tests {
        package.add(format!("test/{}.in", test.case.name), &*test.input);
        package.add(format!("test/{}.out", test.case.name), &*test.answer);
    }
    for (path, command) in [("checker", "check"), ("validator", "validate")] {
        let arguments = format!("{command} {task} --protocol oj");
        package.add_executable(path, problem.binary.sealed(&arguments));
    }
    package.add("solution.cpp", problem.solution);
    package
}

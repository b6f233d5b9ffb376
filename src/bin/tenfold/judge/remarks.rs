//! What there is to say of a program besides its verdicts.

use super::{Form, Recipe, Referee, Remarks, Result, Runner};

const VOID_MAIN: &str =
    "`main` does not return `int`, so its exit code is ignored; other judges may call it a crash";

impl Runner<'_> {
    /// What compiling the program has shown.
    pub(crate) fn remarks(&self) -> Remarks {
        let program = &self.program;
        let mut notes = program.notes.clone();
        if !program.has_exit_code() {
            notes.push(VOID_MAIN.to_owned());
        }
        Remarks { notes, compiler_warnings: program.warnings.clone() }
    }

    /// For a source file that has failed: tries it on one small input of the other form, with a
    /// count of cases or without, and says so if that suits it.
    pub(crate) fn try_other_form(&self, form: Form, referee: Referee) -> Result<Option<String>> {
        let (other, advice) = match Form::counted(form.task) {
            Ok(_) if form.is_counted => (Form::contest(form.task), "no count; leave out"),
            Ok(counted) => (counted, "a count of cases first, as on SPOJ; pass"),
            Err(_) => return Ok(None),
        };
        let passes = |form: Form| -> Result<bool> {
            let question = form.make(Recipe::small(form.task, 0))?;
            Ok(referee.rule(&question, &self.attempt(&question, 1)?)?.is_accepted())
        };
        let suits = self.program.is_compiled() && passes(other)? && !passes(form)?;
        Ok(suits.then(|| format!("the program seems to read {advice} --cases")))
    }
}

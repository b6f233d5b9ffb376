//! Ruling on many attempts at one question, which is solved only once.

use super::{Attempt, Evidence, Question, Referee, Result, Ruling};

/// Stands for the best of a scored task while an output is only being replayed.
const NO_BEST: &[u8] = b"0";

/// A question and, for an exact task, a right output.
pub struct AnswerKey {
    pub question: Question,
    answer: Option<Vec<u8>>,
    referee: Referee,
}

impl AnswerKey {
    /// Solves the question of an exact task. For a scored one nothing is searched for.
    pub fn new(question: Question, referee: Referee) -> Result<Self> {
        let is_exact = !question.input.about().is_scored;
        let solved = is_exact.then(|| referee.solve(&question.input)).transpose()?;
        Ok(Self { question, answer: solved.map(|solved| solved.output), referee })
    }

    /// A valid output of a scored task gets its objective here, and its score from
    /// [`Ruling::hold_against`] once the best is known.
    pub fn rule(&self, attempt: &Attempt) -> Result<Ruling> {
        let mut ruling = Ruling::unchecked(attempt);
        if let Ok(output) = &attempt.output {
            let answer = self.answer.as_deref().unwrap_or(NO_BEST);
            let mut checked = self.referee.check(&self.question, output, Some(answer))?;
            if self.answer.is_some() {
                checked.bound = checked.best;
            } else {
                (checked.score, checked.best) = (0, None);
            }
            ruling.record(&checked);
        }
        if let Some(hint) = attempt.hint.as_ref().filter(|_| !ruling.is_accepted()) {
            ruling.add_hint(hint);
        }
        Ok(ruling)
    }

    /// What there is to see of an attempt, unless it was accepted.
    pub fn evidence(&self, attempt: &Attempt, ruling: &Ruling) -> Option<Evidence> {
        let answer = self.answer.as_deref();
        (!ruling.is_accepted()).then(|| Evidence::new(&self.question, attempt, ruling, answer))
    }
}

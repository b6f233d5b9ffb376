//! A sheet as one HTML page that plays its steps and loads nothing.

use std::fmt::Write;

use super::{Sheet, text};

impl Sheet {
    pub(crate) fn html(&self) -> String {
        let mut steps = String::new();
        for step in &self.scene.steps {
            let _ = writeln!(
                steps,
                r#"<li data-cost="{}">{}</li>"#,
                text::number(step.cost),
                text::escape(&step.note)
            );
        }
        // One pass of formatting, so that no text can pose as a placeholder.
        format!(
            include_str!("player/page.html"),
            title = text::escape(&self.caption()),
            style = include_str!("player/player.css"),
            picture = self.around(self.scene.film()),
            cost_name = self.scene.cost_name,
            steps = steps,
            script = include_str!("player/player.js"),
        )
    }
}

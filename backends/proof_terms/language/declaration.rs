//! Whole declarations and lone types as text.

use super::layout::{Audience, Mark};
use super::printer::Printer;
use super::tree::{Binder, Declaration, Expr, Kind, Node, Visibility};
use crate::backends::backend::WIDTH;
use crate::logic::print::Level;

impl Printer<'_> {
    pub(crate) fn declaration(
        mut self,
        declaration: &Declaration,
        visibility: Visibility,
        [of_type, of_value]: [Audience; 2],
        out: &mut String,
    ) {
        let Declaration { kind, name, binders, statement, value, smaller, wordings } = declaration;
        let habits = self.dialect.habits();
        let form = self.dialect.form(declaration, visibility);
        self.wording = wordings[0];
        self.text(&form.keywords);
        self.signature(name, binders, smaller.as_ref(), statement);
        self.end_with(form.before_value, of_type, out);

        self.wording = wordings[1];
        self.settles = habits.is_overloaded && matches!(kind, Kind::Theorem | Kind::Lemma);
        let is_misread = self.dialect.words().command.is_some_and(|command| starts_with(value, command));
        self.draft.mark(Mark::NewLine);
        self.expr(value, if is_misread { Level::Atomic } else { Level::Iff });
        if let Some(argument) = smaller.as_ref().filter(|_| !habits.recurses_by_fix) {
            self.draft.mark(Mark::NewLine);
            self.text("termination_by structural ");
            self.expr(argument, Level::Atomic);
        }
        self.end_with(form.after_value, of_value, out);
    }

    /// The further lines of `ending` are not indented.
    fn end_with(&mut self, ending: &str, audience: Audience, out: &mut String) {
        let (first_line, others) = ending.split_at(ending.find('\n').unwrap_or(ending.len()));
        self.text(first_line);
        std::mem::take(&mut self.draft).lay_out(audience, 2, WIDTH, out);
        *out += others;
    }

    pub(crate) fn type_text(mut self, kind: &Expr) -> String {
        self.expr(kind, Level::Iff);
        self.after_keyword()
    }

    pub(crate) fn signature_text(mut self, name: &str, binders: &[Binder], kind: &Expr) -> String {
        self.signature(name, binders, None, kind);
        self.after_keyword()
    }

    /// Leaves room for a keyword before the text.
    fn after_keyword(self) -> String {
        const KEYWORD: usize = 20;
        let mut text = String::new();
        self.draft.lay_out(Audience::People, 4, WIDTH - KEYWORD, &mut text);
        text
    }
}

fn starts_with(mut expr: &Expr, name: &str) -> bool {
    while let Node::Apply(first, _)
    | Node::Infix(_, [first, _])
    | Node::Settled(first)
    | Node::TwoWays([first, _]) = expr.node()
    {
        expr = first;
    }
    expr.is_named(name)
}

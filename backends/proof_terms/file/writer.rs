//! One certificate being written, declaration by declaration.

use super::state::File;
use crate::backends::proof_terms::language::{
    Audience, Binder, Declaration, Expr, Graph, Kind, PrintedType, Printer, Visibility,
};
use crate::logic::Symbol;
use crate::support::Set;

pub(crate) struct Writer<'f> {
    pub(crate) file: &'f File<'f>,
    pub(crate) out: String,
    /// It takes the declarations of a hosted proof, in place of the text.
    pub(crate) graph: Option<Graph>,
    /// The entries of the prelude that have been mentioned.
    pub(crate) entries: Set<&'static str>,
    /// The symbols whose shapes are declared.
    pub(crate) shaped: Set<Symbol>,
    /// Those that are known to serve as their own shapes. Finding that out reads all their cases.
    pub(crate) unshaped: Set<Symbol>,
    /// Whom the proof at hand is written for.
    pub(crate) audience: Audience,
    /// Whether the file is small enough to be read.
    pub(crate) has_few_theorems: bool,
}

impl<'f> Writer<'f> {
    pub(crate) fn new(file: &'f File<'f>) -> Writer<'f> {
        Writer {
            file,
            out: String::new(),
            graph: None,
            entries: Set::default(),
            shaped: Set::default(),
            unshaped: Set::default(),
            audience: Audience::People,
            has_few_theorems: true,
        }
    }

    pub(crate) fn append_text(&mut self, text: &str) {
        self.out += text;
        self.out += "\n\n";
    }

    pub(crate) fn append(&mut self, declaration: Declaration) {
        if let Some(graph) = &mut self.graph {
            return graph.declare(&declaration);
        }
        // The statement of a large proof is still read.
        let is_read = declaration.kind == Kind::Theorem && self.has_few_theorems;
        let audiences = [if is_read { Audience::People } else { self.audience }, self.audience];
        let is_made = matches!(declaration.kind, Kind::Lemma | Kind::Abbreviation);
        let usual = if is_made { Visibility::Private } else { Visibility::Public };
        let visibility = self.file.visibility(&declaration.name).unwrap_or(usual);
        let names = self.file.names.borrow();
        let printer = Printer::new(self.file.dialect, &names, &mut self.entries);
        printer.declaration(&declaration, visibility, audiences, &mut self.out);
        self.out += "\n\n";
    }

    /// Appends a lemma in which some definitions must be unfolded before all others.
    pub(crate) fn append_unfolding_first(&mut self, definitions: &[String], lemma: Declaration) {
        let [before, after] = self.file.dialect.unfolded_first(definitions);
        self.out += &before;
        self.append(lemma);
        self.out.insert_str(self.out.len() - 1, &after);
    }

    pub(crate) fn append_inductive(&mut self, group: &[PrintedType]) {
        let visibility = self.file.visibility(&group[0].name).unwrap_or(Visibility::Public);
        self.append_text(&self.file.dialect.inductive_declaration(group, visibility));
    }

    /// A type with its constructors or its fields.
    pub(crate) fn printed_type(
        &mut self,
        name: String,
        parameters: &[Binder],
        sort: &Expr,
        members: &[(String, Expr)],
    ) -> PrintedType {
        let names = self.file.names.borrow();
        let mut signature = |name: &str, binders: &[Binder], kind: &Expr| {
            Printer::new(self.file.dialect, &names, &mut self.entries).signature_text(name, binders, kind)
        };
        let heading = signature(&name, parameters, sort);
        let member_names = members.iter().map(|(member, _)| member.clone()).collect();
        let members = members.iter().map(|(member, kind)| signature(member, &[], kind)).collect();
        PrintedType { name, heading, members, member_names, principle: None }
    }
}

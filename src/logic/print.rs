//! One printer of terms and formulas, by precedence, for every notation.

use std::borrow::Cow;

use pretty::{Arena, DocAllocator, DocBuilder};

use super::{
    Connective, Formula, FormulaKind, Name, Quantifier, Relation, Sequent, Statement, Store, Symbol, Term,
    TermKind, Written, WrittenKind, deep,
};

pub(crate) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A width at which no line breaks.
pub(crate) const UNBROKEN: usize = isize::MAX as usize / 2;

pub(crate) fn render(doc: &Doc, width: usize, out: &mut String) {
    doc.render_fmt(width, out).expect("a string takes any text");
}

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Infix(&'static str),
    Prefix(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) enum Numerals {
    Decimal,
    /// The digits as the argument of a function.
    Wrapped(&'static str),
    /// Successors of a constant.
    Unary(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub(crate) truth: &'static str,
    pub(crate) falsity: &'static str,
    pub(crate) not: &'static str,
    /// In the order of [`Connective`].
    pub(crate) connectives: [&'static str; 4],
    /// In the order of [`Relation`].
    pub(crate) relations: [Operator; 6],
    /// What stands before the variable, in the order of [`Quantifier`], and what stands after it.
    pub(crate) quantifiers: ([&'static str; 2], &'static str),
    pub(crate) succ: &'static str,
    pub(crate) add: Operator,
    pub(crate) mul: Operator,
    pub(crate) numerals: Numerals,
    /// `f x y` rather than `f(x, y)`.
    pub(crate) curried: bool,
    /// The language has no precedences, so every compound operand is bracketed.
    pub(crate) bracket_all: bool,
    /// Print `true` and `<->` where a formula has their shape.
    pub(crate) abbreviates: bool,
    /// What stands between two hypotheses, and between them and the conclusions.
    pub(crate) turnstile: &'static str,
}

pub(crate) const fn infixes(signs: [&'static str; 6]) -> [Operator; 6] {
    let [a, b, c, d, e, f] = signs;
    use Operator::Infix;
    [Infix(a), Infix(b), Infix(c), Infix(d), Infix(e), Infix(f)]
}

pub(crate) const ASCII: Notation = Notation {
    truth: "true",
    falsity: "false",
    not: "~",
    connectives: [" /\\", " \\/", " ->", " <->"],
    relations: infixes([" = ", " != ", " < ", " <= ", " > ", " >= "]),
    quantifiers: (["forall ", "exists "], "."),
    succ: "S ",
    add: Operator::Infix(" + "),
    mul: Operator::Infix(" * "),
    numerals: Numerals::Decimal,
    curried: false,
    bracket_all: false,
    abbreviates: true,
    turnstile: "|-",
};

pub(crate) const UNICODE: Notation = Notation {
    truth: "⊤",
    falsity: "⊥",
    not: "¬",
    connectives: [" ∧", " ∨", " →", " ↔"],
    relations: infixes([" = ", " ≠ ", " < ", " ≤ ", " > ", " ≥ "]),
    quantifiers: (["∀", "∃"], "."),
    mul: Operator::Infix(" · "),
    turnstile: "⊢",
    ..ASCII
};

/// How tightly a piece of syntax holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Application,
    Atomic,
}

/// How one output names variables and symbols.
pub(crate) trait Naming<'a> {
    /// A free variable, as an atomic term.
    fn variable(&mut self, name: Name) -> Doc<'a>;
    /// A symbol, followed by any arguments that come before its own.
    fn symbol(&mut self, symbol: Symbol) -> Vec<Doc<'a>>;
    /// A name for the variable of a quantified formula that captures nothing.
    fn binder(&mut self, quantified: Formula, enclosing: &[Cow<'a, str>]) -> Cow<'a, str>;
    /// A variable that is known to equal a term, and is to be printed for it.
    fn alias(&mut self, _term: Term) -> Option<Doc<'a>> {
        None
    }
    /// The head and the arguments of a definition that stands for the formula.
    fn abbreviation(&mut self, _formula: Formula) -> Option<Vec<Doc<'a>>> {
        None
    }
}

pub(crate) struct Printer<'a, 'n, N> {
    arena: &'a Arena<'a>,
    store: &'a Store,
    notation: &'n Notation,
    naming: &'n mut N,
    binders: Vec<Cow<'a, str>>,
}

type Piece<'a> = (Doc<'a>, Level);

fn at(level: Level, (doc, own): Piece) -> Doc {
    if own < level { doc.parens() } else { doc }
}

impl<'a, 'n, N: Naming<'a>> Printer<'a, 'n, N> {
    pub(crate) fn new(
        arena: &'a Arena<'a>,
        store: &'a Store,
        notation: &'n Notation,
        naming: &'n mut N,
    ) -> Self {
        Printer { arena, store, notation, naming, binders: Vec::new() }
    }

    fn atomic(&self, text: impl Into<Cow<'a, str>>) -> Piece<'a> {
        (self.arena.text(text), Level::Atomic)
    }

    fn call(&mut self, mut words: Vec<Doc<'a>>, args: &[Term]) -> Piece<'a> {
        let level = if self.notation.curried { Level::Atomic } else { Level::Iff };
        words.extend(args.iter().map(|&arg| self.term(arg, level)));
        if words.len() == 1 {
            (words.remove(0), Level::Atomic)
        } else if self.notation.curried {
            (self.arena.intersperse(words, " "), Level::Application)
        } else {
            let head = words.remove(0);
            (head + self.arena.intersperse(words, ", ").parens(), Level::Atomic)
        }
    }

    fn operation(&mut self, operator: Operator, operands: [Term; 2], levels: [Level; 3]) -> Piece<'a> {
        match operator {
            Operator::Prefix(name) => self.call(vec![self.arena.text(name)], &operands),
            Operator::Infix(sign) => {
                (self.term(operands[0], levels[1]) + sign + self.term(operands[1], levels[2]), levels[0])
            }
        }
    }

    pub(crate) fn term(&mut self, term: Term, level: Level) -> Doc<'a> {
        if let Some(alias) = self.naming.alias(term) {
            return alias;
        }
        let notation = self.notation;
        let piece = deep(|| match self.store.term(term) {
            TermKind::Var(name) => (self.naming.variable(name), Level::Atomic),
            TermKind::Bound(index) => {
                self.atomic(self.binders.iter().rev().nth(index as usize).cloned().unwrap_or("_".into()))
            }
            TermKind::Numeral(value) => match notation.numerals {
                Numerals::Decimal => self.atomic(value.to_string()),
                Numerals::Wrapped(head) => (self.arena.text(format!("{head} {value}")), Level::Application),
                Numerals::Unary(zero) => {
                    let (open, count) = (format!("{}(", notation.succ), value as usize);
                    self.atomic(open.repeat(count) + zero + &")".repeat(count))
                }
            },
            TermKind::Succ(inner) if notation.curried || notation.bracket_all => {
                self.call(vec![self.arena.text(notation.succ)], &[inner])
            }
            TermKind::Succ(inner) => {
                (self.arena.text(notation.succ) + self.term(inner, Level::Application), Level::Application)
            }
            TermKind::Add(a, b) => {
                self.operation(notation.add, [a, b], [Level::Sum, Level::Sum, Level::Product])
            }
            TermKind::Mul(a, b) => {
                self.operation(notation.mul, [a, b], [Level::Product, Level::Product, Level::Application])
            }
            TermKind::Apply(symbol, args) => {
                let head = self.naming.symbol(symbol);
                self.call(head, self.store.args(args))
            }
        });
        at(level, piece)
    }

    fn compare(&mut self, relation: Relation, left: Term, right: Term) -> Piece<'a> {
        let operator = self.notation.relations[relation as usize];
        self.operation(operator, [left, right], [Level::Relation, Level::Sum, Level::Sum])
    }

    fn not(&self, inner: Piece<'a>) -> Piece<'a> {
        (self.arena.text(self.notation.not) + at(Level::Application, inner), Level::Not)
    }

    fn binary(&self, connective: Connective, left: Piece<'a>, right: Piece<'a>) -> Piece<'a> {
        // Lean and Coq disagree on `->` against `<->`, so either one is bracketed under the other.
        let [own, before, after] = match connective {
            _ if self.notation.bracket_all => [Level::Iff, Level::Not, Level::Not],
            Connective::And => [Level::And, Level::Not, Level::And],
            Connective::Or => [Level::Or, Level::And, Level::Or],
            Connective::Implies => [Level::Implies, Level::Or, Level::Implies],
            Connective::Iff => [Level::Iff, Level::Or, Level::Or],
        };
        let sign = self.notation.connectives[connective as usize];
        (at(before, left) + sign + self.arena.softline() + at(after, right), own)
    }

    fn quantified(&self, quantifier: Quantifier, variable: Doc<'a>, body: Piece<'a>) -> Piece<'a> {
        let (before, after) = self.notation.quantifiers;
        let body = at(if self.notation.bracket_all { Level::Application } else { Level::Iff }, body);
        (self.arena.text(before[quantifier as usize]) + variable + after + " " + body, Level::Implies)
    }

    fn piece(&mut self, formula: Formula) -> Piece<'a> {
        match self.naming.abbreviation(formula) {
            Some(words) => self.call(words, &[]),
            None => deep(|| self.spelt_out(formula)),
        }
    }

    fn connect(&mut self, connective: Connective, left: Formula, right: Formula) -> Piece<'a> {
        let (left, right) = (self.piece(left), self.piece(right));
        self.binary(connective, left, right)
    }

    fn spelt_out(&mut self, formula: Formula) -> Piece<'a> {
        use FormulaKind as F;
        let store = self.store;
        if let Some((relation, left, right)) = store.as_comparison(formula) {
            return self.compare(relation, left, right);
        }
        match store.formula(formula) {
            _ if formula == Formula::TRUE && self.notation.abbreviates => self.atomic(self.notation.truth),
            F::False | F::Equal(..) => self.atomic(self.notation.falsity),
            F::Atom(symbol, args) => {
                let head = self.naming.symbol(symbol);
                self.call(head, store.args(args))
            }
            F::Implies(inner, Formula::FALSE) => match store.formula(inner) {
                F::Equal(left, right) => self.compare(Relation::Unequal, left, right),
                _ => {
                    let inner = self.piece(inner);
                    self.not(inner)
                }
            },
            F::Implies(left, right) => self.connect(Connective::Implies, left, right),
            F::Or(left, right) => self.connect(Connective::Or, left, right),
            F::And(left, right) => match (store.formula(left), store.formula(right)) {
                (F::Implies(a, b), F::Implies(c, d)) if self.notation.abbreviates && (a, b) == (d, c) => {
                    self.connect(Connective::Iff, a, b)
                }
                _ => self.connect(Connective::And, left, right),
            },
            kind @ (F::Forall(body) | F::Exists(body)) => {
                let name = self.naming.binder(formula, &self.binders);
                self.binders.push(name.clone());
                let body = self.piece(body);
                self.binders.pop();
                let quantifier =
                    if matches!(kind, F::Forall(_)) { Quantifier::Forall } else { Quantifier::Exists };
                self.quantified(quantifier, self.arena.text(name), body)
            }
        }
    }

    pub(crate) fn formula(&mut self, formula: Formula, level: Level) -> Doc<'a> {
        at(level, self.piece(formula))
    }

    /// The formula itself, even if it has an abbreviation.
    pub(crate) fn unabbreviated(&mut self, formula: Formula) -> Doc<'a> {
        self.spelt_out(formula).0
    }

    /// The body of a quantified formula, under a given name for its variable.
    pub(crate) fn body(&mut self, quantified: Formula, variable: Cow<'a, str>) -> Doc<'a> {
        self.binders.push(variable);
        let body = self.formula(self.store.parts(quantified)[0], Level::Iff);
        self.binders.pop();
        body
    }

    fn written_piece(&mut self, written: Written) -> Piece<'a> {
        deep(|| match self.store.written(written) {
            WrittenKind::True => self.atomic(self.notation.truth),
            WrittenKind::False => self.atomic(self.notation.falsity),
            WrittenKind::Compare(relation, left, right) => self.compare(relation, left, right),
            WrittenKind::Atom(symbol, args) => {
                let head = self.naming.symbol(symbol);
                self.call(head, self.store.args(args))
            }
            WrittenKind::Not(inner) => {
                let inner = self.written_piece(inner);
                self.not(inner)
            }
            WrittenKind::Binary(connective, left, right) => {
                let (left, right) = (self.written_piece(left), self.written_piece(right));
                self.binary(connective, left, right)
            }
            WrittenKind::Quantified(quantifier, name, body) => {
                let (variable, body) = (self.naming.variable(name), self.written_piece(body));
                self.quantified(quantifier, variable, body)
            }
        })
    }

    pub(crate) fn written(&mut self, written: Written, level: Level) -> Doc<'a> {
        at(level, self.written_piece(written))
    }

    fn sides(&self, left: Vec<Doc<'a>>, right: Vec<Doc<'a>>) -> Doc<'a> {
        let list = |docs: Vec<Doc<'a>>| (!docs.is_empty()).then(|| self.arena.intersperse(docs, ", "));
        let words = [list(left), Some(self.arena.text(self.notation.turnstile)), list(right)];
        self.arena.intersperse(words.into_iter().flatten(), " ")
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) -> Doc<'a> {
        let [left, right] = [sequent.left(), sequent.right()]
            .map(|side| side.iter().map(|&formula| self.formula(formula, Level::Iff)).collect());
        self.sides(left, right)
    }

    pub(crate) fn statement(&mut self, statement: &Statement) -> Doc<'a> {
        let [left, right] = [&statement.written_hypotheses, &statement.written_conclusions]
            .map(|side| side.iter().map(|&written| self.written(written, Level::Iff)).collect());
        self.sides(left, right)
    }
}

/// Writes a name in some output. The flag says that it is a variable's.
pub(crate) type Spelling<'s> = &'s dyn Fn(&str, bool) -> String;

/// The user's own names, with primes on a bound one that would capture.
pub(crate) struct OwnNames<'a> {
    arena: &'a Arena<'a>,
    store: &'a Store,
    spelling: Spelling<'a>,
}

impl<'a> Naming<'a> for OwnNames<'a> {
    fn variable(&mut self, name: Name) -> Doc<'a> {
        self.arena.text((self.spelling)(self.store.text(name), true))
    }

    fn symbol(&mut self, symbol: Symbol) -> Vec<Doc<'a>> {
        vec![self.arena.text((self.spelling)(self.store.symbol_name(symbol), false))]
    }

    fn binder(&mut self, quantified: Formula, enclosing: &[Cow<'a, str>]) -> Cow<'a, str> {
        let store = self.store;
        let hint = store.binder_hints.get(&quantified).map_or("x", |&hint| store.text(hint));
        let visible = &enclosing[enclosing.len().saturating_sub(store.measure(quantified).loose as usize)..];
        let free: Vec<String> =
            store.free(quantified).iter().map(|&name| (self.spelling)(store.text(name), true)).collect();
        let candidates = (0..).map(|count: usize| match count {
            0..3 => format!("{hint}{}", "'".repeat(count)),
            _ => format!("{hint}'{}", count + enclosing.len()),
        });
        let mut spelt = candidates.map(|text| (self.spelling)(&text, true));
        spelt
            .find(|text| !free.contains(text) && !visible.iter().any(|name| name == text))
            .unwrap_or_default()
            .into()
    }
}

/// Prints single pieces of syntax as one line each.
#[derive(Clone, Copy)]
pub(crate) struct Show<'s> {
    pub(crate) store: &'s Store,
    pub(crate) notation: &'s Notation,
    pub(crate) spelling: Spelling<'s>,
}

impl Show<'_> {
    fn line(&self, print: impl for<'a> FnOnce(&mut Printer<'a, '_, OwnNames<'a>>) -> Doc<'a>) -> String {
        let (arena, mut out) = (Arena::new(), String::new());
        let mut naming = OwnNames { arena: &arena, store: self.store, spelling: self.spelling };
        render(&print(&mut Printer::new(&arena, self.store, self.notation, &mut naming)), UNBROKEN, &mut out);
        out
    }

    pub(crate) fn term(&self, term: Term) -> String {
        self.line(|printer| printer.term(term, Level::Iff))
    }

    pub(crate) fn formula(&self, formula: Formula) -> String {
        self.line(|printer| printer.formula(formula, Level::Iff))
    }

    pub(crate) fn written(&self, written: Written) -> String {
        self.line(|printer| printer.written(written, Level::Iff))
    }

    pub(crate) fn sequent(&self, sequent: &Sequent) -> String {
        self.line(|printer| printer.sequent(sequent))
    }

    pub(crate) fn statement(&self, statement: &Statement) -> String {
        self.line(|printer| printer.statement(statement))
    }

    pub(crate) fn variable(&self, name: Name) -> String {
        (self.spelling)(self.store.text(name), true)
    }

    /// `[x := t, …]`, or nothing for the identity.
    pub(crate) fn substitution(&self, pairs: &[(Name, Term)]) -> String {
        let pairs: Vec<String> = pairs
            .iter()
            .map(|&(name, term)| format!("{} := {}", self.variable(name), self.term(term)))
            .collect();
        if pairs.is_empty() { String::new() } else { format!("[{}]", pairs.join(", ")) }
    }
}

impl Store {
    /// Prints in the notation of `.cyc` files, with the user's names.
    pub(crate) fn show(&self) -> Show<'_> {
        Show { store: self, notation: &ASCII, spelling: &|text, _| text.to_owned() }
    }

    /// A sequent in the notation of `.cyc` files.
    pub fn sequent_text(&self, sequent: &Sequent) -> String {
        self.show().sequent(sequent)
    }

    /// A statement in the notation of `.cyc` files.
    pub fn statement_text(&self, statement: &Statement) -> String {
        self.show().statement(statement)
    }
}

//! What `report` says of one theorem. The names of the fields are the keys of its JSON.
//!
//! A part that a budget stopped is `None`, and [`Report::limits`] has the reason.

use serde::Serialize;

use super::complexity::Class;

#[derive(Debug, Serialize)]
pub(crate) struct Report {
    pub(crate) name: String,
    pub(crate) statement: String,
    pub(crate) logic: &'static str,
    pub(crate) cycles: Vec<CycleReport>,
    pub(crate) components: Vec<ComponentReport>,
    pub(crate) induction_order: Option<Vec<BudReport>>,
    pub(crate) companions: Vec<String>,
    /// The class of the formulas of the companions.
    pub(crate) theta: ClassReport,
    pub(crate) sizes: Sizes,
    pub(crate) direct: Option<MethodReport>,
    pub(crate) paper: Option<MethodReport>,
    pub(crate) limits: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct CycleReport {
    pub(crate) cited_by: String,
    pub(crate) companion: String,
    pub(crate) falls: String,
    pub(crate) reason: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct ComponentReport {
    pub(crate) variable: String,
    pub(crate) inside: Option<usize>,
    pub(crate) heads: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct BudReport {
    pub(crate) bud: usize,
    pub(crate) cited_by: String,
    pub(crate) companion: String,
    pub(crate) variable: String,
    pub(crate) at_or_below: Vec<usize>,
}

#[derive(Debug, Serialize)]
pub(crate) struct ClassReport {
    pub(crate) name: String,
    kind: &'static str,
    level: u32,
}

impl From<Class> for ClassReport {
    fn from(class: Class) -> ClassReport {
        let (kind, level) = class.name();
        ClassReport { name: class.to_string(), kind, level }
    }
}

/// The steps of each stage.
#[derive(Debug, Serialize)]
pub(crate) struct Sizes {
    pub(crate) stated: usize,
    pub(crate) cha: usize,
    pub(crate) normal: Option<usize>,
    pub(crate) sha: Option<usize>,
}

#[derive(Debug, Serialize)]
pub(crate) struct MethodReport {
    pub(crate) steps: usize,
    pub(crate) lemma_steps: usize,
    pub(crate) inductions: Vec<InductionReport>,
    pub(crate) definitions: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct InductionReport {
    pub(crate) variable: String,
    pub(crate) formula: String,
    pub(crate) class: ClassReport,
    pub(crate) form: Option<InductionForm>,
    /// The lemma that it is in.
    pub(crate) lemma: Option<String>,
    #[serde(skip)]
    pub(crate) is_built_in: bool,
}

/// How an induction formula keeps the paper's bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&'static str")]
pub(crate) enum InductionForm {
    Bounded,
    Closure,
    GuardedClosure,
}

impl From<InductionForm> for &'static str {
    fn from(form: InductionForm) -> &'static str {
        match form {
            InductionForm::Bounded => "Δ₀",
            InductionForm::Closure => "Π(Θ ⇒ Θ)",
            InductionForm::GuardedClosure => "Π(Θ ⇒ Θ) with a Δ₀ guard",
        }
    }
}
